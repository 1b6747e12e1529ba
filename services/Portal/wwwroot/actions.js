// All that a user does runs in one line, each step after the one before has finished. A key therefore acts on the page that the keys
// before it led to, however slow the server is.

/** @type {(() => unknown)[]} */
const waiting = [];
let isRunning = false;
let hasFailed = false;

export const isBusy = () => isRunning;

/** Whether a step has failed, and the user has not yet acknowledged it. */
export const isHalted = () => hasFailed;

/** @param {string} text Empty to take the message away. */
export function warn(text) {
  const banner = /** @type {HTMLElement} */ (document.getElementById('alert'));
  banner.textContent = text;
  banner.hidden = !text;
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
      halt(error instanceof Error ? error.message : String(error));
    }
  }

  isRunning = false;
  document.body.ariaBusy = 'false';
}

/** The steps that follow assumed that this one would succeed, and a hurried user would never see the message. @param {string} cause */
function halt(cause) {
  const dropped = waiting.splice(0).length;
  const hasKeys = document.querySelector('main [aria-keyshortcuts]') !== null;
  hasFailed = hasKeys || dropped > 0;
  const later = dropped > 0 ? ` Your ${dropped} later ${dropped === 1 ? 'key was' : 'keys were'} not applied.` : '';
  warn(`${cause}${later}${hasFailed ? ' Keys do nothing until you press Esc.' : ''}`);
}
