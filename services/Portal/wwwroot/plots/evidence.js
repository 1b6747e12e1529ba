// What the plots of profiles and of floats share: references with their spread, and values off the scale.

/** The width of a reference's band to each side, in standard deviations. */
export const spreads = 2;

export const climatologyLook = { colour: '#00845f', band: '#009e7326' };
export const historyLook = { colour: '#0072b2', band: '#0072b222' };
export const offScaleMarker = { symbol: 'diamond', color: '#a23c8c', size: 10, line: { color: '#fff', width: 1 } };

/** @param {Span} span @param {number | null} value */
export const holds = ({ least, most }, value) => value === null || (value >= least && value <= most);

/** A value off the scale is drawn just inside the frame. @param {Span} span @param {number | null} value */
export function atEdge(span, value) {
  if (value === null || holds(span, value)) {
    return value;
  }

  const inset = 0.02 * (span.most - span.least);
  return value < span.least ? span.least + inset : span.most - inset;
}

/** The outline of a band: along one edge, and back along the other. @param {number[]} along @param {number[]} middle @param {number[]} spread */
export function outline(along, middle, spread) {
  /** @param {number} sign */
  const edge = (sign) => middle.map((value, place) => value + sign * spreads * spread[place]);
  return { along: [...along, ...along.toReversed()], across: [...edge(-1), ...edge(1).reverse()] };
}

/** @param {number[]} x @param {number[]} y @param {string} fillcolor @returns {Plotly.Data} */
export const band = (x, y, fillcolor) => ({ x, y, mode: 'none', fill: 'toself', fillcolor, hoverinfo: 'skip', showlegend: false });
