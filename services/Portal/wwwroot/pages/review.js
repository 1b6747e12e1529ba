import { floatPath, send, sendReview } from '../api.js';
import { box, button, card, element, field, fill, list, onSubmit, quiet, select } from '../dom.js';
import { badge, counted, minute } from '../format.js';
import { show } from '../router.js';

/** @typedef {{ decision?: Verdict, changes?: FlagChange[], position_qc?: number, time_qc?: number }} Review */

/** @type {[string, string][]} */
const flagChoices = [['4', '4, bad'], ['3', '3, probably bad'], ['2', '2, probably good'], ['1', '1, good']];

/** The reviewer's controls. @param {string} path The profile's, in the API. @param {ProfileDetail} detail */
export function reviewPanel(path, { summary, levels, revision }) {
  const note = element('input', { name: 'note', maxLength: 2000, placeholder: 'Optional' });

  /** @param {Review} review */
  function save(review) {
    const request = { ...review, note: note.value, revision };
    return sendReview(`${path}/reviews`, request, show);
  }

  const range = rangeForm(levels.pres, (changes) => save({ changes }));
  const station = stationForm(save);
  const panel = card('Your review',
    box('actions even',
      button('Accept', () => save({}), { key: 'a', className: 'primary', disabled: summary.decision === 'unscored' }),
      button('Mark good', () => save({ decision: 'good' }), { key: 'g' }),
      button('Mark suspect', () => save({ decision: 'suspect' }), { key: 's' }),
      button('Mark bad', () => save({ decision: 'bad' }), { key: 'b' })),
    field('Note', note),
    box('actions even', button('Write a note', () => note.focus(), { key: 'w' }), button('Flag levels', range.focus, { key: 'l' })),
    range.form,
    station);
  return { panel, pick: range.pick };
}

/** @param {ProfileDetail} detail */
export function reviewHistory({ summary, reviews, has_delayed_mode_flags: isDelayed }) {
  const standing = reviews.find((review) => review.undone_by === null);
  const undo = () => send(`/reviews/${standing?.id}`, 'DELETE').then(show);
  return card(null,
    box('heading', element('h2', {}, 'Reviews'), box('end', standing?.range_id === null && button('Undo the last', undo, { key: 'u' }))),
    list(reviews.map(describe)) || quiet('Nobody has reviewed this profile.'),
    standing?.range_id && quiet('This follows from a range of cycles: undo that on ', element('a', { href: floatPath(summary.platform) }, "the float's page"), '.'),
    isDelayed && quiet('It has delayed-mode flags, so the trainer learns from those and not from a review.'));
}

/** @param {(review: Review) => Promise<void>} save */
function stationForm(save) {
  const position = select('position', [['', 'As it is'], ...flagChoices]);
  const time = select('time', [['', 'As it is'], ...flagChoices]);
  const form = element('form', { className: 'apart' },
    box('fields', field("Position's flag", position), field("Date's flag", time)),
    box('actions', element('button', {}, 'Set these'), button('Position or date', () => position.focus(), { key: 'p' })));
  onSubmit(form, () => {
    if (!position.value && !time.value) {
      throw new Error('Choose a flag for the position or the date.');
    }

    return save({ position_qc: Number(position.value) || undefined, time_qc: Number(time.value) || undefined });
  });
  return form;
}

/** @param {ReviewRow} review */
function describe(review) {
  return element('span', {},
    element(review.undone_by === null ? 'span' : 's', {}, badge(review.decision), ` by ${review.reviewer}, ${minute(review.reviewed_at)}`, review.note && `: ${review.note}`),
    review.undone_by !== null && ` (undone by ${review.undone_by})`);
}

/** @param {Values} pressures @param {(changes: FlagChange[]) => Promise<void>} apply */
function rangeForm(pressures, apply) {
  const parameter = select('parameter', [['psal', 'Salinity'], ['temp', 'Temperature'], ['temp psal', 'Both'], ['pres', 'Pressure']]);
  const flag = select('flag', flagChoices);
  const [from, to] = ['from', 'to'].map((name) => element('input', { name, inputMode: 'decimal', required: true }));
  const hint = quiet('Or click or box levels on a plot.');

  /** The levels in the range, as runs: after a pressure inversion there may be several. */
  function runs() {
    const [least, most] = [from, to].map((input) => Number(input.value.trim() || NaN)).sort((a, b) => a - b);
    const isIn = pressures.map((pres) => pres !== null && pres >= least && pres <= most);
    return isIn.flatMap((inside, level) => (inside && !isIn[level - 1] ? [[level, [...isIn, false].indexOf(false, level) - 1]] : []));
  }

  function showCount() {
    const levels = runs().reduce((sum, [first, last]) => sum + last - first + 1, 0);
    fill(hint, counted(levels, 'level'));
  }

  const form = element('form', { oninput: showCount },
    box('fields', field('From (dbar)', from), field('To (dbar)', to), field('Parameter', parameter), field('Flag', flag)),
    box('actions', element('button', {}, 'Set flags'), hint));
  onSubmit(form, () => {
    const changes = parameter.value.split(' ')
      .flatMap((name) => runs().map(([first, last]) => ({ parameter: name, first_level: first, last_level: last, flag: Number(flag.value) })));
    if (changes.length === 0) {
      throw new Error('No level lies in that range.');
    }

    return apply(changes);
  });

  /** @param {Parameter} name @param {number[]} picked */
  function pick(name, picked) {
    [parameter.value, from.value, to.value] = [name, String(Math.min(...picked)), String(Math.max(...picked))];
    showCount();
  }

  return { form, pick, focus: () => from.focus() };
}
