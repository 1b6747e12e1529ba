import { call } from '../api.js';
import { box, card, element, empty, fill, heading } from '../dom.js';
import { count, day } from '../format.js';
import { drawTrack } from '../plots/map.js';
import { axis, byDecision, draw, openOnClick, plotArea } from '../plots/plot.js';
import { profileTable } from '../table.js';

const flaggedShown = 10;

/** @param {HTMLElement} main */
export async function showFloat(main) {
  /** @type {FloatDetail} */
  const float = await call(location.pathname.replace(/\/$/, ''));
  const { platform, profiles, sections, deep_salinity: deep } = float;
  const flagged = profiles.filter((row) => row.decision === 'bad' || row.decision === 'suspect');
  const queue = `?${new URLSearchParams({ float: platform })}`;
  const [track, scores, drift, temp, psal] = ['Track', 'Score by cycle', 'Deep salinity', 'Temperature section', 'Salinity section'].map((name) => plotArea(name));
  const corrected = profiles.filter((row) => row.profile === 0 && row.psal_correction !== null);
  const corrections = plotArea('Salinity correction by cycle');
  const noSalinity = () => empty('No salinity', 'This float reports none.');
  fill(main,
    heading(`Float ${platform}`,
      element('span', { className: 'quiet' }, `${count(profiles.length)} profiles, ${day(profiles[0].time)} to ${day(profiles[profiles.length - 1].time)}`),
      flagged.length > 0 && element('a', { className: 'end button', href: `/queue${queue}` }, `Review its ${count(flagged.length)} flagged`)),
    box('halves', card('Track', track), card('Score by cycle', scores)),
    card(deep ? `Raw salinity at ${count(deep.pres)} dbar` : 'Deep salinity', deep ? drift : noSalinity()),
    corrected.length > 0 && card('Salinity correction, with its error', corrections),
    box('halves', card('Temperature (°C)', temp), card('Practical salinity', deep ? psal : noSalinity())),
    flagged.length > 0 && card('Latest flagged profiles', profileTable(flagged.slice(-flaggedShown).reverse(), queue)));

  await drawTrack(track, profiles);
  openOnClick(await draw(scores, byDecision(profiles, (row) => [row.cycle, row.score]), {
    showlegend: true, xaxis: axis('Cycle'), yaxis: axis('Score (higher is sounder)'),
  }));
  if (corrected.length > 0) {
    await drawCorrections(corrections, corrected);
  }

  await drawSection(temp, sections, 'temp', 'Cividis');
  if (deep) {
    await drawDrift(drift, float, deep.psal);
    await drawSection(psal, sections, 'psal', 'Viridis');
  }
}

/** @param {HTMLElement} area @param {ProfileRow[]} rows */
async function drawCorrections(area, rows) {
  /** @type {Plotly.Data} */
  const errors = {
    x: rows.map((row) => row.cycle), y: rows.map((row) => row.psal_correction), mode: 'none', showlegend: false, hoverinfo: 'skip',
    error_y: { type: 'data', array: rows.map((row) => row.psal_correction_error), color: '#b9c5cd', thickness: 1, width: 0 },
  };
  const markers = byDecision(rows, (row) => [row.cycle, row.psal_correction]);
  openOnClick(await draw(area, [errors, ...markers], { showlegend: true, xaxis: axis('Cycle'), yaxis: axis('To add to raw salinity') }));
}

/** The values at some shares of the way through those that are known. @param {Values} values @param {number[]} shares */
function quantiles(values, ...shares) {
  const sorted = values.filter((value) => value !== null).sort((a, b) => a - b);
  return shares.map((share) => sorted[Math.round(share * (sorted.length - 1))]);
}

/** @param {HTMLElement} area @param {FloatDetail['sections']} sections @param {'temp' | 'psal'} parameter @param {string} colorscale */
function drawSection(area, sections, parameter, colorscale) {
  // A few wild values would otherwise take the whole scale.
  const [zmin, zmax] = quantiles(sections[parameter].flat(), 0.02, 0.98);
  return draw(area, [{
    type: 'heatmap', x: sections.cycles, y: sections.pres, z: sections[parameter], zmin, zmax, colorscale,
    colorbar: { thickness: 12, outlinewidth: 0 }, hovertemplate: 'cycle %{x}, %{y} dbar: %{z}<extra></extra>',
  }], { xaxis: axis('Cycle'), yaxis: axis('Pressure (dbar)', { autorange: 'reversed' }) });
}

/** @param {HTMLElement} area @param {FloatDetail} float @param {Values} salinities */
async function drawDrift(area, { profiles, sections }, salinities) {
  const earlyCycles = 20;
  const rows = sections.cycles.flatMap((cycle) => profiles.findLast((row) => row.cycle === cycle && row.profile === 0) ?? []);
  const hasTimes = rows.some((row) => row.time !== null);
  const markers = byDecision(rows, (row) => [hasTimes ? row.time : row.cycle, salinities[rows.indexOf(row)]]);
  const early = salinities.filter((value) => value !== null).slice(0, earlyCycles);
  const [baseline] = quantiles(early, 0.5);
  const places = rows.map((row) => (hasTimes ? row.time : row.cycle)).filter((place) => place !== null);

  /** @type {Plotly.Data} */
  const line = {
    name: `median of its first ${early.length} cycles`, x: [places[0], places[places.length - 1]], y: [baseline, baseline],
    mode: 'lines', line: { color: '#55656f', width: 1, dash: 'dash' }, hoverinfo: 'skip',
  };

  // One wild value would flatten any drift, so the first view leaves those out.
  const [low, high] = quantiles(salinities, 0.04, 0.96);
  const range = [low - 0.25 * (high - low) - 0.01, high + 0.25 * (high - low) + 0.01];
  const hidden = salinities.filter((value) => value !== null && (value < range[0] || value > range[1])).length;
  const xTitle = [!hasTimes && 'Cycle', hidden > 0 && `${hidden} off the scale: double-click to see all`].filter(Boolean).join('; ');
  openOnClick(await draw(area, [line, ...markers], { xaxis: axis(xTitle), yaxis: axis('Practical salinity', { range }) }));
}
