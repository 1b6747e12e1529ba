import { giveUp } from '../actions.js';
import { floatPath, messageOf } from '../api.js';
import { ask, box, button, card, element, field, fill, list, onSubmit, quiet, select } from '../dom.js';
import { draftOf, hasDraft } from '../drafts.js';
import { alertName, counted, day, minute, parameterNames, signed } from '../format.js';
import { saveReview, undoReview } from '../saving.js';
import { describeEffect, preview } from './rangeEffect.js';

/** @typedef {{ parameter: string, flag: number, first_cycle: number, last_cycle: number | null }} Stretch */

const typingMilliseconds = 300;
const largestCycle = 2 ** 31 - 1;
const noRange = 'The form has no range of cycles: type one, or fill it in from an alert.';

/** The float whose range has just been saved. Its form comes back empty, so that a second press finds nothing more to flag. */
let justSaved = '';

/** @param {AlertRow[]} alerts */
export function alertList(alerts) {
  const openFirst = alerts.toReversed().sort((a, b) => Number(b.open) - Number(a.open));
  return box('alerts', ...openFirst.map((alert) => element('p', {},
    element('span', { className: `badge ${alert.open ? 'bad' : 'unscored'}` }, alert.open ? 'open' : 'closed'), ' ',
    element('b', {}, `${alertName(alert)} from cycle ${alert.first_cycle}${alert.open ? '' : ` to ${alert.last_cycle}`}`),
    ` (raised at ${alert.raised_cycle}, ${day(alert.raised_time)}`,
    alert.size !== null && `; latest offset ${signed(alert.size)}`,
    `): ${alert.reason}.`)));
}

/** The form that reviews a range of cycles, filled in for the first alert that nobody has dealt with. @param {FloatDetail} float */
export function rangePanel(float) {
  const { platform, range_reviews: ranges, revision } = float;
  const standing = ranges.filter((range) => range.undone_by === null);
  const waiting = unreviewedFirst(float);

  // A closed alert is offered only on a float that nobody has begun on.
  const isAnyDue = float.unreviewed.length > 0 || standing.length === 0;
  const offered = isAnyDue && justSaved !== platform ? waiting[0] : undefined;
  justSaved = '';

  const initial = fieldValues(offered);
  const parameter = select('parameter', Object.entries(parameterNames), initial.parameter);
  const first = element('input', { name: 'first', inputMode: 'numeric', value: initial.first });
  const last = element('input', { name: 'last', inputMode: 'numeric', placeholder: 'later cycles too', value: initial.last });
  const note = element('input', { name: 'note', maxLength: 2000, placeholder: 'Optional' });
  const enterFlag = element('input', { name: 'flag', type: 'hidden', value: initial.flag });
  const replaces = element('input', { name: 'replaces', type: 'hidden' });
  const editing = quiet();
  const effect = element('p', { className: 'quiet', id: 'effect' });
  const flagButtons = new Map([
    [4, button('Bad', () => save(4), { key: '4' })],
    [3, button('Probably bad', () => save(3), { key: '3' })],
    [1, button('Good', () => save(1))],
  ]);
  const form = element('form', {},
    editing,
    box('fields', field('From cycle', first), field('To cycle', last), field('Parameter', parameter), field('Note', note)),
    box('actions even', ...flagButtons.values(), button('Edit the range', editRange, { key: 'e' })),
    effect,
    enterFlag,
    replaces,

    // A form of several fields needs a submit button, or Enter does nothing.
    element('button', { hidden: true }));
  const draft = draftOf(form);
  const replaced = () => standing.find((range) => range.id === replaces.value);
  let previewTimer = 0;
  let isTouched = hasDraft(location.pathname);

  /** @param {number} flag @returns {RangeRequest} */
  const typedRange = (flag) => ({
    parameter: parameter.value,
    flag,
    first_cycle: cycleIn(first),
    last_cycle: last.value.trim() === '' ? null : cycleIn(last),
    replaces: replaced()?.id ?? null,
  });
  const isEmpty = () => `${first.value}${last.value}`.trim() === '';

  /** @param {number} flag */
  async function save(flag) {
    if (isEmpty()) {
      return giveUp(`Nothing more was saved. ${noRange}`);
    }

    const range = typedRange(flag);
    if (!await isAgreed(platform, range)) {
      return giveUp('Nothing was saved.');
    }

    draft.keep();
    return saveReview(`${floatPath(platform)}/range-reviews`, { ...range, note: note.value, revision }, () => {
      draft.forget();
      justSaved = platform;
    });
  }

  function focusRange() {
    first.focus();
    first.select();
  }

  /** @param {RangeRow} range */
  function edit(range) {
    draft.set({ ...fieldValues(range), note: note.value && !replaced() ? note.value : range.note, replaces: range.id });
    focusRange();
  }

  /** The last saved range, unless the user has begun another or the form is for another sensor. */
  function editRange() {
    const saved = standing.at(-1);
    const meansSaved = isEmpty() || (!isTouched && saved?.parameter === parameter.value);
    return saved && meansSaved ? edit(saved) : focusRange();
  }

  /** @param {Stretch} stretch */
  const fillIn = (stretch) => draft.set({ ...fieldValues(stretch), note: replaced() ? '' : note.value, replaces: '' });

  async function showEffect() {
    const timer = previewTimer;
    const text = isEmpty() ? noRange : await effectOfEnter().catch(messageOf);
    if (timer === previewTimer) {
      fill(effect, text);
    }
  }

  async function effectOfEnter() {
    const range = typedRange(Number(enterFlag.value));
    return `${describeEffect(range, await preview(platform, range)).join(' ')} Enter saves it.`;
  }

  /** @param {number} delay Milliseconds until the server is asked for the effect. */
  function showState(delay) {
    const old = replaced();
    fill(editing, old && `This replaces "${rangeName(old)}". `, old && button('Cancel', draft.clear));
    flagButtons.forEach((node, flag) => node.classList.toggle('primary', !isEmpty() && flag === Number(enterFlag.value)));
    clearTimeout(previewTimer);
    previewTimer = setTimeout(showEffect, delay);
  }

  onSubmit(form, () => save(Number(enterFlag.value)));
  form.addEventListener('input', () => {
    isTouched = true;
    showState(typingMilliseconds);
  });
  showState(0);

  /** @param {RangeRow} range */
  const controls = (range) => [
    button('Edit', () => edit(range)),
    ' ',
    button('Undo', () => undoReview(`/range-reviews/${range.id}`, revision), range === standing.at(-1) ? { key: 'u' } : {}),
  ];

  /** @param {Stretch} stretch @param {number} place */
  const offer = (stretch, place) => element('span', {},
    `${parameterNames[stretch.parameter.toLowerCase()]} ${cyclesOf(stretch)} `,
    button('Fill in', () => fillIn(stretch), place === 0 ? { key: 'r' } : {}));
  return card('Review a range of cycles',
    form,
    waiting.length > 0 && box('ranges apart', element('h2', {}, 'Not reviewed yet'), list(waiting.map(offer))),
    ranges.length > 0 && box('ranges apart',
      element('h2', {}, 'Saved ranges'),
      list(ranges.toReversed().map((range) => describe(range, ranges, range.undone_by === null ? controls(range) : [])))));
}

/**
 * What is left of the open alerts, with that of the sensor in the address first; then the closed alerts that no range touches.
 * @param {FloatDetail} float @returns {Stretch[]}
 */
function unreviewedFirst({ unreviewed, alerts, range_reviews: ranges }) {
  /** @param {Stretch} stretch */
  const isAsked = (stretch) => `#${stretch.parameter.toLowerCase()}` === location.hash;

  /** @param {AlertRow} alert */
  const hasRange = (alert) => ranges.some((range) => range.undone_by === null && range.parameter === alert.parameter.toLowerCase()
    && range.first_cycle <= alert.last_cycle && (range.last_cycle ?? Infinity) >= alert.first_cycle);
  const closed = alerts.filter((alert) => !alert.open && !hasRange(alert)).reverse();
  return [...unreviewed.filter(isAsked), ...unreviewed.filter((stretch) => !isAsked(stretch)), ...closed];
}

/** @param {Stretch | undefined} stretch */
const fieldValues = (stretch) => ({
  parameter: stretch?.parameter.toLowerCase() ?? 'psal',
  first: `${stretch?.first_cycle ?? ''}`,
  last: `${stretch?.last_cycle ?? ''}`,
  flag: `${stretch?.flag ?? 4}`,
});

/** A range that only raises flags needs no question. @param {string} platform @param {RangeRequest} range */
async function isAgreed(platform, range) {
  const effect = await preview(platform, range);
  return effect.lowered_values === 0
    || ask(`Lower ${counted(effect.lowered_values, 'flag')}?`, describeEffect(range, effect), 'Save and lower them');
}

/** @param {HTMLInputElement} input */
function cycleIn(input) {
  if (!/^-?\d+$/.test(input.value.trim()) || Math.abs(Number(input.value)) > largestCycle) {
    throw new Error('Give the range in whole cycle numbers; only its end may be left empty.');
  }

  return Number(input.value);
}

/** @param {Stretch} stretch */
const cyclesOf = ({ first_cycle: first, last_cycle: last }) => (last === null ? `from cycle ${first} on` : `in cycles ${first} to ${last}`);

/** @param {RangeRow} range */
const rangeName = (range) => `${parameterNames[range.parameter]} is ${range.flag} ${cyclesOf(range)}`;

/**
 * Whether it gave way to a range that stands, at once or by more edits.
 * @param {RangeRow} range @param {RangeRow[]} all @returns {boolean}
 */
const wasEdited = (range, all) => all.some((other) => other.replaces === range.id && (other.undone_by === null || wasEdited(other, all)));

/** @param {RangeRow} range @param {RangeRow[]} all @param {Content[]} controls */
function describe(range, all, controls) {
  const ending = wasEdited(range, all) ? 'edited' : 'undone';
  return element('span', {},
    element(range.undone_by === null ? 'span' : 's', {},
      element('b', {}, rangeName(range)),
      `, by ${range.reviewer}, ${minute(range.reviewed_at)}${range.note && `: ${range.note}`}`),
    ' ',
    range.undone_by !== null && `(${ending} by ${range.undone_by})`,
    ...controls);
}
