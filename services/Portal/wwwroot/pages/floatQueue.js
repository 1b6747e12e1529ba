import { call, floatPath } from '../api.js';
import { box, card, element, empty, fill, quiet } from '../dom.js';
import { alertName, count, counted, cycleSpan, day, faultName, signed } from '../format.js';
import { cell, table } from '../table.js';
import { searchOf } from './queueAddress.js';

/** @param {URLSearchParams} filters @param {Record<string, string>} more @returns {Promise<FindingPage>} */
export function findings(filters, more) {
  return call(`/queue/floats?${new URLSearchParams({ ...Object.fromEntries(filters), ...more })}`);
}

/** A float may have alerts for several sensors, so the address names the one to review. @param {AlertRow} alert */
export const alertPath = ({ platform, parameter }, search = '') => `${floatPath(platform)}${search}#${parameter.toLowerCase()}`;

/** @param {string | null} place Where in the list the page begins. @param {string} cause */
export const nothingListed = (place, cause) =>
  (place ? empty('The queue has ended', 'Nothing is left on this page or after it.') : empty('Nothing to review', cause));

/** An alert opens its float, and any other row the list of its profiles. @param {FindingRow} row @param {URLSearchParams} filters */
export function findingPath(row, filters) {
  if (row.alert) {
    return alertPath(row.alert, searchOf(filters));
  }

  const query = new URLSearchParams({ float: row.platform, fault: row.fault ?? '', with_delayed: filters.get('with_delayed') ?? '' });
  query.set('reviewed', filters.has('with_reviewed') ? '' : 'false');
  return `/queue?${new URLSearchParams([...query].filter(([, value]) => value !== ''))}`;
}

/** @param {HTMLElement} results @param {URLSearchParams} filters */
export async function listFloats(results, filters) {
  const offset = new URLSearchParams(location.search).get('offset');
  const { items, next, totals } = await findings(filters, offset ? { offset } : {});

  /** @param {string} name @param {string} value */
  const pathWith = (name, value) => `/queue?${new URLSearchParams({ ...Object.fromEntries(filters), [name]: value })}`;
  const alerts = items.filter((row) => row.alert);
  const others = items.filter((row) => !row.alert);
  fill(results,
    box('tiles',
      tile(totals.open_alerts, 'open alert'),
      tile(totals.other_profiles, 'other flagged profile'),
      tile(totals.floats, 'float')),
    alerts.length > 0 && card('Open alerts', findingTable(alerts, filters)),
    others.length > 0 && card('Other faults, by float', findingTable(others, filters)),
    items.length === 0 && card(null, nothingListed(offset, 'No float has an open alert or a flagged profile that matches.')),
    box('actions',
      offset && element('a', { className: 'button', href: `/queue${searchOf(filters)}` }, 'First page'),
      next !== null && element('a', { className: 'button', href: pathWith('offset', `${next}`) }, 'Next page'),
      items.length > 0 && next === null && quiet('The queue ends here.'),
      items.length > 0 && quiet('Keys: j and k move through the list, and Enter opens a row.'),
      totals.hidden_delayed > 0 && quiet(
        element('a', { href: pathWith('with_delayed', 'true') }, `Show ${counted(totals.hidden_delayed, 'more float')}`),
        ' with faults that already have delayed-mode flags.'),
      totals.behind > 0 && quiet(`The latest changes to ${counted(totals.behind, 'float')} do not show yet.`)));
}

/** @param {number} number @param {string} noun */
const tile = (number, noun) => card(null, element('strong', {}, count(number)), quiet(`${noun}${number === 1 ? '' : 's'}`));

/** @param {FindingRow[]} rows @param {URLSearchParams} filters */
function findingTable(rows, filters) {
  const areAlerts = rows[0].alert !== null;
  return table(['Fault', 'Float', 'Cycles', 'Profiles', areAlerts ? 'Size now' : 'Bad', 'Latest', 'Centre', 'Reason'], rows.map((row) => [
    cell(element('a', { className: 'row', href: findingPath(row, filters) }, row.alert ? alertName(row.alert) : faultName(row.fault ?? 'flagged'))),
    cell(element('a', { href: floatPath(row.platform) }, row.platform)),
    cell(cycleSpan(row.first_cycle, row.last_cycle), 'cycles'),
    cell(count(row.profiles), 'profiles'),
    row.alert ? cell(row.alert.size === null ? null : signed(row.alert.size), 'size now') : cell(count(row.bad), 'bad'),
    cell(day(row.last_time)),
    cell(row.centre || null),
    element('td', { className: 'prose' }, row.reason || null),
  ]));
}
