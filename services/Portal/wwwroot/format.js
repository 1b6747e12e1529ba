import { element } from './dom.js';

/** Each decision has a shape as well as a colour. @type {Record<Verdict, { glyph: string, symbol: string, colour: string }>} */
export const looks = {
  good: { glyph: '●', symbol: 'circle', colour: '#3d8fc4' },
  suspect: { glyph: '▲', symbol: 'triangle-up', colour: '#e69f00' },
  bad: { glyph: '✖', symbol: 'x', colour: '#b3261e' },
  unscored: { glyph: '□', symbol: 'square-open', colour: '#6c7a83' },
};

/** From the mildest, so that the worst is drawn last. @type {Verdict[]} */
export const verdicts = ['good', 'unscored', 'suspect', 'bad'];

/** @param {Verdict} verdict */
export const badge = (verdict) => element('span', { className: `badge ${verdict}` }, element('span', { ariaHidden: 'true' }, `${looks[verdict].glyph} `), verdict);

/** @param {number} number */
export const count = (number) => number.toLocaleString('en');

/** @param {number} number @param {string} noun */
export const counted = (number, noun) => `${count(number)} ${noun}${number === 1 ? '' : 's'}`;

/** @param {number} size */
export const signed = (size) => `${size > 0 ? '+' : ''}${size.toFixed(3)}`;

/** @param {number} first @param {number} last */
export const cycleSpan = (first, last) => (first === last ? `${first}` : `${first} to ${last}`);

/** Such as "3, 7 to 9". @param {number[]} cycles In rising order. */
export function cycleList(cycles) {
  const firsts = cycles.filter((cycle, place) => cycles[place - 1] !== cycle - 1);
  const lasts = cycles.filter((cycle, place) => cycles[place + 1] !== cycle + 1);
  return firsts.map((first, place) => cycleSpan(first, lasts[place])).join(', ');
}

/** @type {Record<string, string>} */
export const parameterNames = { psal: 'Salinity', temp: 'Temperature', pres: 'Pressure' };

/** @type {Record<CalibrationVerdict, string>} */
export const calibrationVerdicts = { none: 'leave', correct: 'correct', reject: 'reject' };

/** @param {AlertRow} alert */
export function alertName({ parameter, fault }) {
  const name = parameterNames[parameter.toLowerCase()];
  return fault === 'pressure' ? 'Pressure fault' : `${name} ${fault}`;
}

/** @param {number} share */
export const percent = (share) => `${(100 * share).toFixed(1)}%`;

/** @param {string} fault */
export const faultName = (fault) => fault.replaceAll('_', ' ');

/** @param {string | null} time */
export const day = (time) => time?.slice(0, 10) ?? 'no date';

/** @param {string | null} time */
export const minute = (time) => (time ? `${day(time)} ${time.slice(11, 16)} UTC` : 'no date');

/** @param {ProfileRow} row */
export const position = ({ latitude, longitude }) => (latitude === null || longitude === null
  ? 'no position'
  : `${Math.abs(latitude).toFixed(2)}°${latitude < 0 ? 'S' : 'N'} ${Math.abs(longitude).toFixed(2)}°${longitude < 0 ? 'W' : 'E'}`);

/** @param {ProfileRow} row */
export const cycleName = (row) => `${row.cycle}${row.direction === 'D' ? ' descending' : ''}${row.profile > 0 ? `, profile ${row.profile}` : ''}`;
