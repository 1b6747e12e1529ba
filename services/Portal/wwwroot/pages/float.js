import { call } from '../api.js';
import { box, button, card, element, empty, fill, heading, quiet } from '../dom.js';
import { count, counted, day } from '../format.js';
import { drawCorrections, drawDrift, drawFlags, drawRawDeep, drawSection } from '../plots/float.js';
import { drawTrack } from '../plots/map.js';
import { axis, byDecision, draw, openOnClick, plotted } from '../plots/plot.js';
import { navigate } from '../router.js';
import { profileTable } from '../table.js';
import { calibrationPanel } from './calibration.js';
import { findingPath, findings } from './floatQueue.js';
import { endQueue, queueFilters, returnToQueue } from './queueAddress.js';
import { alertList, rangePanel } from './rangeReview.js';

const flaggedShown = 10;
const mostAlerts = 500;

/** @param {HTMLElement} main */
export async function showFloat(main) {
  /** @type {FloatDetail} */
  const float = await call(location.pathname.replace(/\/$/, ''));
  const { platform, profiles, sections, alerts } = float;
  const flagged = profiles.filter((row) => row.decision === 'bad' || row.decision === 'suspect');
  const queue = `?${new URLSearchParams({ float: platform, with_delayed: 'true' })}`;
  const hasCorrections = profiles.some((row) => row.psal_correction !== null);
  const filters = queueFilters();
  fill(main,
    heading(`Float ${platform}`,
      element('span', { className: 'quiet' }, `${counted(profiles.length, 'profile')}, ${day(profiles[0].time)} to ${day(profiles[profiles.length - 1].time)}`),
      box('end actions',
        flagged.length > 0 && element('a', { className: 'button', href: `/queue${queue}` }, `Its ${count(flagged.length)} flagged`),
        button('Queue', () => returnToQueue(filters), { key: 'q' }),
        button('Next alert', () => openNextAlert(platform, filters), { key: 'n', className: 'primary' }))),
    alerts.length > 0 && card(null, alertList(alerts)),
    box('beside',
      box('stack',
        deepCard(float),
        card('Flags by cycle',
          plotted('Flags of the model, the file and the reviews, and the final ones', (area) => drawFlags(area, float), 'low'),
          quiet('A mark is larger the more of the levels it flags.'))),
      rangePanel(float)),
    calibrationPanel(platform),
    box('halves',
      hasCorrections && card('Salinity correction, with its error', plotted('Salinity correction by cycle', (area) => drawCorrections(area, float))),
      card('Score by cycle', plotted('Score by cycle', (area) => drawScores(area, profiles))),
      card('Temperature (°C)', plotted('Temperature section', (area) => drawSection(area, sections, 'temp'))),
      float.deep_salinity && card('Practical salinity', plotted('Salinity section', (area) => drawSection(area, sections, 'psal')))),
    card('Track', plotted('Track', (area) => drawTrack(area, profiles))),
    flagged.length > 0 && card('Latest flagged profiles', profileTable(flagged.slice(-flaggedShown).reverse(), queue)));
}

/** @param {FloatDetail} float */
function deepCard(float) {
  const { drift, deep_salinity: deep, profiles, alerts } = float;
  if (drift) {
    return card(`Salinity at ${count(drift.pres)} dbar against the reference`,
      plotted('Deep salinity against the reference', (area) => drawDrift(area, drift, profiles, alerts).then(openOnClick), 'medium'));
  }

  return deep
    ? card(`Raw salinity at ${count(deep.pres)} dbar`, plotted('Deep salinity', (area) => drawRawDeep(area, float, deep.psal)),
      quiet('The model has no reference for this float.'))
    : card('Deep salinity', empty('No salinity', 'This float reports none.'));
}

/** @param {HTMLElement} area @param {ProfileRow[]} profiles */
async function drawScores(area, profiles) {
  openOnClick(await draw(area, byDecision(profiles, (row) => [row.cycle, row.score]), {
    showlegend: true, xaxis: axis('Cycle'), yaxis: axis('Score (higher is sounder)'),
  }));
}

/** The one after this float's in the queue, or the first if it has none. @param {string} platform @param {URLSearchParams} filters */
async function openNextAlert(platform, filters) {
  /** @param {Record<string, string>} more */
  const alerts = async (more) => (await findings(filters, { limit: `${mostAlerts}`, ...more })).items.filter((row) => row.alert);

  // A float that has just been reviewed has left the queue, so its place is taken from a list that keeps it.
  const [waiting, all] = await Promise.all([alerts({}), alerts({ with_reviewed: 'true' })]);
  const place = all.findLastIndex((row) => row.platform === platform);
  const passed = new Set(all.slice(0, place + 1).map((row) => row.platform));
  const next = waiting.find((row) => !passed.has(row.platform));
  await (next ? navigate(findingPath(next, filters)) : endQueue(filters, 'alert'));
}
