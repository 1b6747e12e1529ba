import { attempt } from '../actions.js';
import { call, send } from '../api.js';
import { box, button, card, element, field, fill, heading, list, onSubmit, quiet, select } from '../dom.js';
import { badge, count, counted, cycleName, verdicts } from '../format.js';
import { drawDrift } from '../plots/float.js';
import { clearPlots, plotted } from '../plots/plot.js';
import { profilePlots } from '../plots/profile.js';
import { profileTable } from '../table.js';
import { alertList } from './rangeReview.js';

const rowsShown = 500;
const mostPlots = 30;
const notesInView = 6;

/** @type {Record<CopyRow['result'], string>} */
const copyResults = {
  changed: 'its flags have changed',
  delayed_mode: 'its flags are unchanged, since delayed-mode profiles are left alone',
  nothing_to_flag: 'its flags are unchanged, since there is nothing more to flag',
};

/** @param {HTMLElement} main */
export async function showCheck(main) {
  /** @type {Session} */
  const { max_upload_bytes: limit } = await call('/session');
  const input = element('input', { type: 'file', multiple: true });
  const result = box('stack');
  const options = optionsForm();
  const optionsTitle = element('summary', {}, 'Options for tables');
  const zone = element('label', { className: 'drop' },
    element('strong', {}, 'Drop files here'),
    `Argo NetCDF, CSV, Excel or Argovis JSON, or a zip or tar.gz of them; up to ${limit / 2 ** 20} MiB in all. Nothing is kept.`,
    element('span', { className: 'button' }, 'Choose files'),
    input);
  fill(main, heading('Check files'), card(null, zone, element('details', {}, optionsTitle, options)), result);

  /** @type {File[]} */
  let files = [];

  async function check() {
    clearPlots(result);
    fill(result);
    if (files.length === 0) {
      return;
    }

    const name = files.length === 1 ? files[0].name : counted(files.length, 'file');
    if (files.reduce((sum, file) => sum + file.size, 0) > limit) {
      throw new Error(`${name}: larger than the limit of ${limit / 2 ** 20} MiB for an upload`);
    }

    const settings = settingsIn(options);
    const upload = await snapshot(files);

    /** @param {string} path @param {Record<string, string>} more */
    const post = (path, more) => send(`${path}?${new URLSearchParams([...settings, ...Object.entries(more)])}`, 'POST', upload);
    fill(result, card(null, quiet(`Checking ${name}…`)));

    /** @type {CheckResult} */
    const answer = await post('/check', { plots: `${mostPlots}`, copies: 'true' })
      .then((response) => response.json()).finally(() => fill(result));

    // The same bytes, options and model give the result that is shown, whatever has changed since.
    const save = async () => download(await post('/check/flagged', { model: answer.model }));
    fill(result,
      summaryCard(name, answer, settings, save),
      ...answer.plots.floats.map((float) => floatCard(float, answer.profiles)),
      answer.plots.profiles.length > 0 && plotCard(answer),
      tableCard(answer.profiles));
  }

  /** @param {FileList | null | undefined} chosen */
  function choose(chosen) {
    if (chosen?.length) {
      files = [...chosen];

      // Or else choosing a file again, after mending it, would be no change.
      input.value = '';
      attempt(check);
    }
  }

  input.onchange = () => choose(input.files);
  options.oninput = () => {
    const settings = settingsIn(options);
    fill(optionsTitle, 'Options for tables', settings.length > 0 && element('b', {}, `: ${asOptions(settings)}`));
  };
  onSubmit(options, check);
  zone.ondragover = (event) => {
    event.preventDefault();
    zone.classList.add('over');
  };
  zone.ondragleave = () => zone.classList.remove('over');
  zone.ondrop = (event) => {
    event.preventDefault();
    zone.classList.remove('over');
    choose(event.dataTransfer?.files);
  };
}

/** The files as they are now; a browser would otherwise read them from the disk for each request. @param {File[]} files */
async function snapshot(files) {
  const form = new FormData();
  for (const file of files) {
    const bytes = await file.arrayBuffer().catch(() => Promise.reject(
      new Error(`${file.name}: it is a folder, or has changed since it was chosen. Choose the files again.`)));
    form.append('file', new Blob([bytes]), file.name);
  }

  return form;
}

/** Each option that is set, as its name and value. @param {HTMLFormElement} options */
const settingsIn = (options) => [...new FormData(options)]
  .flatMap(([name, text]) => String(text).split(';').map((value) => [name, value.trim()])).filter(([, value]) => value);

/** As the command line has them. @param {string[][]} settings */
const asOptions = (settings) => settings.map(([name, value]) => `--${name} ${value}`).join(' ');

function optionsForm() {
  /** @param {string} name @param {string} placeholder */
  const input = (name, placeholder) => element('input', { name, placeholder });
  return element('form', { className: 'fields roomy' },
    field('Columns (--column)', input('column', 'such as temp=T1')),
    field('Units (--unit)', input('unit', 'such as pres=bar')),
    field('Dates (--date-order)', select('date-order', [['', 'As the file shows'], ['dmy', 'Day first'], ['mdy', 'Month first']])),
    field('Decimals (--decimal)', select('decimal', [['', 'As the file shows'], ['point', 'Point'], ['comma', 'Comma']])),
    field('Missing (--missing)', input('missing', 'such as -1')),
    field('Encoding (--encoding)', input('encoding', 'such as latin1')),
    field('Sheet (--sheet)', input('sheet', '')),
    element('button', {}, 'Check again'),
    element('p', { className: 'quiet whole' }, 'Separate several columns, units or missing values by semicolons.'));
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

/** The profiles of each decision, from the worst. @param {ProfileRow[]} profiles */
const byVerdict = (profiles) =>
  verdicts.toReversed().map((verdict) => profiles.filter((row) => row.decision === verdict)).filter((rows) => rows.length > 0);

/** @param {string} name @param {CheckResult} result @param {string[][]} settings @param {() => Promise<void>} save */
function summaryCard(name, { model, profiles, warnings, problems, copies }, settings, save) {
  const saveText = `Download the flagged ${copies?.length === 1 ? 'copy' : 'copies'}`;
  const read = settings.length > 0 ? `Read with ${asOptions(settings)}` : 'Read with no options';
  return card(null,
    box('heading',
      element('h2', {}, name),
      ...byVerdict(profiles).map((rows) => element('span', {}, `${count(rows.length)} `, badge(rows[0].decision))),
      box('end', button(saveText, save, { className: 'primary', disabled: !copies?.length }))),
    notes(counted(problems.length, 'problem'), problems.map((text) => `Problem: ${text}`)),
    notes(counted(warnings.length, 'warning'), warnings.map((text) => `Warning: ${text}`)),
    copies && copyNotes(copies),
    quiet(`${read}, and decided by ${model} without the store's earlier cycles.`));
}

/** @param {CopyRow[]} copies */
function copyNotes(copies) {
  const changed = copies.filter(({ result }) => result === 'changed').length;
  const title = `The copies: ${count(changed)} with changed flags, and ${count(copies.length - changed)} unchanged`;
  return notes(title, copies.map(({ name, result }) => `The copy ${name}: ${copyResults[result]}.`));
}

/** A long list is folded under its title. @param {string} title @param {string[]} lines */
function notes(title, lines) {
  if (lines.length <= notesInView) {
    return list(lines);
  }

  const rest = lines.length > rowsShown && quiet(`And ${count(lines.length - rowsShown)} more.`);
  return element('details', {}, element('summary', {}, title), list(lines.slice(0, rowsShown)), rest);
}

/** @param {ProfileRow[]} profiles */
function tableCard(profiles) {
  return card('Decisions',
    profileTable(byVerdict(profiles).flat().slice(0, rowsShown), null),
    profiles.length > rowsShown && quiet(`The first ${rowsShown} of ${count(profiles.length)} profiles.`));
}

/** @param {Response} response */
async function download(response) {
  const name = /filename\*=UTF-8''([^;]+)/.exec(response.headers.get('Content-Disposition') ?? '')?.[1] ?? 'flagged';
  const link = element('a', { href: URL.createObjectURL(await response.blob()), download: decodeURIComponent(name) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
