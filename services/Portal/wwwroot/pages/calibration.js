import { giveUp } from '../actions.js';
import { call, floatPath, messageOf } from '../api.js';
import { ask, box, button, card, element, empty, field, fill, list, quiet } from '../dom.js';
import { calibrationVerdicts, counted, cycleSpan, minute } from '../format.js';
import { saveReview, undoReview } from '../saving.js';
import { stretchEditor } from './stretches.js';

const title = 'Salinity calibration';

/** @type {CalibrationChoice} */
const automatic = { breaks: null, verdicts: {} };

/**
 * What the operator has tried and typed on each float, and not accepted. It outlasts the page, which any review shows afresh.
 * @type {Map<string, { choice: CalibrationChoice | null, note: string }>}
 */
const trials = new Map();

/** A float's calibration with its evidence and controls. It fills itself in, so that no key waits for the fit. @param {string} platform */
export function calibrationPanel(platform) {
  const panel = element('div', { className: 'stack', id: 'calibration' }, card(title, quiet('Fitting…')));
  const trial = trials.get(platform) ?? { choice: null, note: '' };
  trials.set(platform, trial);

  /** @type {CalibrationDetail} */
  let shown;

  /** @param {CalibrationChoice | null} choice Null asks for the accepted calibration, or else the automatic one. */
  async function fit(choice) {
    try {
      shown = await call(`${floatPath(platform)}/calibration?${queryOf(choice)}`);
      trial.choice = choice;
    } finally {
      // After a refusal this puts the controls back, so that they never differ from the plots.
      if (shown) {
        render();
      }
    }
  }

  async function accept() {
    const effects = [
      sentence(shown.summary),
      "Cycles that are left or corrected lose the model's flags for an offset in what clean hands out. Rejected salinities get flag 4.",
    ];
    if (!await ask('Accept this calibration?', effects, 'Accept')) {
      return giveUp('Nothing was saved.');
    }

    const review = { ...(trial.choice ?? automatic), note: trial.note, revision: shown.revision };
    return saveReview(`${floatPath(platform)}/calibration-reviews`, review, () => trials.delete(platform));
  }

  function controls() {
    const { accepted, reviews } = shown;
    const hasStanding = reviews.some((review) => review.undone_by === null);
    const note = element('input', { name: 'calibration-note', maxLength: 2000, placeholder: 'Optional', value: trial.note });
    note.oninput = () => { trial.note = note.value; };
    return [
      stretchEditor(shown, (trial.choice ?? accepted ?? automatic).verdicts, fit),
      !accepted && box('apart', field('Note on the calibration', note)),
      box('actions',
        !accepted && button('Accept the calibration', accept, { className: 'primary' }),
        (accepted || trial.choice?.breaks) && button('Fit automatically', () => fit(automatic)),
        !accepted && hasStanding && button('Show the accepted one', () => fit(null))),
    ];
  }

  function render() {
    const focused = panel.querySelector(':focus')?.getAttribute('name');
    const [first, ...others] = shown.figures;
    fill(panel,
      box('beside',
        first ? figureCard(first) : card(null, empty('Nothing to plot', 'No cycle has an unflagged salinity.')),
        card(title, ...state(shown), ...(shown.cannot_tell === null ? controls() : []), history(shown))),
      others.length > 0 && box('halves', ...others.map(figureCard)));
    [...panel.querySelectorAll('select')].find((control) => control.name === focused)?.focus();
  }

  fit(trial.choice).catch((error) => {
    trial.choice = null;
    fill(panel, card(title, empty('No calibration to show', messageOf(error)), button('Fit again', () => fit(null))));
  });
  return panel;
}

/** @param {CalibrationChoice | null} choice */
function queryOf(choice) {
  if (choice === null) {
    return '';
  }

  const verdicts = Object.entries(choice.verdicts).map(([cycle, verdict]) => `${cycle}:${verdict}`).join();
  return new URLSearchParams({ refit: 'true', verdicts, ...(choice.breaks && { breaks: choice.breaks.join() || 'none' }) });
}

/** @param {string} text */
const sentence = (text) => `${text[0].toUpperCase()}${text.slice(1)}.`;

/** @param {CalibrationDetail} detail */
const state = ({ summary, cannot_tell: cannotTell, accepted, unseen_profiles: unseen }) => [
  element('p', { id: 'finding' },
    cannotTell === null && element('span', { className: `badge ${accepted ? 'good' : 'unscored'}` }, accepted ? 'accepted' : 'not accepted'),
    ` ${sentence(summary)}`),
  unseen > 0 && quiet(`It does not cover ${counted(unseen, 'later or revised profile')}. Fit again and accept to include them.`),
];

/** The server draws the plots. As images they can run no script. @param {EvidenceFigure} figure */
function figureCard({ title: name, caption, plots, wide_plot: wide }) {
  /** @param {string} svg @param {string} className */
  const image = (svg, className) => element('img', { src: `data:image/svg+xml,${encodeURIComponent(svg)}`, alt: name, className });
  return card(name, box('evidence', wide && image(wide, 'wide'), ...plots.map((svg) => image(svg, wide ? 'narrow' : ''))), quiet(caption));
}

/** @param {CalibrationDetail} detail */
function history({ reviews, revision }) {
  const holding = reviews.findLast((review) => review.undone_by === null);

  /** @param {CalibrationStretch} stretch */
  const stretchName = (stretch) => `${calibrationVerdicts[stretch.verdict]} ${cycleSpan(stretch.first_cycle, stretch.last_cycle)}`;

  /** @param {CalibrationRow} review */
  const describe = (review) => element('span', {},
    element(review === holding ? 'span' : 's', {},
      element('b', {}, review.stretches.map(stretchName).join('; ')),
      `, by ${review.reviewer}, ${minute(review.reviewed_at)}${review.note && `: ${review.note}`}`),
    ' ',
    review === holding
      ? button('Undo the calibration', () => undoReview(`/calibration-reviews/${review.id}`, revision))
      : `(${review.undone_by === null ? 'replaced' : `undone by ${review.undone_by}`})`);
  return reviews.length > 0 && box('ranges apart', element('h2', {}, 'Accepted calibrations'), list(reviews.toReversed().map(describe)));
}
