import { call, messageOf, statusOf } from '../api.js';
import { box, card, element, empty, field, fill, heading, onSubmit, quiet, select } from '../dom.js';
import { faultName } from '../format.js';
import { navigate } from '../router.js';
import { profileTable } from '../table.js';
import { listFloats, nothingListed } from './floatQueue.js';
import { lastFloatList, picksFloats, queueFilters, rememberPage } from './queueAddress.js';

const centres = ['aoml', 'bodc', 'coriolis', 'csio', 'csiro', 'incois', 'jma', 'kiost', 'kma', 'meds', 'nmdis'];
const badRequest = 400;

/**
 * Flagged profiles. The API lists those with delayed-mode flags unless it is told not to, and the pages only if they are told to.
 * @param {URLSearchParams} filters @param {Record<string, string>} more @returns {Promise<Paged<ProfileRow, string>>}
 */
export function flaggedProfiles(filters, more) {
  return call(`/queue?${new URLSearchParams({ with_delayed: 'false', ...Object.fromEntries(filters), ...more })}`);
}

/** @param {HTMLElement} main */
export async function showQueue(main) {
  const filters = queueFilters();
  const isOfFloats = picksFloats(filters);
  const results = box('stack');

  /** @param {string} text @param {string} href @param {boolean} isShown */
  const tab = (text, href, isShown) => element('a', { className: `button${isShown ? ' primary' : ''}`, href }, text);

  /** The form stays, so that the filter can be mended. @param {unknown} error */
  function showBadFilter(error) {
    if (statusOf(error) !== badRequest) {
      throw error;
    }

    fill(results, Object.assign(card(null, empty(messageOf(error), 'Change the filters above.')), { role: 'alert' }));
  }

  const listed = (isOfFloats ? listFloats : listProfiles)(results, filters).then(rememberPage, showBadFilter);
  const [form] = await Promise.all([filterForm(filters, isOfFloats), listed]);
  fill(main,
    heading('Review queue',
      element('span', { className: 'quiet' }, isOfFloats ? 'Failed sensors first' : 'Suspect and bad profiles, worst first'),
      box('end actions',
        tab('By float', isOfFloats ? '/queue' : lastFloatList(), isOfFloats),
        tab('By profile', '/queue?view=profiles', !isOfFloats))),
    card(null, form),
    results);
}

/** @param {HTMLElement} results @param {URLSearchParams} filters */
async function listProfiles(results, filters) {
  const after = new URLSearchParams(location.search).get('after');
  const page = await flaggedProfiles(filters, after ? { after } : {});

  /** @param {string[][]} more */
  const pathWith = (...more) => `/queue?${new URLSearchParams([...filters, ...more])}`;
  fill(results, card(null,
    page.items.length > 0 ? profileTable(page.items, `?${filters}`) : nothingListed(after, 'No flagged profile matches these filters.'),
    box('actions',
      after && element('a', { className: 'button', href: pathWith() }, 'First page'),
      page.next && element('a', { className: 'button', href: pathWith(['after', page.next]) }, 'Next page'),
      page.items.length > 0 && !page.next && quiet('The queue ends here.'),
      page.items.length > 0 && quiet('Keys: j and k move through the list, and Enter opens a profile.'),
      !filters.has('with_delayed') && quiet('Profiles with delayed-mode flags are hidden: ',
        element('a', { href: pathWith(['with_delayed', 'true']) }, 'show them')))));
}

/** @param {URLSearchParams} filters @param {boolean} isOfFloats */
async function filterForm(filters, isOfFloats) {
  /** @param {string} name @param {Partial<HTMLInputElement>} [more] */
  const input = (name, more = {}) => element('input', { name, value: filters.get(name) ?? '', ...more });

  /** @param {string} name @param {[string, string][]} choices */
  const choice = (name, choices) => select(name, [['', 'Any'], ...choices], filters.get(name));

  /** @param {string} name */
  const hiddenOrShown = (name) => select(name, [['', 'Hidden'], ['true', 'Shown']], filters.get(name));

  /** @param {Session} session */
  const ofProfiles = ({ faults }) => [
    field('Float', input('float', { placeholder: 'WMO number' })),
    field('From', input('from', { type: 'date' })),
    field('To', input('to', { type: 'date' })),
    field('Decision', choice('decision', [['bad', 'Bad'], ['suspect', 'Suspect']])),
    field('Fault', choice('fault', faults.map((fault) => [fault, faultName(fault)]))),
    field('Reason holds', input('reason', { placeholder: 'such as test 8' })),
    field('Reviewed', choice('reviewed', [['false', 'Not yet'], ['true', 'Already']])),
  ];
  const form = element('form', { className: 'fields' },
    field('Data centre', choice('dac', [...new Set([...centres, ...filters.getAll('dac')])].map((centre) => [centre, centre]))),
    ...(isOfFloats ? [field('Already reviewed', hiddenOrShown('with_reviewed'))] : ofProfiles(await call('/session'))),
    field('Delayed mode', hiddenOrShown('with_delayed')),
    element('button', { className: 'primary' }, 'Filter'));
  onSubmit(form, () => {
    const chosen = new URLSearchParams([...new FormData(form)].map(([name, value]) => [name, `${value}`]).filter(([, value]) => value !== ''));
    if (!isOfFloats && picksFloats(chosen)) {
      chosen.set('view', 'profiles');
    }

    return navigate(`/queue?${chosen}`);
  });
  return form;
}
