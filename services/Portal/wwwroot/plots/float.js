import { profileName } from '../api.js';
import { cycleName, looks } from '../format.js';
import { atEdge, band, climatologyLook, holds, offScaleMarker, outline, spreads } from './evidence.js';
import { axis, byDecision, draw, openOnClick } from './plot.js';

/** @type {[keyof CycleFlags, string][]} */
const opinions = [['model', 'Model'], ['file', 'File'], ['delayed_mode', 'Delayed'], ['review', 'Review'], ['final', 'Final']];

// The plots by cycle that stand above each other share these, so that a cycle lies at one place in both.
const margin = { t: 28, r: 8, b: 40, l: 70 };

/** @param {ProfileRow[]} profiles */
function cycleAxis(profiles) {
  const first = profiles[0].cycle;
  const last = profiles[profiles.length - 1].cycle;
  const room = 0.5 + 0.015 * (last - first);
  return axis('Cycle', { range: [first - room, last + room], automargin: false });
}

/** The ascent, where there is one. @param {ProfileRow[]} profiles */
const primaryByCycle = (profiles) => new Map(profiles.filter((row) => row.profile === 0).map((row) => [row.cycle, row]));

/** @param {AlertRow[]} alerts @returns {Partial<Plotly.Layout>} */
function onsets(alerts) {
  const named = alerts.find((alert) => alert.open) ?? alerts.at(-1);
  return {
    shapes: alerts.flatMap((alert) => [
      { type: 'rect', yref: 'paper', x0: alert.first_cycle - 0.5, x1: alert.last_cycle + 0.5, y0: 0, y1: 1, fillcolor: '#b3261e0a', line: { width: 0 }, layer: 'below' },
      { type: 'line', yref: 'paper', x0: alert.first_cycle - 0.5, x1: alert.first_cycle - 0.5, y0: 0, y1: 1, line: { color: looks.bad.colour, width: 1.5, dash: 'dash' } },
    ]),
    annotations: named && [{
      x: named.first_cycle - 0.5, y: 1, yref: 'paper', yanchor: 'top', showarrow: false, bgcolor: '#ffffffd9',
      text: `onset: ${named.first_cycle}`, font: { color: looks.bad.colour },
    }],
  };
}

/**
 * Deep salinity beside the reference, with what the estimated correction makes of it.
 * @param {HTMLElement} area @param {Drift} drift @param {ProfileRow[]} profiles One float's. @param {AlertRow[]} alerts
 */
export function drawDrift(area, { cycles, range }, profiles, alerts) {
  const rows = primaryByCycle(profiles);
  const raw = new Map(cycles.map(({ cycle, psal }) => [cycle, psal]));
  const numbers = cycles.map(({ cycle }) => cycle);
  const expected = cycles.map((cycle) => cycle.expected);
  const { along, across } = outline(numbers, expected, cycles.map((cycle) => cycle.spread));
  const inView = [...rows.values()].filter((row) => holds(range, raw.get(row.cycle) ?? null));
  const offScale = [...rows.values()].filter((row) => !inView.includes(row));
  const corrected = inView.filter((row) => row.psal_correction && raw.has(row.cycle));

  /** @type {Plotly.Data[]} */
  const traces = [
    band(along, across, climatologyLook.band),
    { name: `reference ± ${spreads} s.d.`, x: numbers, y: expected, mode: 'lines', line: { color: climatologyLook.colour, width: 1.5 }, hoverinfo: 'y' },
    {
      name: 'corrected ± error', mode: 'markers', marker: { symbol: 'circle-open', color: '#44525b', size: 5 }, hoverinfo: 'y',
      x: corrected.map((row) => row.cycle),
      y: corrected.map((row) => Number(raw.get(row.cycle)) + Number(row.psal_correction)),
      error_y: { type: 'data', array: corrected.map((row) => row.psal_correction_error), color: '#9aa9b3', thickness: 1, width: 0 },
    },
    ...byDecision(inView, (row) => [row.cycle, raw.get(row.cycle) ?? null]),
    {
      name: 'off the scale', mode: 'markers', marker: offScaleMarker, hovertemplate: '%{text}<extra></extra>',
      x: offScale.map((row) => row.cycle),
      y: offScale.map((row) => atEdge(range, raw.get(row.cycle) ?? null)),
      text: offScale.map((row) => `cycle ${row.cycle}: ${raw.get(row.cycle)}`),
      customdata: offScale.map(profileName),
    },
  ];
  return draw(area, traces, {
    ...onsets(alerts), margin, showlegend: true,
    xaxis: cycleAxis(profiles), yaxis: axis('Practical salinity', { range: [range.least, range.most] }),
  });
}

/** For a model without a reference. @param {HTMLElement} area @param {FloatDetail} float @param {Values} salinities */
export async function drawRawDeep(area, { profiles, sections, alerts }, salinities) {
  const [low, high] = quantiles(salinities, 0.04, 0.96);
  const room = 0.25 * (high - low) + 0.01;
  const range = { least: low - room, most: high + room };
  const markers = byDecision([...primaryByCycle(profiles).values()], (row) => [row.cycle, atEdge(range, salinities[sections.cycles.indexOf(row.cycle)])]);
  openOnClick(await draw(area, markers, {
    ...onsets(alerts), margin, xaxis: cycleAxis(profiles),
    yaxis: axis('Practical salinity (outliers at the edge)', { range: [range.least, range.most] }),
  }));
}

/** A row of marks for each who has judged the float. @param {HTMLElement} area @param {FloatDetail} float */
export async function drawFlags(area, { profiles, flags }) {
  const shown = opinions.filter(([source]) => source !== 'delayed_mode' || flags.some((one) => one.delayed_mode));
  const marks = shown.flatMap(([source, label]) => profiles.flatMap((row, place) => {
    const summary = flags[place][source];
    return summary ? [{ row, label, ...summary }] : [];
  }));

  /** @param {number} flag @param {Verdict} verdict @returns {Plotly.Data} */
  function trace(flag, verdict) {
    const own = marks.filter((mark) => mark.flag === flag);
    return {
      name: flag === 1 ? 'nothing flagged' : `flag ${flag}`, mode: 'markers', hovertemplate: '%{text}<extra></extra>',
      x: own.map(({ row }) => row.cycle),
      y: own.map(({ label }) => label),
      customdata: own.map(({ row }) => profileName(row)),
      text: own.map(({ row, share }) => `cycle ${cycleName(row)}: ${Math.ceil(100 * share)}% of the levels flagged`),
      marker: { symbol: looks[verdict].symbol, color: looks[verdict].colour, opacity: 1, line: { width: 0 }, size: own.map(({ share }) => (flag === 1 ? 3 : 6) + 5 * share) },
    };
  }

  openOnClick(await draw(area, [trace(1, 'good'), trace(3, 'suspect'), trace(4, 'bad')], {
    margin, showlegend: true, xaxis: cycleAxis(profiles),
    yaxis: axis('', { type: 'category', categoryarray: shown.map(([, label]) => label), range: [shown.length - 0.5, -0.5] }),
  }));
}

/** @param {HTMLElement} area @param {FloatDetail} float */
export async function drawCorrections(area, { profiles, alerts }) {
  const rows = profiles.filter((row) => row.profile === 0 && row.psal_correction !== null);

  // A sensor that has failed outright would hide the drift that came before.
  const plausible = rows.map((row) => Number(row.psal_correction)).filter((size) => Math.abs(size) < 1);
  const range = { least: 1.2 * Math.min(-0.03, ...plausible), most: 1.2 * Math.max(0.03, ...plausible) };
  const inView = rows.filter((row) => holds(range, row.psal_correction));
  const offScale = rows.filter((row) => !holds(range, row.psal_correction));

  /** @type {Plotly.Data[]} */
  const traces = [
    {
      x: inView.map((row) => row.cycle), y: inView.map((row) => row.psal_correction), mode: 'none', showlegend: false, hoverinfo: 'skip',
      error_y: { type: 'data', array: inView.map((row) => row.psal_correction_error), color: '#b9c5cd', thickness: 1, width: 0 },
    },
    ...byDecision(inView, (row) => [row.cycle, row.psal_correction]),
    {
      name: 'off the scale', mode: 'markers', marker: offScaleMarker, hovertemplate: '%{text}<extra></extra>',
      x: offScale.map((row) => row.cycle),
      y: offScale.map((row) => atEdge(range, row.psal_correction)),
      text: offScale.map((row) => `cycle ${row.cycle}: ${row.psal_correction}`),
      customdata: offScale.map(profileName),
    },
  ];
  openOnClick(await draw(area, traces, {
    ...onsets(alerts), showlegend: true, xaxis: axis('Cycle'), yaxis: axis('To add to raw salinity', { range: [range.least, range.most] }),
  }));
}

/** @param {HTMLElement} area @param {FloatDetail['sections']} sections @param {'temp' | 'psal'} parameter */
export function drawSection(area, sections, parameter) {
  const columns = withGaps(sections.cycles);
  const z = sections[parameter].map((row) => columns.map(({ place }) => (place === null ? null : row[place])));

  // Wild values would otherwise take the whole scale.
  const possible = parameter === 'temp' ? { least: -2.5, most: 40 } : { least: 2, most: 41 };
  const [zmin, zmax] = quantiles(z.flat().filter((value) => holds(possible, value)), 0.02, 0.98);
  return draw(area, [{
    type: 'heatmap', x: columns.map(({ cycle }) => cycle), y: sections.pres, z, zmin, zmax, hoverongaps: false,
    colorscale: parameter === 'temp' ? 'Cividis' : 'Viridis',
    colorbar: { thickness: 12, outlinewidth: 0 }, hovertemplate: 'cycle %{x}, %{y} dbar: %{z}<extra></extra>',
  }], { xaxis: axis('Cycle', { showgrid: false }), yaxis: axis('Pressure (dbar)', { autorange: 'reversed', showgrid: false }) });
}

/** A heat map stretches a column to its neighbours, so each end of a gap gets an empty one. @param {number[]} cycles */
function withGaps(cycles) {
  const [usualStep] = quantiles(cycles.slice(1).map((cycle, place) => cycle - cycles[place]), 0.25);
  return cycles.flatMap((cycle, place) => {
    const next = cycles[place + 1] ?? cycle;
    const ends = next - cycle >= 2 * usualStep ? new Set([cycle + usualStep, next - usualStep]) : [];
    return [{ cycle, place }, ...[...ends].map((end) => ({ cycle: end, place: null }))];
  });
}

/** The values at some shares of the way through those that are known. @param {Values} values @param {number[]} shares */
function quantiles(values, ...shares) {
  const sorted = values.filter((value) => value !== null).sort((a, b) => a - b);
  return shares.map((share) => sorted[Math.round(share * (sorted.length - 1))]);
}
