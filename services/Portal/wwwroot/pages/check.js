import { attempt } from '../actions.js';
import { call, send } from '../api.js';
import { box, button, card, element, field, fill, heading, list, onSubmit, quiet, select } from '../dom.js';
import { badge, count, cycleName, verdicts } from '../format.js';
import { drawDrift } from '../plots/float.js';
import { clearPlots, plotted } from '../plots/plot.js';
import { profilePlots } from '../plots/profile.js';
import { profileTable } from '../table.js';
import { alertList } from './rangeReview.js';

const rowsShown = 500;
const mostPlots = 30;

/** @param {HTMLElement} main */
export async function showCheck(main) {
  /** @type {Session} */
  const { max_upload_bytes: limit } = await call('/session');
  const [input, result, options] = [element('input', { type: 'file' }), box('stack'), optionsForm()];
  const zone = element('label', { className: 'drop' },
    element('strong', {}, 'Drop a file here, or choose one'),
    `Argo NetCDF, CSV, Excel or Argovis JSON, or a zip or tar.gz of them; up to ${limit / 2 ** 20} MiB. Nothing is kept.`,
    input);
  fill(main, heading('Check a file'), card(null, zone, element('details', {}, element('summary', {}, 'Options for tables'), options)), result);

  async function check() {
    const file = input.files?.[0];
    clearPlots(result);
    fill(result);
    if (!file) {
      return;
    }

    if (file.size > limit) {
      throw new Error(`${file.name}: larger than the limit of ${limit / 2 ** 20} MiB for an upload`);
    }

    const settings = [...new FormData(options)]
      .flatMap(([name, text]) => String(text).split(';').map((value) => [name, value.trim()])).filter(([, value]) => value);
    const query = new URLSearchParams([['name', file.name], ...settings]);
    fill(result, card(null, quiet(`Checking ${file.name}…`)));

    /** @type {CheckResult} */
    const answer = await call(`/check?${query}&plots=${mostPlots}`, 'POST', file).finally(() => fill(result));
    fill(result,
      ...answer.plots.floats.map((float) => floatCard(float, answer.profiles)),
      answer.plots.profiles.length > 0 && plotCard(answer),
      resultCard(file.name, answer, () => download(`/check/flagged?${query}`, file)));
  }

  input.onchange = () => attempt(check);
  onSubmit(options, check);
  zone.ondragover = (event) => {
    event.preventDefault();
    zone.classList.add('over');
  };
  zone.ondragleave = () => zone.classList.remove('over');
  zone.ondrop = (event) => {
    event.preventDefault();
    zone.classList.remove('over');
    input.files = event.dataTransfer?.files ?? null;
    attempt(check);
  };
}

function optionsForm() {
  /** @param {string} name @param {string} placeholder */
  const input = (name, placeholder) => element('input', { name, placeholder });
  return element('form', { className: 'fields' },
    field('Columns (--column)', input('column', 'temp=T1; psal=3')),
    field('Units (--unit)', input('unit', 'pres=bar')),
    field('Dates (--date-order)', select('date-order', [['', 'As the file shows'], ['dmy', 'Day first'], ['mdy', 'Month first']])),
    field('Decimals (--decimal)', select('decimal', [['', 'As the file shows'], ['point', 'Point'], ['comma', 'Comma']])),
    field('Missing (--missing)', input('missing', '-1')),
    field('Encoding (--encoding)', input('encoding', 'windows-1252')),
    field('Sheet (--sheet)', input('sheet', '')),
    element('button', {}, 'Check again'));
}

/** @param {PlottedFloat} float @param {ProfileRow[]} profiles */
function floatCard({ platform, alerts, drift }, profiles) {
  const own = profiles.filter((row) => row.platform === platform);
  return card(`Float ${platform}`,
    alertList(alerts),
    drift && plotted('Deep salinity against the reference', (area) => drawDrift(area, drift, own, alerts)));
}

/** The plots of one profile at a time. @param {CheckResult} result */
function plotCard({ plots: { profiles }, profiles: all }) {
  const choice = select('profile', profiles.map(({ summary }, place) => [`${place}`, `${summary.platform}, cycle ${cycleName(summary)}: ${summary.decision}`]));
  const shown = box('');
  function showChosen() {
    const { summary, plots } = profiles[Number(choice.value)];
    clearPlots(shown);
    fill(shown, element('p', {}, badge(summary.decision), ` ${summary.reason || 'Nothing stands out.'}`), profilePlots(plots));
  }

  choice.onchange = showChosen;
  showChosen();
  const label = all.length > profiles.length ? `The ${profiles.length} worst profiles` : 'Profile';
  return card(null, box('heading', element('h2', {}, 'Plots'), box('end', field(label, choice))), shown);
}

/** @param {string} name @param {CheckResult} result @param {() => Promise<void>} save */
function resultCard(name, { model, profiles, warnings, problems }, save) {
  const groups = verdicts.toReversed().map((verdict) => profiles.filter((row) => row.decision === verdict)).filter((rows) => rows.length > 0);
  return card(null,
    box('heading',
      element('h2', {}, name),
      ...groups.map((rows) => element('span', {}, `${count(rows.length)} `, badge(rows[0].decision))),
      box('end', button('Download the flagged copy', save, { className: 'primary' }))),
    list([...problems.map((text) => `Not read: ${text}`), ...warnings.map((text) => `Warning: ${text}`)].slice(0, rowsShown)),
    profileTable(groups.flat().slice(0, rowsShown), null),
    quiet(`${profiles.length > rowsShown ? `The first ${rowsShown} of ${count(profiles.length)} profiles. ` : ''}Decided by ${model}, from this file alone.`));
}

/** @param {string} path @param {File} file */
async function download(path, file) {
  const response = await send(path, 'POST', file);
  const name = /filename\*=UTF-8''([^;]+)/.exec(response.headers.get('Content-Disposition') ?? '')?.[1] ?? 'flagged';
  const link = element('a', { href: URL.createObjectURL(await response.blob()), download: decodeURIComponent(name) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
