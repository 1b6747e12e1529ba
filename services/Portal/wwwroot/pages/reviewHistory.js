import { floatPath } from '../api.js';
import { box, button, card, element, list, quiet } from '../dom.js';
import { badge, calibrationVerdicts, counted, minute, parameterNames } from '../format.js';
import { undoReview } from '../saving.js';

/** @type {Record<string, string>} */
const subjects = { ...parameterNames, position: 'Position', time: 'Date' };

/** A profile's reviews, and what each changed. @param {ProfileDetail} detail */
export function reviewHistory({ summary, levels, reviews, revision, has_delayed_mode_flags: isDelayed }) {
  const last = reviews.find((review) => review.undone_by === null);
  const isOwn = last?.range_id === null && last.calibration_verdict === null;
  const undo = isOwn && button('Undo the last', () => undoReview(`/reviews/${last.id}`, revision), { key: 'u' });
  const floatLink = element('a', { href: floatPath(summary.platform) }, "the float's page");
  return card(null,
    box('heading', element('h2', {}, 'Reviews'), box('end', undo)),
    box('history', list(reviews.map((review) => describe(review, levels.pres))) || quiet('Nobody has reviewed this profile.')),
    last?.range_id && quiet('This follows from a range of cycles: undo or edit that on ', floatLink, '.'),
    last?.calibration_verdict && quiet('This follows from an accepted calibration: undo or change that on ', floatLink, '.'),
    isDelayed && quiet('It has delayed-mode flags, so the trainer learns from those and not from a review.'));
}

/** @param {ReviewRow} review @param {Values} pressures */
function describe(review, pressures) {
  const changes = describeChanges(review.changes, pressures);
  return element('div', {},
    element(review.undone_by === null ? 'span' : 's', {},
      badge(review.decision), ` by ${review.reviewer}, ${minute(review.reviewed_at)}`, review.note && `: ${review.note}`),
    review.undone_by !== null && ` (undone by ${review.undone_by})`,
    review.calibration_verdict && quiet(`Calibration: ${calibrationVerdicts[review.calibration_verdict]} its salinity.`),
    quiet(review.accepts && 'Accepted. ', changes.length > 0 ? changes.join(' ') : 'No flag changed.'),
    review.is_outdated && quiet('The reviewer did not see these measurements, so this review can only raise flags.'));
}

/** A sentence for each kind of change, however many runs of levels it has. @param {Change[]} changes @param {Values} pressures */
function describeChanges(changes, pressures) {
  /** @param {Change} change */
  const kindOf = ({ parameter, old_flag: before, new_flag: after }) =>
    `${subjects[parameter]} flag ${before === null ? '' : `from ${before} `}to ${after ?? 'none'}`;
  return [...new Set(changes.map(kindOf))].map((kind) => `${kind}${where(changes.filter((one) => kindOf(one) === kind), pressures)}.`);
}

/** @param {Change[]} runs @param {Values} pressures */
function where(runs, pressures) {
  const levels = runs.flatMap(({ first_level: first, last_level: last }) =>
    (first === null || last === null ? [] : Array.from({ length: last - first + 1 }, (_, step) => first + step)));
  if (levels.length === 0) {
    return '';
  }

  const known = levels.flatMap((level) => pressures[level] ?? []).sort((a, b) => a - b);
  const depth = known[0] === known.at(-1) ? `at ${known[0]}` : `between ${known[0]} and ${known.at(-1)}`;
  return ` on ${counted(levels.length, 'level')}${known.length > 0 ? ` ${depth} dbar` : ''}`;
}
