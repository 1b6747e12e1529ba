import { attempt, clearNotices, enqueue, tell } from './actions.js';
import { messageOf } from './api.js';
import { box, button, card, element, empty, fill, heading } from './dom.js';
import { hasDraft } from './drafts.js';
import { clearPlots, plotsDrawn } from './plots/plot.js';

/** @typedef {(main: HTMLElement, left: AbortSignal) => Promise<void>} Page Returns once its controls work; plots may follow. */

const main = /** @type {HTMLElement} */ (document.querySelector('main'));

/** @type {Record<string, Page>} */
let pages = {};
let visit = new AbortController();
let shown = { path: '', address: '', title: '' };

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
  clearNotices();
  if (shown.path !== location.pathname && hasDraft(shown.path)) {
    tell('What you typed is not saved yet. It waits on the page of ', element('a', { href: shown.address }, shown.title), '.');
  }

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
    fill(content,
      heading('Nothing to show', box('end', button('Try again', show))),
      card(null, empty(messageOf(error), 'Check the address, or start from the overview.')));
    throw error;
  } finally {
    clearPlots(main);
    fill(main, content);
    main.inert = false;
    shown = { path: location.pathname, address: location.href, title: `${main.querySelector('h1')?.textContent}` };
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
