import { call } from '../api.js';
import { box, card, element, empty, field, fill, heading, onKey, quiet, select } from '../dom.js';
import { faultName } from '../format.js';
import { profileTable } from '../table.js';

const centres = ['aoml', 'bodc', 'coriolis', 'csio', 'csiro', 'incois', 'jma', 'kiost', 'kma', 'meds', 'nmdis'];

/** The filters in the address, without the place in the list. */
export function queueFilters() {
  return new URLSearchParams([...new URLSearchParams(location.search)].filter(([name, value]) => value !== '' && name !== 'after'));
}

/** @param {HTMLElement} main */
export async function showQueue(main) {
  const [filters, after] = [queueFilters(), new URLSearchParams(location.search).get('after')];
  const results = card(null);

  /** @type {Session} */
  const { faults } = await call('/session');
  fill(main, heading('Review queue', element('span', { className: 'quiet' }, 'Suspect and bad profiles, worst first')), card(null, filterForm(filters, faults)), results);

  /** @param {string | null} cursor */
  const pageAfter = (cursor) => `/queue?${new URLSearchParams([...filters, ...(cursor ? [['after', cursor]] : [])])}`;

  /** @type {Paged<ProfileRow, string>} */
  const page = await call(pageAfter(after));
  fill(results,
    page.items.length > 0
      ? profileTable(page.items, filters.size > 0 ? `?${filters}` : '')
      : empty('Nothing to review', filters.size > 0 ? 'No flagged profile matches these filters.' : 'No profile in the store is flagged.'),
    box('actions',
      after && element('a', { className: 'button', href: pageAfter(null) }, 'First page'),
      page.next && element('a', { className: 'button', href: pageAfter(page.next) }, 'Next page'),
      page.items.length > 0 && quiet('Keys: j and k move through the list, and Enter opens a profile.')));

  const links = [...results.querySelectorAll('a')].filter((link) => link.className === 'profile');
  onKey((key) => {
    const step = { j: 1, k: -1 }[key];
    links[links.findIndex((link) => link === document.activeElement) + (step ?? NaN)]?.focus();
    return step !== undefined;
  });
}

/** @param {URLSearchParams} filters @param {string[]} faults */
function filterForm(filters, faults) {
  /** @param {string} name @param {Partial<HTMLInputElement>} [more] */
  const input = (name, more = {}) => element('input', { name, value: filters.get(name) ?? '', ...more });

  /** @param {string} name @param {[string, string][]} choices */
  const choice = (name, choices) => select(name, [['', 'Any'], ...choices], filters.get(name));
  const form = element('form', { className: 'fields' },
    field('Data centre', choice('dac', [...new Set([...centres, ...filters.getAll('dac')])].map((centre) => [centre, centre]))),
    field('Float', input('float', { placeholder: 'WMO number' })),
    field('From', input('from', { type: 'date' })),
    field('To', input('to', { type: 'date' })),
    field('Decision', choice('decision', [['bad', 'Bad'], ['suspect', 'Suspect']])),
    field('Fault', choice('fault', faults.map((fault) => [fault, faultName(fault)]))),
    field('Reason holds', input('reason', { placeholder: 'such as test 8' })),
    field('Reviewed', choice('reviewed', [['false', 'Not yet'], ['true', 'Already']])),
    element('button', { className: 'primary' }, 'Filter'));
  form.onformdata = ({ formData }) => [...formData].forEach(([name, value]) => value === '' && formData.delete(name));
  return form;
}
