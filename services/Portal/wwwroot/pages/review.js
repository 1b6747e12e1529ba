import { giveUp, tell } from '../actions.js';
import { box, button, card, element, field, fill, onSubmit, quiet, select } from '../dom.js';
import { draftOf } from '../drafts.js';
import { count, counted } from '../format.js';
import { saveReview } from '../saving.js';

/** @typedef {{ parameter: Parameter, first_level: number, last_level: number, flag: number }} LevelChange */
/** @typedef {{ decision?: Verdict, changes?: LevelChange[], position_qc?: number, time_qc?: number }} Review */

/** @type {[string, string][]} */
const flagChoices = [['4', '4, bad'], ['3', '3, probably bad'], ['2', '2, probably good'], ['1', '1, good']];

/** @type {Parameter[]} */
const parameters = ['pres', 'temp', 'psal'];

/**
 * The reviewer's controls. The note, the levels, the position and the date are one form, and so go into one review.
 * @param {string} path The profile's, in the API. @param {ProfileDetail} detail @param {string | null} reviewer
 */
export function reviewPanel(path, detail, reviewer) {
  const note = element('input', { name: 'note', maxLength: 2000, placeholder: 'Optional', value: ownNote(detail, reviewer) });
  const range = levelFields(detail.levels.pres);
  const position = select('position', [['', 'As it is'], ...flagChoices]);
  const time = select('time', [['', 'As it is'], ...flagChoices]);
  const effect = quiet();
  const isUnscored = detail.summary.decision === 'unscored';
  const form = element('form', {},
    field('Note', note),
    box('actions even', button('Write a note', () => focusAtEnd(note), { key: 'w' }), button('Flag levels', range.focus, { key: 'l' })),
    box('fields', ...range.fields, field("Position's flag", position), field("Date's flag", time)),
    effect,
    box('actions',
      element('button', {}, 'Save'),
      button('Clear', () => draft.clear()),
      button('Position or date', () => position.focus(), { key: 'p' })));
  const draft = draftOf(form);
  const setsFlags = () => range.isGiven() || position.value !== '' || time.value !== '';

  /** @returns {Review} */
  const typedFlags = () => ({
    changes: range.changes(),
    position_qc: Number(position.value) || undefined,
    time_qc: Number(time.value) || undefined,
  });

  /** @param {Review} review @param {() => void} onSaved */
  const save = (review, onSaved) => saveReview(`${path}/reviews`, { ...review, note: note.value, revision: detail.revision }, onSaved);

  /** A decision is a review of its own, so flags that are typed in the form stay there. @param {Verdict} [decision] None to accept. */
  async function decide(decision) {
    const leavesFlags = setsFlags();
    await save({ decision }, leavesFlags ? draft.keep : draft.forget);
    if (leavesFlags) {
      tell('Your decision is saved. The flags in the form are not: press Save for them, or Clear.');
    }
  }

  function saveForm() {
    if (range.isGiven() && range.changes().length === 0) {
      throw new Error(range.problem());
    }

    if (setsFlags()) {
      return save(typedFlags(), draft.forget);
    }

    return note.value.trim() === '' ? giveUp('There is nothing to save: write a note, pick levels or choose a flag.') : decide();
  }

  function showEffect() {
    if (setsFlags()) {
      fill(effect, range.isGiven() && range.changes().length === 0 ? range.problem() : describeEffect(typedFlags(), detail));
    } else {
      fill(effect, 'Click or drag over levels on a plot to pick them. With a note alone, Save accepts the flags as they stand.');
    }
  }

  /** @param {Parameter[]} names @param {number[]} pressures */
  function pick(names, pressures) {
    draft.set({ parameter: names.join(' '), from: `${Math.min(...pressures)}`, to: `${Math.max(...pressures)}` });
  }

  onSubmit(form, saveForm);
  form.addEventListener('input', showEffect);
  showEffect();
  const panel = card('Your review',
    box('actions even',
      button('Accept', () => decide(), { key: 'a', className: 'primary', disabled: isUnscored }),
      button('Mark good', () => decide('good'), { key: 'g' }),
      button('Mark suspect', () => decide('suspect'), { key: 's' }),
      button('Mark bad', () => decide('bad'), { key: 'b' })),
    quiet(describeDecisions(detail)),
    form);
  return { panel, pick };
}

/**
 * Exports have only the last review's note, so a note goes on to its author's next review.
 * @param {ProfileDetail} detail @param {string | null} reviewer
 */
function ownNote({ reviews }, reviewer) {
  const last = reviews.find((review) => review.undone_by === null && review.range_id === null);
  return last?.reviewer === reviewer ? last.note : '';
}

/** @param {HTMLInputElement} input */
function focusAtEnd(input) {
  input.focus();
  input.setSelectionRange(input.value.length, input.value.length);
}

/** @param {Values} pressures */
function levelFields(pressures) {
  const parameter = select('parameter', [['psal', 'Salinity'], ['temp', 'Temperature'], ['temp psal', 'Both'], ['pres', 'Pressure']]);
  const flag = select('flag', flagChoices);
  const [from, to] = ['from', 'to'].map((name) => element('input', { name, inputMode: 'decimal' }));
  const ends = () => [from, to].map((input) => Number(input.value.trim() || NaN)).sort((a, b) => a - b);

  /** The levels in the range, as runs: after a pressure inversion there may be several. */
  function runs() {
    const [least, most] = ends();
    const isIn = pressures.map((pres) => pres !== null && pres >= least && pres <= most);
    return isIn.flatMap((inside, level) => (inside && !isIn[level - 1] ? [[level, [...isIn, false].indexOf(false, level) - 1]] : []));
  }

  return {
    fields: [field('From (dbar)', from), field('To (dbar)', to), field('Parameter', parameter), field('Flag', flag)],
    focus: () => from.focus(),
    isGiven: () => `${from.value}${to.value}`.trim() !== '',
    problem: () => (ends().some(Number.isNaN) ? 'Give both ends of the range as pressures.' : 'No level lies in that range.'),
    changes: () => parameters.filter((name) => parameter.value.includes(name)).flatMap((name) => runs()
      .map(([first, last]) => ({ parameter: name, first_level: first, last_level: last, flag: Number(flag.value) }))),
  };
}

/** @param {string | number | null | undefined} before @param {number} after */
const isLowered = (before, after) => [3, 4].includes(Number(before)) && Number(before) > after;

/** How many flags 3 and 4 some changes bring down, among one party's. @param {LevelChange[]} changes @param {FlagStrings | null} flags */
const countLowered = (changes, flags) => changes
  .flatMap(({ parameter, first_level: first, last_level: last, flag }) =>
    [...(flags?.[parameter] ?? '').slice(first, last + 1)].filter((before) => isLowered(before, flag)))
  .length;

/** Such as "12 flags (3 set by the centre)"; empty if none. @param {Review} review @param {ProfileDetail} detail */
function lowered({ changes = [], position_qc: position, time_qc: time }, detail) {
  const final = countLowered(changes, detail.final_flags);
  const ofFile = Math.min(final, countLowered(changes, detail.file_flags));
  return [
    final > 0 && `${counted(final, 'flag')}${ofFile > 0 ? ` (${count(ofFile)} set by the centre)` : ''}`,
    position && isLowered(detail.final_position_qc, position) && "the position's flag",
    time && isLowered(detail.final_time_qc, time) && "the date's flag",
  ].filter(Boolean).join(' and ');
}

const delayedMode = 'This profile has delayed-mode flags. A review changes neither them nor its file.';

/** @param {ProfileDetail} detail */
function describeDecisions(detail) {
  if (detail.has_delayed_mode_flags) {
    return delayedMode;
  }

  const allToGood = parameters.map((parameter) => ({ parameter, first_level: 0, last_level: Infinity, flag: 1 }));

  // Suspect leaves a flag 4 that only the file gave.
  const badToSuspect = parameters.flatMap((parameter) => [...detail.flags[parameter]]
    .flatMap((flag, level) => (flag === '4' ? [{ parameter, first_level: level, last_level: level, flag: 3 }] : [])));

  // Good leaves a doubt of the position or the date that only the file has.
  const last = detail.reviews.find((review) => review.undone_by === null);

  /** @param {'position_qc' | 'time_qc'} name */
  const cleared = (name) => (isLowered(last?.[name] ?? detail.summary[name], 1) ? 1 : undefined);
  const byGood = lowered({ changes: allToGood, position_qc: cleared('position_qc'), time_qc: cleared('time_qc') }, detail);
  const bySuspect = lowered({ changes: badToSuspect }, detail);
  const lowering = byGood ? `Good lowers ${byGood}.` : 'No decision lowers a flag here.';
  return `${lowering}${bySuspect && ` Suspect lowers ${bySuspect}.`} No review changes a delayed-mode file.`;
}

/** @param {Review} review @param {ProfileDetail} detail */
function describeEffect(review, detail) {
  const values = (review.changes ?? []).reduce((sum, change) => sum + change.last_level - change.first_level + 1, 0);
  const subjects = [values > 0 && counted(values, 'value'), review.position_qc && 'the position', review.time_qc && 'the date'];
  const sets = `Save sets the flag of ${subjects.filter(Boolean).join(' and ')}.`;
  return detail.has_delayed_mode_flags ? `${sets} The delayed-mode flags stay.` : `${sets} It lowers ${lowered(review, detail) || 'none'}.`;
}
