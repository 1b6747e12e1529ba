// The queue's addresses. Its filters travel in every link, and the page that the user was on is remembered in this tab.
import { tell } from '../actions.js';
import { navigate } from '../router.js';

// Any other filter picks profiles.
const floatFilters = ['dac', 'with_delayed', 'with_reviewed'];
const pageMarks = ['after', 'offset'];

/** The filters in an address, without the place in the list. */
export function queueFilters(search = location.search) {
  return new URLSearchParams([...new URLSearchParams(search)].filter(([name, value]) => value !== '' && !pageMarks.includes(name)));
}

/** @param {URLSearchParams} filters */
export const picksFloats = (filters) => [...filters.keys()].every((name) => floatFilters.includes(name));

/** @param {URLSearchParams} filters */
const keyOf = (filters) => (picksFloats(filters) ? 'argoqc-queue-floats' : 'argoqc-queue-profiles');

export const rememberPage = () => sessionStorage.setItem(keyOf(queueFilters()), location.search);

/** The list of floats as the user last saw it. */
export const lastFloatList = () => `/queue${sessionStorage.getItem(keyOf(new URLSearchParams())) ?? ''}`;

/** @param {URLSearchParams} filters */
export const searchOf = (filters) => (filters.size > 0 ? `?${filters}` : '');

/** Opens the queue at the page that the user left. @param {URLSearchParams} filters */
export function returnToQueue(filters) {
  const last = sessionStorage.getItem(keyOf(filters)) ?? '';
  return navigate(`/queue${`${queueFilters(last)}` === `${filters}` ? last : searchOf(filters)}`);
}

/** @param {URLSearchParams} filters @param {string} item What the user was going through. */
export async function endQueue(filters, item) {
  await navigate(`/queue${searchOf(filters)}`);
  tell(`That was the last ${item}: you have reached the end of the queue.`);
}
