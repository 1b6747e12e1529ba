import { messageOf } from './api.js';

// All that a user does runs in one line, each step after the one before has finished. A key therefore acts on the page that the keys
// before it led to, however slow the server is.

/** @type {(() => unknown)[]} */
const waiting = [];

/** @type {(() => unknown)[]} */
const listeners = [];
let isRunning = false;
let hasFailed = false;

export const isBusy = () => isRunning;

/** @param {() => unknown} listener Hears once that the steps which now wait have run or been dropped. */
export const whenIdle = (listener) => listeners.push(listener);

/** Whether a step has failed, and the user has not yet acknowledged it. */
export const isHalted = () => hasFailed;

/** @param {string} text Empty to take the message away. */
export function warn(text) {
  const banner = /** @type {HTMLElement} */ (document.getElementById('alert'));
  banner.textContent = text;
  banner.hidden = !text;
}

const notices = () => /** @type {HTMLElement} */ (document.getElementById('notices'));

/** Says something that is no failure, until a page is shown afresh. @param {(Node | string)[]} content */
export function tell(...content) {
  const notice = document.createElement('p');
  notice.append(...content);
  if (![...notices().children].some((shown) => shown.isEqualNode(notice))) {
    notices().append(notice);
  }
}

export const clearNotices = () => notices().replaceChildren();

/** Ends a step that did nothing. That is a failure only if keys wait which counted on it. @param {string} cause */
export function giveUp(cause) {
  if (waiting.length > 0) {
    halt(cause);
  } else {
    tell(cause);
  }
}

export function resume() {
  hasFailed = false;
  warn('');
}

/** @param {() => unknown} step */
export function enqueue(step) {
  waiting.push(step);
  if (!isRunning) {
    runAll();
  }
}

/** For a click or a form, which also acknowledges a failure. @param {() => unknown} step */
export function attempt(step) {
  resume();
  enqueue(step);
}

async function runAll() {
  isRunning = true;
  document.body.ariaBusy = 'true';
  for (let step = waiting.shift(); step; step = waiting.shift()) {
    try {
      await step();
    } catch (error) {
      halt(messageOf(error));
    }
  }

  isRunning = false;
  document.body.ariaBusy = 'false';
  listeners.splice(0).forEach((listener) => listener());
}

/** The steps that follow assumed that this one would succeed, and a hurried user would never see the message. @param {string} cause */
function halt(cause) {
  const dropped = waiting.splice(0).length;
  const hasKeys = document.querySelector('main [aria-keyshortcuts]') !== null;
  hasFailed = hasKeys || dropped > 0;
  const later = dropped > 0 ? ` Your ${dropped} later ${dropped === 1 ? 'key was' : 'keys were'} not applied.` : '';
  warn(`${cause}${later}${hasFailed ? ' Keys do nothing until you press Esc.' : ''}`);
}
