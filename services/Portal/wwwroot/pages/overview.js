import { warn } from '../actions.js';
import { call } from '../api.js';
import { box, button, card, element, empty, facts, field, fill, heading, list, quiet, select } from '../dom.js';
import { alertName, badge, count, day, looks, minute, percent, signed, verdicts } from '../format.js';
import { drawWorld } from '../plots/map.js';
import { axis, draw, plotted } from '../plots/plot.js';
import { cell, table } from '../table.js';
import { alertPath } from './floatQueue.js';

const refreshMilliseconds = 2000;
const alertsShown = 8;

/** @type {Record<Verdict, Plotly.Pattern['shape']>} */
const hatching = { good: '', unscored: '.', suspect: '/', bad: 'x' };

/** @param {HTMLElement} main @param {AbortSignal} left */
export async function showOverview(main, left) {
  const [tiles, pipeline, caption, nothing] = [box('tiles'), box('stack'), quiet(), box('')];
  const span = select('days', [['36500', 'All time'], ['365', 'The last year of data'], ['30', 'The last 30 days of data']]);
  const openAlerts = alertCard();
  let drawn = '';
  let failure = '';
  let [status, alerts] = await loadStatus();
  const map = plotted('World map of recent profiles by decision', keepFresh, 'world');
  const history = plotted('Decisions over time', () => Promise.resolve());
  const timeline = card(null, box('heading', element('h2', {}, 'Decisions by date of measurement'), box('end', field('Span', span))), history);
  fill(main,
    heading('Overview'), nothing, openAlerts.node, tiles,
    box('beside', card('Recent profiles', map, caption), pipeline), timeline);

  function showStatus() {
    const total = Object.values(status.decisions).reduce((sum, number) => sum + number);
    fill(tiles, ...decisionTiles(status.decisions, total));
    fill(pipeline, ...pipelineCards(status));
    fill(nothing, total === 0 && card(null, empty('No decisions yet', "Run 'argoqc replay FOLDER' or 'argoqc watch' on this store, and they appear here as they are made.")));
    openAlerts.update(alerts);
    nothing.hidden = total > 0;
    timeline.hidden = total === 0;
    openAlerts.node.hidden = total === 0;
  }

  async function refresh() {
    [status, alerts] = await loadStatus();
    showStatus();
    const state = JSON.stringify([status.decisions, span.value]);
    if (state === drawn) {
      return;
    }

    /** @type {Overview} */
    const overview = await call(`/overview?days=${span.value}`);
    const { recent } = overview;
    fill(caption, recent.length > 0 && `The ${count(recent.length)} latest, from ${day(recent[recent.length - 1].time)} to ${day(recent[0].time)}. Click one to open it.`);
    if (!left.aborted) {
      await Promise.all([drawWorld(map, recent), !timeline.hidden && drawCounts(history, overview)]);
      drawn = state;
    }
  }

  /** It speaks only when the portal goes or comes back, so that other messages stay. */
  async function tryRefresh() {
    const message = await refresh().then(() => '', (error) => error.message);
    if (message !== failure && !left.aborted) {
      warn(message);
    }

    failure = message;
  }

  async function keepFresh() {
    if (left.aborted) {
      return;
    }

    if (!document.hidden) {
      await tryRefresh();
    }

    setTimeout(keepFresh, refreshMilliseconds);
  }

  span.onchange = tryRefresh;
  showStatus();
}

/** @returns {Promise<[Status, AlertRow[]]>} */
const loadStatus = () => Promise.all([call('/status'), call('/alerts?open=true')]);

/** The open alerts. They are drawn again only when they change, since that takes the focus from a row. */
function alertCard() {
  const node = card(null);
  let drawn = '';
  let showsAll = false;

  /** @param {AlertRow[]} alerts */
  function update(alerts) {
    const state = JSON.stringify([alerts, showsAll]);
    if (state === drawn) {
      return;
    }

    function showAll() {
      showsAll = true;
      update(alerts);
    }

    drawn = state;
    const shown = showsAll ? alerts : alerts.slice(0, alertsShown);
    fill(node,
      element('h2', {}, 'Open alerts'),
      alerts.length > 0 ? alertTable(shown) : quiet('None: no sensor is failing at present.'),
      shown.length < alerts.length && box('actions', button(`Show all ${count(alerts.length)}`, showAll)));
  }

  return { node, update };
}

/** @param {AlertRow[]} alerts */
function alertTable(alerts) {
  return table(['Fault', 'Float', 'Raised', 'Size now', 'Began', 'Last profile', 'Why it was raised'], alerts.map((alert) => [
    cell(element('a', { className: 'row', href: alertPath(alert) }, alertName(alert))),
    cell(alert.platform),
    cell(day(alert.raised_time), 'raised'),
    cell(alert.size === null ? null : signed(alert.size), 'size now'),
    cell(`${day(alert.first_time)}, cycle ${alert.first_cycle}`, 'began'),
    cell(day(alert.last_time), 'last profile'),
    element('td', { className: 'prose' }, alert.reason),
  ]));
}

/** @param {Counts} counts @param {number} total */
function decisionTiles(counts, total) {
  return /** @type {Verdict[]} */ (['good', 'suspect', 'bad', 'unscored']).map((verdict) => card(null,
    badge(verdict),
    element('strong', {}, count(counts[verdict])),
    quiet(total > 0 ? `${percent(counts[verdict] / total)} of profiles` : 'none yet')));
}

/** @param {Status} status */
function pipelineCards({ pipeline, failures }) {
  /** @type {[string, Content][]} */
  const lanes = pipeline.lanes.map(({ lane, files, profiles, lag_seconds: lag }) => [
    lane === 'live' ? 'Live' : 'Replay',
    files + profiles === 0 ? 'nothing waiting' : `${count(files)} files and ${count(profiles)} profiles waiting; lag ${lag.toFixed(1)} s`,
  ]);

  /** @type {[string, Content][]} */
  const sources = pipeline.sources.map(({ source, polled_at: polled }) => ['Source', `${source}, ${polled ? `polled ${minute(polled)}` : 'not polled yet'}`]);
  const failed = pipeline.parked_files + pipeline.parked_profiles + pipeline.missing_files;
  return [
    card('Pipeline', facts([['Model', element('a', { href: '/models' }, pipeline.model ?? 'none yet')], ...lanes, ...sources])),
    card('Failures',
      element('p', {}, failed === 0 ? 'None.' : `${count(pipeline.parked_files)} files and ${count(pipeline.parked_profiles)} profiles are parked, and ${count(pipeline.missing_files)} listed files are missing.`),
      box('quiet', list(failures.slice(0, 4).map(({ name, cause }) => `${name}: ${cause}`))),
      failed > 0 && quiet("'argoqc status' lists them, and 'argoqc retry' tries again.")),
  ];
}

/** @param {HTMLElement} area @param {Overview} overview */
function drawCounts(area, { counts, period }) {
  /** @type {Plotly.Data[]} */
  const bars = verdicts.toReversed().map((verdict) => ({
    type: 'bar',
    name: verdict,
    x: counts.map(({ start }) => start),
    y: counts.map(({ decisions }) => decisions[verdict]),
    marker: { color: verdict === 'unscored' ? '#c3ccd2' : looks[verdict].colour, pattern: { shape: hatching[verdict], size: 5, solidity: 0.15, fillmode: 'overlay' } },
  }));
  return draw(area, bars, {
    barmode: 'stack', bargap: 0.1, hovermode: 'x unified', uirevision: counts[0]?.start,
    xaxis: axis('', { type: 'date' }), yaxis: axis(`Profiles a ${period}`),
  });
}
