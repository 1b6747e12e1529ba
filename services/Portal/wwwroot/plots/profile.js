import { box, element } from '../dom.js';
import { looks } from '../format.js';
import { atEdge, band, climatologyLook, historyLook, holds, offScaleMarker, outline, spreads } from './evidence.js';
import { axis, draw, plotted } from './plot.js';

/** @typedef {(parameters: Parameter[], pressures: number[]) => void} Picker Hears of the levels that the user clicks or drags over. */

const titles = { pres: 'Pressure (dbar)', temp: 'Temperature (°C)', psal: 'Practical salinity' };

/** Temperature and salinity against pressure, and the T-S diagram, with their key. @param {ProfilePlots} plots @param {Picker} [pick] */
export function profilePlots(plots, pick) {
  return box('',
    box('thirds',
      plotted('Temperature against pressure', (area) => drawAgainstPressure(area, plots, 'temp', pick), 'tall'),
      plotted('Salinity against pressure', (area) => drawAgainstPressure(area, plots, 'psal', pick), 'tall'),
      plotted('T-S diagram with density contours', (area) => drawDiagram(area, plots, pick), 'tall')),
    key(plots));
}

/** @param {ProfilePlots} plots @param {Parameter} parameter */
function valueAxis({ axes }, parameter) {
  const { least, most } = axes[parameter];
  return axis(titles[parameter], { range: parameter === 'pres' ? [most, least] : [least, most] });
}

/** Each who has flagged the profile. @param {ProfilePlots} plots @returns {[string, FlagStrings][]} */
function opinions({ model_flags: model, file_flags: file, delayed_mode_flags: delayed, final_flags: final, flags }) {
  const isChanged = JSON.stringify(flags) !== JSON.stringify(model);

  /** @type {[string, FlagStrings | null][]} */
  const all = [['model', model], ['file', file], ['delayed', delayed], ['review', isChanged ? flags : null], ['final', final ?? null]];
  return all.flatMap(([name, strings]) => (strings ? [[name, strings]] : []));
}

/** @param {HTMLElement} area @param {ProfilePlots} plots @param {'temp' | 'psal'} parameter @param {Picker} [pick] */
async function drawAgainstPressure(area, plots, parameter, pick) {
  const names = opinions(plots).map(([name]) => name);
  const stripWidth = 0.055 * names.length;
  const plot = await draw(area, [...references(plots, parameter), ...traces(plots, parameter, 'pres'), ...strips(plots, parameter)], {
    showlegend: false,
    xaxis: { ...valueAxis(plots, parameter), domain: [0, 0.95 - stripWidth] },
    xaxis2: axis('', {
      domain: [1 - stripWidth, 1], anchor: 'y', type: 'category', categoryarray: names, range: [-0.5, names.length - 0.5],
      tickangle: -90, tickfont: { size: 10 }, dtick: 1, fixedrange: true, showgrid: false,
    }),
    yaxis: valueAxis(plots, 'pres'),
    selectdirection: 'v',
  }, pick ? 'select' : 'zoom');
  reportPicks(plot, plots.levels, [parameter], pick);
}

/** @param {HTMLElement} area @param {ProfilePlots} plots @param {Picker} [pick] */
async function drawDiagram(area, plots, pick) {
  const layout = { showlegend: false, xaxis: valueAxis(plots, 'psal'), yaxis: valueAxis(plots, 'temp') };
  const plot = await draw(area, [...isopycnals(plots), ...traces(plots, 'psal', 'temp')], layout, pick ? 'select' : 'zoom');
  reportPicks(plot, plots.levels, ['temp', 'psal'], pick);
}

/** @param {Plotly.PlotlyHTMLElement} plot @param {Measurements} levels @param {Parameter[]} parameters @param {Picker} [pick] */
function reportPicks(plot, levels, parameters, pick) {
  /** @param {{ points: Plotly.PlotDatum[] } | undefined} event */
  function report(event) {
    const pressures = (event?.points ?? []).flatMap((point) => levels.pres[Number(point.customdata)] ?? []);
    if (pressures.length > 0) {
      pick?.(parameters, pressures);
    }
  }

  plot.on('plotly_click', report);
  plot.on('plotly_selected', report);
}

/** @param {ProfilePlots} plots @param {Parameter} parameter @returns {Plotly.Data[]} */
function references(plots, parameter) {
  return plots.references.filter((curve) => curve.parameter === parameter).flatMap((curve) => {
    const look = curve.is_history ? historyLook : climatologyLook;
    const { along, across } = outline(curve.pres, curve.expected, curve.spread);

    /** @type {Plotly.Data} */
    const line = { x: curve.expected, y: curve.pres, mode: 'lines', line: { color: look.colour, width: 1.3, dash: 'dash' }, hoverinfo: 'skip' };
    return [band(across, along, look.band), line];
  });
}

/** The earlier cycles, this one, and its flagged levels. @param {ProfilePlots} plots @param {Parameter} x @param {Parameter} y @returns {Plotly.Data[]} */
function traces({ levels, flags, earlier, axes }, x, y) {
  const all = levels.pres.map((_, level) => level);

  /** @param {number} level */
  const isInView = (level) => holds(axes[x], levels[x][level]) && holds(axes[y], levels[y][level]);

  /** @param {number[]} chosen */
  const points = (chosen) => ({
    x: chosen.map((level) => atEdge(axes[x], levels[x][level])),
    y: chosen.map((level) => atEdge(axes[y], levels[y][level])),
    customdata: chosen,
    text: chosen.map((level) => `level ${level}<br>${levels.pres[level] ?? '–'} dbar, flag ${flags.pres[level]}<br>`
      + `${levels.temp[level] ?? '–'} °C, flag ${flags.temp[level]}<br>salinity ${levels.psal[level] ?? '–'}, flag ${flags.psal[level]}`),
    hovertemplate: '%{text}<extra></extra>',
  });

  /** @param {string} flag @param {Verdict} verdict @returns {Plotly.Data} */
  function flagged(flag, verdict) {
    const chosen = all.filter((level) => isInView(level) && worse(flags[x][level], flags[y][level]) === flag);

    // Where many levels are flagged, large marks would hide the line.
    return { ...points(chosen), mode: 'markers', marker: { symbol: looks[verdict].symbol, color: looks[verdict].colour, size: chosen.length > 30 ? 6 : 9 } };
  }

  /** @type {Plotly.Data[]} */
  const behind = earlier.map((cycle) => ({
    x: cycle[x].map((value) => (holds(axes[x], value) ? value : null)), y: cycle[y], mode: 'lines', line: { color: '#c9d2d8', width: 1 }, hoverinfo: 'skip',
  }));
  return [
    ...behind,
    { ...points(all), mode: 'lines+markers', line: { color: '#0b3954', width: 1.6 }, marker: { size: 4 } },
    flagged('3', 'suspect'),
    flagged('4', 'bad'),
    { ...points(all.filter((level) => !isInView(level))), mode: 'markers', marker: offScaleMarker },
  ];
}

/** @param {string[]} flags */
const worse = (...flags) => ['4', '3'].find((flag) => flags.includes(flag));

/** A column of marks for each opinion, beside the plot. @param {ProfilePlots} plots @param {Parameter} parameter @returns {Plotly.Data[]} */
function strips(plots, parameter) {
  const { levels, axes } = plots;
  const measured = levels.pres.map((_, level) => level).filter((level) => levels[parameter][level] !== null);

  /** @type {[string | undefined, string][]} */
  const colours = [[undefined, '#d5dde2'], ['3', looks.suspect.colour], ['4', looks.bad.colour]];
  return opinions(plots).flatMap(([name, flags]) => colours.map(([flag, color]) => {
    const chosen = measured.filter((level) => worse(flags[parameter][level], flags.pres[level]) === flag);
    return {
      xaxis: 'x2', x: chosen.map(() => name), y: chosen.map((level) => atEdge(axes.pres, levels.pres[level])), customdata: chosen,
      mode: 'markers', marker: { symbol: 'square', color, size: flag ? 7 : 3 },
      text: chosen.map((level) => `${name}: flag ${flags[parameter][level]}`), hovertemplate: '%{text} at %{y} dbar<extra></extra>',
    };
  }));
}

/** @param {ProfilePlots} plots @returns {Plotly.Data[]} */
function isopycnals({ density }) {
  const contours = { coloring: /** @type {const} */ ('none'), showlabels: true, labelfont: { size: 10, color: '#7d6b4f' } };
  return density === null ? [] : [{
    type: 'contour', x: density.psal, y: density.temp, z: density.sigma, contours, line: { color: '#cdbf9f', width: 1, dash: 'dot' }, showscale: false, hoverinfo: 'skip',
  }];
}

/** @param {ProfilePlots} plots */
function key({ earlier, references: curves }) {
  /** @param {string} glyph @param {string} colour @param {string} text */
  function entry(glyph, colour, text) {
    const mark = element('b', {}, `${glyph} `);
    mark.style.color = colour;
    return element('span', {}, mark, text);
  }

  /** @param {boolean} isHistory */
  function reference(isHistory) {
    const names = [...new Set(curves.filter((curve) => curve.is_history === isHistory).map((curve) => curve.name))];
    return names.length > 0 && entry('╍', (isHistory ? historyLook : climatologyLook).colour, `expected from ${names.join('; ')}, ± ${spreads} s.d.`);
  }

  return box('key quiet',
    entry('━', '#0b3954', 'this profile'),
    earlier.length > 0 && entry('─', '#8fa3af', `cycles ${earlier[0].cycle} to ${earlier[earlier.length - 1].cycle}`),
    reference(false),
    reference(true),
    entry(looks.suspect.glyph, looks.suspect.colour, 'flag 3'),
    entry(looks.bad.glyph, looks.bad.colour, 'flag 4'),
    entry('◆', offScaleMarker.color, 'off the scale'),
    entry('┈', '#7d6b4f', 'density at the surface, less 1000 kg/m³'));
}
