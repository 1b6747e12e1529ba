import { currentReviewer } from '../account.js';
import { call, floatPath, profileName } from '../api.js';
import { box, button, card, element, facts, fill, heading, list, quiet } from '../dom.js';
import { badge, cycleName, faultName, minute, position, signed } from '../format.js';
import { profilePlots } from '../plots/profile.js';
import { navigate } from '../router.js';
import { flaggedProfiles } from './queue.js';
import { endQueue, queueFilters, returnToQueue, searchOf } from './queueAddress.js';
import { reviewPanel } from './review.js';
import { reviewHistory } from './reviewHistory.js';

/** @param {HTMLElement} main */
export async function showProfile(main) {
  const path = location.pathname.replace(/\/$/, '');

  /** @type {ProfileDetail} */
  const detail = await call(path);
  const review = reviewPanel(path, detail, await currentReviewer());
  fill(main, title(detail), box('beside',
    box('stack', card(null, profilePlots(detail, review.pick)), box('halves', details(detail), reviewHistory(detail))),
    box('stack', evidence(detail), review.panel)));
}

/** @param {ProfileDetail} detail */
function title({ summary: row, final_decision: final }) {
  const filters = queueFilters();
  async function next() {
    const { items: [following] } = await flaggedProfiles(filters, { after_profile: profileName(row), limit: '1' });
    await (following ? navigate(`/profiles/${profileName(following)}${searchOf(filters)}`) : endQueue(filters, 'profile'));
  }

  return heading(`Float ${row.platform}, cycle ${cycleName(row)}`,
    element('span', {}, 'Model: ', badge(row.decision)),
    row.review && element('span', { id: 'review' }, 'Review: ', badge(row.review)),
    element('span', { id: 'final' }, 'Final: ', badge(final)),
    box('end actions',
      button('Queue', () => returnToQueue(filters), { key: 'q' }),
      button('Whole float', () => navigate(floatPath(row.platform)), { key: 'f' }),
      button('Next', next, { key: 'n', className: 'primary' })));
}

/** @param {string} text @param {number | null} flag @param {number | null} reviewed */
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
function details({ summary, model, levels, reviews, final_time_qc: finalTime, final_position_qc: finalPosition }) {
  const standing = reviews.filter((review) => review.undone_by === null);
  const isTimeReviewed = standing.some((review) => review.time_qc !== null);
  const isPositionReviewed = standing.some((review) => review.position_qc !== null);
  return card('Details', facts([
    ['Measured', withFlag(minute(summary.time), summary.time_qc, isTimeReviewed ? finalTime : null)],
    ['Position', withFlag(position(summary), summary.position_qc, isPositionReviewed ? finalPosition : null)],
    ['Levels', `${levels.pres.length}${summary.centre ? `, from ${summary.centre}` : ''}`],
    ['Score', summary.score === null ? 'none' : `${summary.score.toFixed(3)} (higher is more likely sound)`],
    ['Model', model],
  ]));
}
