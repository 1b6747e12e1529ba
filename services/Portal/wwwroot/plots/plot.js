import { attempt, warn } from '../actions.js';
import { profileName } from '../api.js';
import { box } from '../dom.js';
import { cycleName, day, looks, verdicts } from '../format.js';
import { navigate } from '../router.js';

/** @type {Promise<unknown> | undefined} */
let library;

/** @type {Promise<unknown>} */
let drawing = Promise.resolve();

/** @type {{ path: string, byPlot: Record<string, object | undefined> }} */
let zooms = { path: '', byPlot: {} };

/** The library is large, so only a page with plots loads it. */
function loadLibrary() {
  library ??= new Promise((resolve, reject) => {
    document.head.append(Object.assign(document.createElement('script'), { src: '/assets/plotly.min.js', onload: resolve, onerror: () => reject(new Error('The plots could not be loaded.')) }));
  });
  return library;
}

/** @param {string} description What it shows, for those who cannot see it. @param {string} [size] */
const plotArea = (description, size = '') => Object.assign(box(`plot ${size}`), { role: 'figure', ariaLabel: description });

/**
 * An area that is drawn once it is on the page. Plots take their turns in the background, so no key waits for them, and those of a page
 * that the user has left are passed over.
 * @param {string} description @param {(area: HTMLElement) => Promise<unknown>} paint @param {string} [size]
 */
export function plotted(description, paint, size = '') {
  const area = plotArea(description, size);
  drawing = drawing
    .then(loadLibrary)
    .then(() => new Promise((resolve) => { setTimeout(resolve); }))
    .then(() => area.isConnected && paint(area))
    .then(() => keepZoom(area))
    .catch((error) => area.isConnected && warn(error.message));
  return area;
}

/** A review shows its page afresh, and the reviewer's zoom must outlast that. @param {HTMLElement} area */
function keepZoom(area) {
  if (!area.matches('.js-plotly-plot') || !location.pathname.match(/^\/(profiles|floats)\//)) {
    return undefined;
  }

  if (zooms.path !== location.pathname) {
    zooms = { path: location.pathname, byPlot: {} };
  }

  const { byPlot } = zooms;
  const name = `${area.ariaLabel}`;
  const plot = /** @type {Plotly.PlotlyHTMLElement} */ (area);
  plot.on('plotly_relayout', (change) => {
    const ofRanges = Object.entries(change).filter(([property]) => property.includes('range'));
    const ends = ofRanges.filter(([property]) => property.endsWith(']'));
    if (ofRanges.length > 0) {
      byPlot[name] = ends.length > 0 ? { ...byPlot[name], ...Object.fromEntries(ends) } : undefined;
    }
  });
  return byPlot[name] && Plotly.relayout(plot, { ...byPlot[name] });
}

export const plotsDrawn = () => drawing;

/** A plot listens to the window, and would outlive its page. @param {Element} container */
export function clearPlots(container) {
  container.querySelectorAll('.js-plotly-plot').forEach((plot) => Plotly.purge(/** @type {HTMLElement} */ (plot)));
}

/** Plotly reads a little HTML in its labels. @param {string} text */
export const plain = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

/** @param {string} title @param {Partial<Plotly.LayoutAxis>} [more] @returns {Partial<Plotly.LayoutAxis>} */
export const axis = (title, more = {}) => ({ title: { text: title, standoff: 6 }, gridcolor: '#e8edf0', zeroline: false, automargin: true, ...more });

/**
 * Draws a plot, or updates it and keeps the user's zoom.
 * @param {HTMLElement} area
 * @param {Plotly.Data[]} traces
 * @param {Partial<Plotly.Layout>} layout
 * @param {'zoom' | 'select'} [drag] What dragging does, until the user picks another tool.
 */
export async function draw(area, traces, layout, drag = 'zoom') {
  /** @type {Plotly.ModeBarDefaultButtons[]} */
  const tools = drag === 'select' ? ['select2d'] : [];
  await loadLibrary();
  return Plotly.react(area, traces, {
    font: { family: getComputedStyle(area).fontFamily, size: 12, color: '#17252f' },
    margin: { t: 28, r: 8, b: 8, l: 8 },
    legend: { orientation: 'h', x: 0, y: 1, yref: 'container', yanchor: 'top', traceorder: 'normal' },
    hovermode: 'closest',
    uirevision: 'kept',

    // On a touch screen a drag must scroll the page, until the user picks a tool.
    dragmode: matchMedia('(pointer: coarse)').matches ? false : drag,
    ...layout,
  }, { responsive: true, displaylogo: false, modeBarButtons: [[...tools, 'zoom2d', 'pan2d', 'resetScale2d', 'toImage']] });
}

/**
 * A trace of markers for each decision.
 * @param {ProfileRow[]} rows
 * @param {(row: ProfileRow) => [Plotly.Datum, Plotly.Datum]} place
 * @returns {Plotly.Data[]}
 */
export const byDecision = (rows, place) => verdicts.flatMap((verdict) => {
  const own = rows.filter((row) => row.decision === verdict && !place(row).includes(null));
  return own.length === 0 ? [] : [{
    name: verdict,
    mode: 'markers',
    x: own.map((row) => place(row)[0]),
    y: own.map((row) => place(row)[1]),
    customdata: own.map(profileName),
    text: own.map((row) => `${plain(row.platform)}, cycle ${cycleName(row)}<br>${day(row.time)}: ${row.decision}`),
    hovertemplate: '%{text}<br>%{y}<extra></extra>',
    marker: { symbol: looks[verdict].symbol, color: looks[verdict].colour, size: verdict === 'good' || verdict === 'unscored' ? 5 : 8 },
  }];
});

/** Makes a click on a marker of {@link byDecision} open its profile. @param {Plotly.PlotlyHTMLElement} plot */
export function openOnClick(plot) {
  plot.removeAllListeners('plotly_click');
  plot.on('plotly_click', ({ points: [point] }) => point.customdata && attempt(() => navigate(`/profiles/${point.customdata}`)));
}
