import { enqueue, isBusy, isHalted, resume } from './actions.js';
import { activate } from './dom.js';
import { navigate } from './router.js';

const namedKeys = ['Enter', 'Escape', 'Tab', 'Backspace'];
const fieldSelector = 'input:not([type=hidden]), select';

// While keys wait, later ones must wait too, even those that the browser would handle by itself.
/** @type {symbol | undefined} */
let lastWaiting;

export function listenForKeys() {
  window.earlyKeys?.forEach(hold);
  window.earlyKeys = undefined;
  document.addEventListener('keydown', hear);
}

/** @param {KeyboardEvent} event */
function hear(event) {
  const { key, target } = event;
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing || document.querySelector('dialog[open]')) {
    return;
  }

  if (key === 'Escape' && isHalted()) {
    resume();
  }

  if (!isBusy()) {
    lastWaiting = undefined;
  }

  const isInField = target instanceof HTMLElement && target.matches(fieldSelector);
  const mustWait = isBusy() && (lastWaiting !== undefined || !isInField);
  if (mustWait && (key.length === 1 || namedKeys.includes(key))) {
    event.preventDefault();

    // A key that is held down would otherwise run on long after it is let go.
    if (!event.repeat) {
      hold(key);
    }
  } else if (key === 'Enter' && target instanceof HTMLSelectElement) {
    // Browsers submit a form from a text field, but not from a list.
    event.preventDefault();
    hold(key);
  } else if (key === 'Escape' || (!isInField && !isHalted() && isShortcut(key))) {
    event.preventDefault();
    if (!event.repeat || movesInList(key)) {
      hold(key);
    }
  }
}

/** @param {string} key */
function hold(key) {
  const turn = Symbol(key);
  lastWaiting = turn;
  enqueue(() => {
    if (lastWaiting === turn) {
      lastWaiting = undefined;
    }

    return press(key);
  });
}

/** @param {string} key */
const buttonFor = (key) => [...document.querySelectorAll('button')].find((button) => button.ariaKeyShortcuts === key);

/** @param {string} key */
const movesInList = (key) => key === 'j' || key === 'k';

/** @param {string} key */
const isShortcut = (key) => movesInList(key) || buttonFor(key) !== undefined;

/** Does with a key what it would have done, had the page been ready. @param {string} key */
function press(key) {
  const focused = document.activeElement;
  if (key === 'Escape' && focused instanceof HTMLElement) {
    return focused.blur();
  }

  if (key === 'Tab') {
    return moveFocus(`main :is(${fieldSelector}, button, a)`, 1);
  }

  if (focused instanceof HTMLInputElement || focused instanceof HTMLSelectElement) {
    return key === 'Enter' ? activate(focused.form) : type(focused, key);
  }

  if (key === 'Enter') {
    return focused instanceof HTMLAnchorElement ? navigate(focused.href) : activate(focused);
  }

  if (movesInList(key)) {
    return moveFocus('main a.row', key === 'j' ? 1 : -1);
  }

  return activate(buttonFor(key));
}

/** @param {string} selector @param {number} step */
function moveFocus(selector, step) {
  const all = [...document.querySelectorAll(selector)];
  const next = all[all.findIndex((node) => node === document.activeElement) + step];
  if (next instanceof HTMLElement) {
    next.focus();
  }

  if (next instanceof HTMLInputElement) {
    next.select();
  }
}

/** @param {HTMLInputElement | HTMLSelectElement} field @param {string} key */
function type(field, key) {
  if (field instanceof HTMLSelectElement) {
    field.value = [...field.options].find((option) => option.text.toLowerCase().startsWith(key.toLowerCase()))?.value ?? field.value;
  } else if (field.selectionStart !== null && field.selectionEnd !== null) {
    const erasesOne = key === 'Backspace' && field.selectionStart === field.selectionEnd;
    const start = Math.max(0, field.selectionStart - (erasesOne ? 1 : 0));
    field.setRangeText(key === 'Backspace' ? '' : key, start, field.selectionEnd, 'end');
  }

  field.dispatchEvent(new Event('input', { bubbles: true }));
}
