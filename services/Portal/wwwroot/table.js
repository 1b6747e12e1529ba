import { floatPath, profileName } from './api.js';
import { element } from './dom.js';
import { badge, cycleName, day, faultName } from './format.js';

/**
 * A table of decisions.
 * @param {ProfileRow[]} rows
 * @param {string | null} search The query that links to the profiles carry; null for rows that are not in the store.
 */
export function profileTable(rows, search) {
  const isStored = search !== null;
  const headings = ['Decision', 'Float', 'Cycle', 'Date', 'Centre', 'Score', 'Fault', 'Reason', ...(isStored ? ['Review'] : [])];
  return table(headings, rows.map((row) => [
    cell(badge(row.decision)),
    cell(isStored ? element('a', { href: floatPath(row.platform) }, row.platform) : row.platform),
    cell(isStored ? element('a', { className: 'row profile', href: `/profiles/${profileName(row)}${search}` }, `cycle ${cycleName(row)}`) : `cycle ${cycleName(row)}`),
    cell(day(row.time)),
    cell(row.centre || null),
    cell(row.score?.toFixed(3), 'score'),
    cell(row.fault && faultName(row.fault), 'fault'),
    element('td', { className: 'prose' }, row.reason || null),
    isStored && cell(row.review && badge(row.review), 'reviewed'),
  ]));
}

/** @param {string[]} headings @param {Content[][]} rows Each row's cells. */
export function table(headings, rows) {
  return element('table', {},
    element('thead', {}, element('tr', {}, ...headings.map((text) => element('th', { scope: 'col' }, text)))),
    element('tbody', {}, ...rows.map((cells) => element('tr', {}, ...cells))));
}

/** @param {Content} content @param {string} [label] Shown on a phone, where the table has no headings. */
export function cell(content, label) {
  const node = element('td', {}, content);
  if (label && content) {
    node.dataset.label = label;
  }

  return node;
}
