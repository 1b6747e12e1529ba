import { attempt, whenIdle } from './actions.js';

/** @type {WeakMap<Element, () => unknown>} */
const actions = new WeakMap();

/** The buttons and forms whose action waits or runs. @type {WeakSet<Element>} */
const pressed = new WeakSet();

/** By the second click of a double click the page may have changed, and another button may lie under the pointer. */
export function ignoreSecondClicks() {
  document.addEventListener('click', (event) => {
    if (event.detail > 1 && event.target instanceof Element && event.target.closest('button, a')) {
      event.preventDefault();
      event.stopPropagation();
    }
  }, { capture: true });
}

/** A press counts only once the same button's last one is done with. @param {Element} node @param {() => unknown} action */
function press(node, action) {
  if (!pressed.has(node)) {
    pressed.add(node);

    // An action that throws at once is over before attempt returns.
    whenIdle(() => pressed.delete(node));
    attempt(action);
  }
}

/**
 * Builds an element. Strings become text, never markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} [properties]
 * @param {Content[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  fill(node, ...children);
  return node;
}

/** @param {Element} node @param {Content[]} children */
export function fill(node, ...children) {
  node.replaceChildren(...children.filter((child) => child !== null && child !== undefined && child !== false));
}

/** @param {string} className @param {Content[]} children */
export const box = (className, ...children) => element('div', { className }, ...children);

/** @param {string | null} title @param {Content[]} children */
export const card = (title, ...children) => element('section', { className: 'card' }, title && element('h2', {}, title), ...children);

/** @param {Content[]} children */
export const quiet = (...children) => element('p', { className: 'quiet' }, ...children);

/** @param {string} title @param {string} advice */
export const empty = (title, advice) => box('empty', element('strong', {}, title), advice);

/** @param {string} title @param {Content[]} children */
export function heading(title, ...children) {
  document.title = `${title} · Argo QC`;
  return box('heading', element('h1', {}, title), ...children);
}

/** @param {[string, Content][]} pairs */
export const facts = (pairs) => element('dl', {}, ...pairs.flatMap(([name, value]) => [element('dt', {}, name), element('dd', {}, value)]));

/** @param {Content[]} items */
export const list = (items) => items.length > 0 && element('ul', {}, ...items.map((item) => element('li', {}, item)));

/** @param {string} label @param {HTMLElement} control */
export const field = (label, control) => element('label', {}, label, control);

/** @param {string} name @param {[string, string][]} choices Each value with its text. @param {string | null} [chosen] */
export const select = (name, choices, chosen) =>
  element('select', { name }, ...choices.map(([value, text]) => element('option', { value, selected: value === chosen }, text)));

/**
 * @param {string} text
 * @param {() => unknown} action
 * @param {{ key?: string, className?: string, disabled?: boolean }} [options] A key presses the button from anywhere but a text field.
 */
export function button(text, action, { key, ...properties } = {}) {
  const node = element('button', { type: 'button', ...properties }, text, key && element('kbd', { ariaHidden: 'true' }, key));
  node.onclick = () => press(node, action);
  node.ariaKeyShortcuts = key ?? null;
  actions.set(node, action);
  return node;
}

/** @param {HTMLFormElement} form @param {() => unknown} action */
export function onSubmit(form, action) {
  actions.set(form, action);
  form.onsubmit = (event) => {
    event.preventDefault();

    // The keys that follow Enter are commands, and no more text.
    if (document.activeElement instanceof HTMLElement) {
      document.activeElement.blur();
    }

    press(form, action);
  };
}

/**
 * Asks before something is done. Cancel has the focus, so that a hurried Enter does no harm.
 * @param {string} title @param {string[]} paragraphs @param {string} consent The text of the button that goes on.
 * @returns {Promise<boolean>}
 */
export function ask(title, paragraphs, consent) {
  const dialog = element('dialog', { ariaLabel: title }, element('form', { method: 'dialog' },
    element('h2', {}, title),
    ...paragraphs.map((text) => element('p', {}, text)),
    box('actions', element('button', { autofocus: true }, 'Cancel'), element('button', { value: 'yes', className: 'primary' }, consent))));
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve(dialog.returnValue === 'yes');
    };
  });
}

/** Does what a button or form does, as part of the step that is running. @param {Element | null | undefined} node */
export function activate(node) {
  if (node instanceof HTMLButtonElement && node.disabled) {
    throw new Error(`'${node.firstChild?.textContent}' is not possible here.`);
  }

  const target = node instanceof HTMLButtonElement && node.type === 'submit' ? node.form : node;
  return target && actions.get(target)?.();
}
