import { call, floatPath, profileName } from '../api.js';
import { box, button, card, element, facts, fill, heading, list, quiet } from '../dom.js';
import { badge, cycleName, faultName, minute, position, signed } from '../format.js';
import { profilePlots } from '../plots/profile.js';
import { navigate } from '../router.js';
import { flaggedProfiles, queueFilters } from './queue.js';
import { reviewHistory, reviewPanel } from './review.js';

/** @param {HTMLElement} main */
export async function showProfile(main) {
  const path = location.pathname.replace(/\/$/, '');

  /** @type {ProfileDetail} */
  const detail = await call(path);
  const review = reviewPanel(path, detail);
  fill(main, title(detail.summary), box('beside',
    box('stack', card(null, profilePlots(detail, review.pick)), box('halves', details(detail), reviewHistory(detail))),
    box('stack', evidence(detail), review.panel)));
}

/** @param {ProfileRow} row */
function title(row) {
  const filters = queueFilters();
  const search = filters.size > 0 ? `?${filters}` : '';
  async function next() {
    const { items: [following] } = await flaggedProfiles(filters, { after_profile: profileName(row), limit: '1' });
    await navigate(`${following ? `/profiles/${profileName(following)}` : '/queue'}${search}`);
  }

  return heading(`Float ${row.platform}, cycle ${cycleName(row)}`,
    element('span', {}, 'Model: ', badge(row.decision)),
    row.review && element('span', { id: 'review' }, 'Review: ', badge(row.review)),
    box('end actions',
      button('Queue', () => navigate(`/queue${search}`), { key: 'q' }),
      button('Whole float', () => navigate(floatPath(row.platform)), { key: 'f' }),
      button('Next', next, { key: 'n', className: 'primary' })));
}

/** @param {string} text @param {number | null} flag @param {number | null} [reviewed] */
function withFlag(text, flag, reviewed) {
  return `${text}${flag === null ? '' : ` (flag ${flag})`}${reviewed ? `; ${reviewed} by review` : ''}`;
}

/** @param {ProfileRow} row */
function correction({ psal_correction: size, psal_correction_error: error }) {
  if (size === null) {
    return 'not estimated';
  }

  if (size === 0) {
    return error === null ? 'none' : `none (± ${error.toFixed(3)})`;
  }

  return `${signed(size)}${error === null ? '' : ` ± ${error.toFixed(3)}`} to salinity`;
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
function details({ summary, model, levels, reviews }) {
  const standing = reviews.find((review) => review.undone_by === null);
  return card('Details', facts([
    ['Measured', withFlag(minute(summary.time), summary.time_qc, standing?.time_qc)],
    ['Position', withFlag(position(summary), summary.position_qc, standing?.position_qc)],
    ['Levels', `${levels.pres.length}${summary.centre ? `, from ${summary.centre}` : ''}`],
    ['Score', summary.score === null ? 'none' : `${summary.score.toFixed(3)} (higher is more likely sound)`],
    ['Model', model],
  ]));
}
