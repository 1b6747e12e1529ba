// What a review of a range of cycles would do, in words.
import { call, floatPath } from '../api.js';
import { count, counted, cycleList } from '../format.js';

/** @param {string} platform @param {RangeRequest} range @returns {Promise<RangePreview>} */
export function preview(platform, range) {
  const given = Object.entries(range).filter(([, value]) => value !== null).map(([name, value]) => [name, `${value}`]);
  return call(`${floatPath(platform)}/range-reviews/preview?${new URLSearchParams(given)}`);
}

/** @param {RangeRequest} range @param {RangePreview} effect @returns {string[]} Sentences. */
export function describeEffect(range, effect) {
  const { profiles, raised_values: raised, delayed_mode_profiles: delayed } = effect;
  const raises = raised > 0 ? counted(raised, 'flag') : 'no flag';
  const later = range.flag < 3 ? 'It lowers nothing on cycles that are still to come.' : 'Cycles that are still to come get the flag too.';
  return [
    `Flag ${range.flag} on ${counted(profiles, 'profile')} raises ${raises}, and lowers ${describeLowered(effect)}.`,
    ...(range.last_cycle === null ? [later] : []),
    `It changes no delayed-mode file${delayed > 0 ? `, so ${count(delayed)} of these profiles keep their flags` : ''}.`,
  ];
}

/** @param {RangePreview} effect */
function describeLowered({ lowered_values: lowered, lowered_file_values: ofFile, lowered_cycles: cycles }) {
  if (lowered === 0) {
    return 'none';
  }

  const where = `${cycles.length === 1 ? 'cycle' : 'cycles'} ${cycleList(cycles)}`;
  return `${count(lowered)}${ofFile > 0 ? ` (${count(ofFile)} set by the centre)` : ''}, in ${where}`;
}
