import { position } from '../format.js';
import { axis, byDecision, draw, openOnClick } from './plot.js';

/** @type {Promise<{ x: Values, y: Values }> | undefined} */
let outlines;

/** @param {number[]} shifts Copies of the world, in degrees east. @returns {Promise<Plotly.Data[]>} */
async function land(shifts) {
  outlines ??= fetch('/assets/land.json').then((response) => response.json());
  const { x, y } = await outlines;
  return shifts.map((shift) => ({
    x: x.map((longitude) => (longitude === null ? null : longitude + shift)),
    y,
    mode: 'lines',
    fill: 'toself',
    fillcolor: '#dfdcd3',
    line: { color: '#b9b5a8', width: 0.6, simplify: false },
    hoverinfo: 'skip',
    showlegend: false,
  }));
}

/** @param {ProfileRow} row */
const isOnGlobe = (row) => Math.abs(row.latitude ?? Infinity) <= 90 && Math.abs(row.longitude ?? Infinity) <= 180;

/** @param {ProfileRow[]} rows @param {number} centre Longitudes are moved to within half a turn of this. */
function placed(rows, centre) {
  const known = rows.filter(isOnGlobe);
  const east = (/** @type {ProfileRow} */ row) => Number(row.longitude) - 360 * Math.round((Number(row.longitude) - centre) / 360);
  const markers = byDecision(known, (row) => [east(row), row.latitude]).map((trace) => ({ ...trace, hovertemplate: '%{text}<extra></extra>' }));
  return { known, markers, x: known.map(east), y: known.map((row) => Number(row.latitude)) };
}

const sea = { plot_bgcolor: '#eff6fa', showlegend: true };

/** @param {HTMLElement} area @param {ProfileRow[]} rows */
export async function drawWorld(area, rows) {
  openOnClick(await draw(area, [...await land([0]), ...placed(rows, 0).markers], {
    ...sea,
    xaxis: axis('', { range: [-180, 180], ticksuffix: '°', constrain: 'domain' }),
    yaxis: axis('', { range: [-80, 85], ticksuffix: '°', scaleanchor: 'x', constrain: 'domain' }),
  }));
}

/** @param {HTMLElement} area @param {ProfileRow[]} rows One float's profiles, in order. */
export async function drawTrack(area, rows) {
  const { known, markers, x, y } = placed(rows, rows.find(isOnGlobe)?.longitude ?? 0);
  const around = (/** @type {number[]} */ values) => (values.length > 0 ? [Math.min(...values) - 2, Math.max(...values) + 2] : [-90, 90]);

  /** @type {Plotly.Data} */
  const track = { x, y, mode: 'lines', line: { color: '#8fa3af', width: 1 }, hoverinfo: 'skip', showlegend: false };
  openOnClick(await draw(area, [...await land([-360, 0, 360]), track, ...markers], {
    ...sea,
    xaxis: axis('Longitude (°E)', { range: around(x) }),
    yaxis: axis('Latitude (°N)', { range: around(y), scaleanchor: 'x' }),
    annotations: known.slice(-1).map((row) => ({ x: x.at(-1), y: y.at(-1), text: `last: ${position(row)}`, arrowhead: 0, arrowwidth: 1, bgcolor: '#ffffffcc' })),
  }));
}
