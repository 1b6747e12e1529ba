import { floatPath, send, sendReview } from '../api.js';
import { box, button, card, element, field, list, quiet, select } from '../dom.js';
import { alertName, minute, parameterNames, signed } from '../format.js';
import { show } from '../router.js';

/** @param {AlertRow[]} alerts */
export function alertList(alerts) {
  const openFirst = alerts.toReversed().sort((a, b) => Number(b.open) - Number(a.open));
  return box('alerts', ...openFirst.map((alert) => element('p', {},
    element('span', { className: `badge ${alert.open ? 'bad' : 'unscored'}` }, alert.open ? 'open' : 'closed'), ' ',
    element('b', {}, `${alertName(alert)} from cycle ${alert.first_cycle}${alert.open ? '' : ` to ${alert.last_cycle}`}`),
    ` (raised at ${alert.raised_cycle}${alert.size === null ? '' : `; latest offset ${signed(alert.size)}`}): ${alert.reason}.`)));
}

/** The form that reviews a range of cycles, filled in for the first alert that nobody has dealt with. @param {FloatDetail} float */
export function rangePanel({ platform, alerts, range_reviews: ranges, revision }) {
  const standing = ranges.filter((range) => range.undone_by === null);

  /** @param {AlertRow} alert */
  const isDealtWith = (alert) => standing.some((range) => range.parameter === alert.parameter.toLowerCase()
    && range.first_cycle <= alert.last_cycle && (range.last_cycle ?? Infinity) >= alert.last_cycle);
  const waiting = alerts.filter((alert) => !isDealtWith(alert));
  const alert = waiting.find(({ open }) => open) ?? waiting.at(-1);
  const parameter = select('parameter', Object.entries(parameterNames), alert?.parameter.toLowerCase());
  const first = element('input', { name: 'first', inputMode: 'numeric', value: `${alert?.first_cycle ?? ''}` });
  const last = element('input', { name: 'last', inputMode: 'numeric', placeholder: 'later cycles too' });
  last.value = alert && !alert.open ? `${alert.last_cycle}` : '';
  const note = element('input', { name: 'note', maxLength: 2000, placeholder: 'Optional' });

  /** @param {number} flag */
  async function save(flag) {
    const review = {
      parameter: parameter.value, flag, note: note.value, revision,
      first_cycle: cycleIn(first), last_cycle: last.value.trim() === '' ? null : cycleIn(last),
    };
    await sendReview(`${floatPath(platform)}/range-reviews`, review, show);
  }

  return card('Review a range of cycles',
    box('fields', field('From cycle', first), field('To cycle', last), field('Parameter', parameter), field('Note', note)),
    box('actions even',
      button('Bad', () => save(4), { key: '4', className: alert?.flag === 4 ? 'primary' : '' }),
      button('Probably bad', () => save(3), { key: '3', className: alert?.flag === 3 ? 'primary' : '' }),
      button('Good', () => save(1)),
      button('Edit the range', () => {
        first.focus();
        first.select();
      }, { key: 'e' })),
    box('ranges', list(ranges.toReversed().map((range) => describe(range, range === standing.at(-1))))
      || quiet('Without a last cycle, the flag also goes to the cycles that are still to come.')));
}

/** @param {HTMLInputElement} input */
function cycleIn(input) {
  if (!/^-?\d{1,10}$/.test(input.value.trim())) {
    throw new Error('Give the range in whole cycle numbers; only its end may be left empty.');
  }

  return Number(input.value);
}

/** @param {RangeRow} range @param {boolean} isLast */
function describe(range, isLast) {
  const cycles = range.last_cycle === null ? `from cycle ${range.first_cycle} on` : `in cycles ${range.first_cycle} to ${range.last_cycle}`;
  const undo = () => send(`/range-reviews/${range.id}`, 'DELETE').then(show);
  return element('span', {},
    element(range.undone_by === null ? 'span' : 's', {},
      element('b', {}, `${parameterNames[range.parameter]} is ${range.flag} ${cycles}`),
      `, by ${range.reviewer}, ${minute(range.reviewed_at)}${range.note && `: ${range.note}`}`),
    ' ',
    range.undone_by === null ? button('Undo', undo, isLast ? { key: 'u' } : {}) : `(undone by ${range.undone_by})`);
}
