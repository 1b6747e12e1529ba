// What is typed in a review's form stays with its page, in this tab, until it is saved or cleared.

/** @param {string} path */
const keyOf = (path) => `argoqc-draft:${path}`;

/** @param {string} path A page's. */
export const hasDraft = (path) => sessionStorage.getItem(keyOf(path)) !== null;

/** Puts back what was typed on this page, and keeps what is typed from now on. @param {HTMLFormElement} form */
export function draftOf(form) {
  const key = keyOf(location.pathname);
  const fields = [...form.elements].filter((node) => node instanceof HTMLInputElement || node instanceof HTMLSelectElement);
  const values = () => JSON.stringify(Object.fromEntries(fields.map((field) => [field.name, field.value])));
  const untouched = values();

  /** @param {Record<string, string>} given By the fields' names. */
  function write(given) {
    for (const field of fields) {
      field.value = given[field.name] ?? field.value;
    }
  }

  /** All fields are kept together, since the page may come back with other values in those that were not touched. */
  const keep = () => sessionStorage.setItem(key, values());
  const forget = () => sessionStorage.removeItem(key);

  /** Fills in fields as if the user had. @param {Record<string, string>} given */
  function set(given) {
    write(given);
    form.dispatchEvent(new Event('input'));
  }

  write(JSON.parse(sessionStorage.getItem(key) ?? '{}'));
  form.addEventListener('input', () => (values() === untouched ? forget() : keep()));
  return { keep, forget, set, clear: () => set(JSON.parse(untouched)) };
}
