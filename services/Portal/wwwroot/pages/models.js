import { call } from '../api.js';
import { box, button, card, element, facts, fill, heading, quiet } from '../dom.js';
import { count, minute, percent } from '../format.js';
import { axis, draw, plain, plotted } from '../plots/plot.js';
import { change } from '../saving.js';

const colours = ['#0b62a4', '#d55e00', '#009e73', '#cc79a7'];

const labels = {
  fault: 'faults: what reviewers rejected or corrected, less the conventions',
  paper: "the paper's: any flag 4",
};

/** @type {Plotly.Dash[]} */
const dashes = ['solid', 'dash', 'dot', 'dashdot', 'longdash'];

/** @param {HTMLElement} main */
export async function showModels(main) {
  const offset = Number(new URLSearchParams(location.search).get('offset'));

  /** @type {ModelPage} */
  const { items, next, in_use: inUse } = await call(`/models?offset=${offset}`);

  /** The server does nothing unless the model that this page shows is still in use. @param {string} path */
  const switchModel = (path) => change([`${path}?${new URLSearchParams({ from: inUse })}`, 'POST']);
  fill(main,
    heading('Models', box('end', button('Roll back', () => switchModel('/models/rollback')))),
    box('halves',
      box('stack',
        ...items.map((model) => modelCard(model, () => switchModel(`/models/${encodeURIComponent(model.id)}/promote`))),
        next !== null && element('a', { href: `/models?offset=${next}` }, 'Older models'),
        quiet("A change applies to new profiles. 'argoqc replay --rescore' applies it to the stored ones.")),
      card('ROC curves on held-out floats', plotted('ROC curves', (area) => drawCurves(area, items), 'tall'),
        quiet('Each curve comes from its own model\'s training data and label, so curves from different ones do not compare directly.'))));
}

/** @param {HTMLElement} area @param {ModelRow[]} models */
function drawCurves(area, models) {
  return draw(area, models.flatMap(({ id, label, skill }, place) => (skill === null ? [] : [{
    name: plain(`${id} (${label} label)`), x: skill.false_alarms, y: skill.caught, mode: 'lines',
    line: { color: colours[place % colours.length], dash: dashes[place % dashes.length], width: 2 },
    hovertemplate: 'catches %{y:.1%} at %{x:.2%} false alarms<extra></extra>',
  }])), {
    showlegend: true,
    xaxis: axis('False alarms: sound profiles flagged', { type: 'log', range: [-3.15, 0.1], tickvals: [0.001, 0.01, 0.05, 0.2, 1], ticktext: ['0.1%', '1%', '5%', '20%', '100%'] }),
    yaxis: axis('Bad profiles caught', { range: [0, 1.01], tickformat: '.0%' }),
  });
}

/** @param {ModelRow} model @param {() => Promise<void>} promote */
function modelCard(model, promote) {
  const { skill } = model;
  const isLearned = model.profiles > 0;
  return card(null,
    box('heading', element('h2', {}, model.id), box('end', model.in_use ? element('span', { className: 'badge good' }, '✓ in use') : button('Promote', promote))),
    facts([
      ['Label', model.label ? labels[model.label] : 'none'],
      ['Conventions', model.flags_conventions ? 'flagged' : 'not flagged'],
      ['AUC', skill ? `${skill.auc.toFixed(3)} (${skill.split})` : `not measured${isLearned ? ': too few floats' : ''}`],
      ['Catches', skill ? `${percent(skill.caught_at_one_percent)} at 1% false alarms, ${percent(skill.caught_at_five_percent)} at 5%` : 'not measured'],
      ['Trained on', isLearned ? `${count(model.profiles)} profiles of ${count(model.floats)} floats` : "nothing: it runs Argo's real-time tests"],
      ['Added', model.added_at ? minute(model.added_at) : 'bundled with argoqc'],
    ]),
    model.note && quiet(model.note));
}
