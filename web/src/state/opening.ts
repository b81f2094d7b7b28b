// Brings in new points. The current work stays until they are ready, and undo brings it back.
import { verify, verifyTransport } from 'linkcover/worker';
import type { Reading } from '../../../wasm/io/open-files';
import type { Dataset } from '../../../wasm/io/points/dataset';
import { axisColumns } from '../../../wasm/io/points/fields';
import { withAxes } from '../../../wasm/io/read/columns/match-files';
import { refuseLargeFiles } from '../../../wasm/io/read/limits';
import type { ReadOptions } from '../../../wasm/io/settings/read-options';
import type { Settings } from '../../../wasm/io/settings/settings';
import type { Answer } from '../../../wasm/io/solve/answer';
import { type Claim, checkClaim, reopenedAnswer } from '../../../wasm/io/solve/ask';
import { askedAfresh, keptForColumns, solverChoices } from '../../../wasm/io/solve/question';
import { listed, messageOf } from '../../../wasm/io/wording';
import { fitProjection } from '../canvas/layout';
import { EXAMPLES, type Example, type ExampleId } from '../gallery/catalog';
import type { Address } from './address';
import { commit } from './history';
import { runJob } from './jobs';
import { type ColumnChoice, state, update } from './store';

let controller: AbortController | null = null;

export function cancelOpening(): void {
  controller?.abort();
  update({ opening: null });
}

/** Only the latest request may change the page: starting one aborts the one before. */
async function open(name: string, work: (signal: AbortSignal) => Promise<void>): Promise<void> {
  controller?.abort();
  controller = new AbortController();
  const { signal } = controller;
  update({ opening: `Opening ${name}`, notice: null });
  try {
    await work(signal);
  } catch (error) {
    if (!signal.aborted)
      update({ notice: { title: 'That could not be opened', text: messageOf(error) } });
  } finally {
    if (!signal.aborted) update({ opening: null });
  }
}

function show(
  dataset: Dataset,
  settings: Settings,
  files: File[] = [],
  answer: Answer | null = null,
): void {
  const projection = fitProjection(dataset);
  commit({
    dataset,
    files,
    projection,
    settings,
    answer,
    selected: -1,
    hovered: -1,
    brush: 0,
    morph: 0,
    dragging: false,
  });
}

async function showIfVerified(claim: Claim, signal: AbortSignal): Promise<void> {
  const { dataset, settings } = claim;
  update({ opening: 'Checking the proof' });
  const verdict = await checkClaim({ verify, verifyTransport }, claim, { signal });
  signal.throwIfAborted();
  if (verdict.valid) {
    show(dataset, settings, [], reopenedAnswer(claim));
    return;
  }
  const actions = [{ label: 'Solve its points afresh', run: (): void => show(dataset, settings) }];
  update({
    notice: { title: 'This saved result fails its check', text: verdict.reason ?? '', actions },
  });
}

interface Reader {
  name: string;
  files: File[];
  job(options: ReadOptions, signal: AbortSignal): Promise<Reading>;
  settingsFor(dataset: Dataset): Settings;
}

function read(reader: Reader, options: ReadOptions): Promise<void> {
  const { name, files, job, settingsFor } = reader;
  return open(name, async (signal) => {
    const reading = await job(options, signal);
    if (reading.kind === 'points')
      return show(reading.dataset, settingsFor(reading.dataset), files);
    if (reading.kind === 'result') return showIfVerified(reading, signal);
    const { message, choices, sources } = reading;
    const actions = choices.map((choice) => ({
      label: choice.label,
      run: (): void =>
        void (choice.sources
          ? openSources({ sources: choice.sources, options, files })
          : read(reader, { ...options, ...choice.options })),
    }));
    if (sources)
      actions.push({
        label: 'Choose columns…',
        run: () => update({ columnChoice: { sources, options, files } }),
      });
    const title =
      choices.length > 1
        ? `This can be read in ${choices.length > 2 ? 'several' : 'two'} ways`
        : 'That could not be opened';
    update({ notice: { title, text: message, actions } });
  });
}

function sameQuestion(dataset: Dataset): Settings {
  return askedAfresh(dataset, state.dataset, state.settings);
}

/** With `joining`, the files become further colours of the points on show. Pasted text is on no disk. */
export function openFiles(chosen: File[], { joining = false, pasted = false } = {}): Promise<void> {
  const earlier = joining ? state.dataset : null;
  const onDisk = !pasted && !(earlier && state.files.length === 0);
  const job: Reader['job'] = (options, signal) => {
    refuseLargeFiles(chosen);
    return runJob<Reading>(signal, (jobs) =>
      jobs.readFiles(chosen, options, earlier?.sources ?? []),
    );
  };
  const files = onDisk ? [...(earlier ? state.files : []), ...chosen] : [];
  const name = listed(chosen.map((file) => file.name));
  return read({ name, files, job, settingsFor: sameQuestion }, earlier?.options ?? {});
}

/** Reads tables again, with the roles that the user chose, and then changes the settings. */
export function openSources(
  { sources, options, files }: ColumnChoice,
  change: Partial<Settings> = {},
): Promise<void> {
  const { dataset: earlier } = state;
  const sameTables = earlier?.sources[0].table === sources[0].table;
  const reader: Reader = {
    name: listed(sources.map(({ table }) => table.name)),
    files,
    job: (chosen, signal) => runJob<Reading>(signal, (jobs) => jobs.readSources(sources, chosen)),
    settingsFor: (dataset) =>
      sameTables
        ? { ...keptForColumns(dataset, earlier, state.settings), ...change }
        : sameQuestion(dataset),
  };
  return read(reader, options);
}

/** Takes a column out of the coordinates, for `change` to give it another use. */
export function releaseAxis(
  dataset: Dataset,
  axis: number,
  change: Partial<Settings>,
): Promise<void> {
  const sources = dataset.sources.map((source) =>
    withAxes(source, axisColumns(source).toSpliced(axis, 1)),
  );
  return openSources({ sources, options: dataset.options, files: state.files }, change);
}

/** Without `settingsFor`, the example asks its own question. */
export function openExample(
  example: Address['example'] & { id: ExampleId },
  settingsFor?: (dataset: Dataset) => Settings,
): Promise<void> {
  const { title, settings: own }: Example = EXAMPLES[example.id];
  return open(title, async (signal) => {
    const dataset = await runJob(signal, (jobs) => jobs.makeExample(example));
    show(
      dataset,
      settingsFor?.(dataset) ?? {
        ...solverChoices(state.settings),
        ...(own && { method: 'auto', ...own }),
      },
    );
  });
}
