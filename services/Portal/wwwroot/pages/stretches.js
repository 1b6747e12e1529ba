import { attempt } from '../actions.js';
import { box, button, element, field, onSubmit, select } from '../dom.js';
import { calibrationVerdicts } from '../format.js';

/**
 * The controls for a calibration's breaks and verdicts. Each change asks for a new fit, with all the breaks that are on the screen.
 * @param {CalibrationDetail} detail
 * @param {CalibrationChoice['verdicts']} chosen The verdicts that the operator has set, by the first cycle of the stretch.
 * @param {(choice: CalibrationChoice) => Promise<unknown>} fit
 */
export function stretchEditor({ stretches, cycles }, chosen, fit) {
  /** @type {{ cycle: number, verdict: string }[]} */
  const starts = stretches.map((stretch) => ({ cycle: stretch.first_cycle, verdict: chosen[stretch.first_cycle] ?? '' }));

  /** @param {{ cycle: number, verdict: string }[]} changed The first is that of the float's first cycle. */
  const refit = (changed) => fit({
    breaks: changed.slice(1).map((start) => start.cycle).sort((a, b) => a - b),
    verdicts: /** @type {CalibrationChoice['verdicts']} */ (
      Object.fromEntries(changed.filter((start) => start.verdict).map((start) => [start.cycle, start.verdict]))),
  });

  /** A stretch starts at a cycle that the float has. @param {HTMLInputElement} input */
  function breakIn(input) {
    const typed = input.value.trim();
    const cycle = /^\d+$/.test(typed) ? cycles.find((one) => one.cycle >= Number(typed))?.cycle : undefined;
    if (cycle === undefined || cycle === cycles[0].cycle) {
      input.value = input.defaultValue;
      throw new Error(`Give a break as a cycle from ${cycles[0].cycle + 1} to ${cycles.at(-1)?.cycle}, not '${typed}'.`);
    }

    return cycle;
  }

  /** @param {CalibrationStretch} stretch @param {number} place */
  function row(stretch, place) {
    const start = starts[place];
    const first = element('input', { name: `break-${place}`, inputMode: 'numeric', defaultValue: `${start.cycle}`, disabled: place === 0 });
    first.onchange = () => attempt(() => refit(starts.with(place, { ...start, cycle: breakIn(first) })));
    const byFit = start.verdict ? 'as fitted' : `${calibrationVerdicts[stretch.verdict]} (fit)`;
    const verdict = select(`verdict-${place}`, [['', byFit], ...Object.entries(calibrationVerdicts)], start.verdict);
    verdict.onchange = () => attempt(() => refit(starts.with(place, { ...start, verdict: verdict.value })));
    const remove = button('Remove', () => refit(starts.toSpliced(place, 1)));
    remove.ariaLabel = `Remove the break at cycle ${start.cycle}`;
    return box('stretch', field('Start', first), field(`Verdict, to ${stretch.last_cycle}`, verdict), place > 0 && remove);
  }

  const added = element('input', { name: 'new-break', inputMode: 'numeric' });
  const adding = element('form', { className: 'stretch' }, field('New start', added), element('button', {}, 'Add a break'));
  onSubmit(adding, () => refit([...starts, { cycle: breakIn(added), verdict: '' }]));
  return box('', ...stretches.map(row), adding);
}
