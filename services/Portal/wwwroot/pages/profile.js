import { call, floatPath, profileName } from '../api.js';
import { box, button, card, element, facts, fill, heading, list, quiet } from '../dom.js';
import { badge, cycleName, faultName, looks, minute, position } from '../format.js';
import { plotArea } from '../plots/plot.js';
import { drawProfile } from '../plots/profile.js';
import { queueFilters } from './queue.js';
import { reviewPanel } from './review.js';

/** @param {HTMLElement} main */
export async function showProfile(main) {
  const path = location.pathname.replace(/\/$/, '');

  /** @type {ProfileDetail} */
  const first = await call(path);
  const areas = ['Temperature against pressure', 'Salinity against pressure', 'T-S diagram with density contours'].map((name) => plotArea(name, 'tall'));
  const top = box('');
  const review = reviewPanel(path, first, async () => show(await call(path)));
  fill(main, top, box('beside',
    box('stack', card(null, box('thirds', ...areas), key(first)), box('halves', details(first), review.history)),
    box('stack', evidence(first), review.panel)));

  /** @param {ProfileDetail} detail */
  async function show(detail) {
    fill(top, title(detail.summary));
    review.update(detail);
    await drawProfile(areas, detail, review.pick);
  }

  await show(first);
}

/** @param {ProfileRow} row */
function title(row) {
  async function next() {
    const filters = queueFilters();

    /** @type {Paged<ProfileRow, string>} */
    const { items: [following] } = await call(`/queue?${new URLSearchParams([...filters, ['after_profile', profileName(row)], ['limit', '1']])}`);
    location.assign(`${following ? `/profiles/${profileName(following)}` : '/queue'}${filters.size > 0 ? `?${filters}` : ''}`);
  }

  return heading(`Float ${row.platform}, cycle ${cycleName(row)}`,
    element('span', {}, 'Model: ', badge(row.decision)),
    row.review && element('span', { id: 'review' }, 'Review: ', badge(row.review)),
    box('end actions',
      button('Queue', () => location.assign(`/queue?${queueFilters()}`), { key: 'q' }),
      button('Whole float', () => location.assign(floatPath(row.platform)), { key: 'f' }),
      button('Next', next, { key: 'n', className: 'primary' })));
}

/** @param {ProfileDetail} detail */
function key({ earlier }) {
  /** @param {string} glyph @param {string} colour @param {string} text */
  function entry(glyph, colour, text) {
    const mark = element('b', {}, `${glyph} `);
    mark.style.color = colour;
    return element('span', {}, mark, text);
  }

  return box('key quiet',
    entry('━', '#0b3954', 'this profile'),
    earlier.length > 0 && entry('─', '#8fa3af', `cycles ${earlier[0].cycle} to ${earlier[earlier.length - 1].cycle}`),
    entry(looks.suspect.glyph, looks.suspect.colour, 'flag 3, probably bad'),
    entry(looks.bad.glyph, looks.bad.colour, 'flag 4, bad'),
    entry('┈', '#7d6b4f', 'density at the surface, less 1000 kg/m³'));
}

/** @param {string} text @param {number | null} flag */
function withFlag(text, flag) {
  return flag === null ? text : `${text} (flag ${flag})`;
}

/** @param {ProfileRow} row */
function correction({ psal_correction: size, psal_correction_error: error }) {
  if (size === null) {
    return 'not estimated';
  }

  if (size === 0) {
    return error === null ? 'none' : `none (± ${error.toFixed(3)})`;
  }

  const signed = `${size > 0 ? '+' : ''}${size.toFixed(3)}`;
  return error === null ? `${signed} to salinity` : `${signed} ± ${error.toFixed(3)} to salinity`;
}

/** @param {FailedTest} test */
function testName({ number, name, overruled }) {
  return `${number}, ${name}${overruled ? ' (overruled)' : ''}`;
}

/** @param {ProfileDetail} detail */
function evidence({ summary, failed_tests: failed }) {
  return card('Why',
    Object.assign(box('', list(summary.reason.split('; ').filter(Boolean)) || quiet('Nothing stands out.')), { id: 'reasons' }),
    facts([
      ['Fault', summary.fault ? faultName(summary.fault) : 'none named'],
      ['Failed tests', failed.map(testName).join('; ') || 'none'],
      ['Correction', correction(summary)],
    ]));
}

/** @param {ProfileDetail} detail */
function details({ summary, model, levels }) {
  return card('Details', facts([
    ['Measured', withFlag(minute(summary.time), summary.time_qc)],
    ['Position', withFlag(position(summary), summary.position_qc)],
    ['Levels', `${levels.pres.length}${summary.centre ? `, from ${summary.centre}` : ''}`],
    ['Score', summary.score === null ? 'none' : `${summary.score.toFixed(3)} (higher is more likely sound)`],
    ['Model', model],
  ]));
}
