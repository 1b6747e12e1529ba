import { attempt, enqueue } from './actions.js';
import { card, empty, fill, heading } from './dom.js';
import { clearPlots, plotsDrawn } from './plots/plot.js';

/** @typedef {(main: HTMLElement, left: AbortSignal) => Promise<void>} Page Returns once its controls work; plots may follow. */

const main = /** @type {HTMLElement} */ (document.querySelector('main'));

/** @type {Record<string, Page>} */
let pages = {};
let visit = new AbortController();

/** Pages replace each other within one document, so that no key falls between two. @param {Record<string, Page>} byName */
export function startRouter(byName) {
  pages = byName;
  addEventListener('popstate', () => attempt(show));
  document.addEventListener('click', followLink);
  enqueue(show);
}

/** @param {string} address */
export function navigate(address) {
  history.pushState(null, '', address);
  scrollTo(0, 0);
  return show();
}

/** Shows the page that the address names, afresh. */
export async function show() {
  visit.abort();
  visit = new AbortController();
  const { signal } = visit;
  const name = pageName(location.pathname);
  main.removeAttribute('data-ready');
  document.querySelectorAll('nav a').forEach((link) => {
    link.ariaCurrent = link.getAttribute('href') === `/${name}` ? 'page' : null;
  });

  // The old page must take no more clicks, since the address is no longer its own.
  main.inert = true;
  const content = document.createElement('div');
  try {
    await pages[name](content, signal);
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    fill(content, heading('Nothing to show'), card(null, empty(cause, 'Check the address, or start from the overview.')));
    throw error;
  } finally {
    clearPlots(main);
    fill(main, content);
    main.inert = false;
    plotsDrawn().then(() => signal.aborted || main.setAttribute('data-ready', ''));
  }
}

/** @param {string} path */
const pageName = (path) => path.split('/')[1].toLowerCase();

/** @param {MouseEvent} event */
function followLink(event) {
  const link = event.target instanceof Element ? event.target.closest('a') : null;
  const isPlainClick = !event.ctrlKey && !event.metaKey && !event.shiftKey && !event.altKey;
  if (link?.protocol === location.protocol && link.host === location.host && pageName(link.pathname) in pages && isPlainClick) {
    event.preventDefault();
    attempt(() => navigate(link.href));
  }
}
