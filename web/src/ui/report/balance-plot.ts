// A study's figures: standardised mean differences before and after matching, and sample sizes.

import { type Dataset, twoColors } from '../../../../wasm/io/points/dataset';
import { labelText } from '../../../../wasm/io/points/point-names';
import type { Settings } from '../../../../wasm/io/settings/settings';
import { type Answer, isSolution } from '../../../../wasm/io/solve/answer';
import { strataColumns } from '../../../../wasm/io/solve/strata';
import { focalColor, weightsOf } from '../../../../wasm/io/solve/weights';
import { formatNumber, quoted } from '../../../../wasm/io/wording';
import { changeSettings } from '../../state/store';
import { byId, element, setOptions } from '../dom';
import { type Difference, type Study, sampleSizes, standardisedDifference } from './balance';
import { covariatesOf } from './covariates';
import { runPaced } from './pacing';

/** Differences up to this many standard deviations are commonly called balanced. */
const BALANCED = 0.1;
/** The plot reaches at least this far each way, so that small differences look small. */
const LEAST_REACH = 0.5;
/** More rows than this are no longer a plot to take in. */
const MOST_ROWS = 60;

interface Row extends Difference {
  name: string;
  matched: boolean;
}

/** Two colours of records; places and moved mass have no covariates to balance. */
export function isStudy(dataset: Dataset, { transport }: Settings): boolean {
  return !transport && dataset.space.kind !== 'sphere' && twoColors(dataset) !== null;
}

function figure(value: number): HTMLElement {
  const text = Number.isFinite(value)
    ? value.toFixed(2).replace('-0.00', '0.00').replace('-', '−')
    : '–';
  return element('td', {}, element('data', { value: String(value) }, text));
}

/** Adds one row more than is shown, if there is one, and may be paused after each. */
function* addRows(rows: Row[], { dataset, settings }: Answer, study: Study): Generator<void> {
  for (const { name, field, isCoordinate, values } of covariatesOf(dataset)) {
    const matched = isCoordinate || strataColumns(dataset, settings.strata).includes(field);
    rows.push({ name, matched, ...standardisedDifference(values, study) });
    if (rows.length > MOST_ROWS) return;
    yield;
  }
}

function showRows(rows: Row[], more: boolean): void {
  const sizes = rows.flatMap(({ before, after }) =>
    [before, after].filter(Number.isFinite).map(Math.abs),
  );
  // A tenth more, so that no mark sits on the edge.
  const reach = 1.1 * Math.max(LEAST_REACH, ...sizes);
  const marks = (row: Row): HTMLElement[] =>
    (['before', 'after'] as const)
      .filter((when) => Number.isFinite(row[when]))
      .map((when) => {
        const mark = element('span', { className: `mark ${when}` });
        mark.style.left = `${50 + (50 * row[when]) / reach}%`;
        return mark;
      });
  const body = byId('balance-rows');
  body.style.setProperty('--band', `${(100 * BALANCED) / reach}%`);
  body.replaceChildren(
    ...rows.map((row) =>
      element(
        'tr',
        { className: row.matched ? '' : 'unmatched' },
        element('th', { scope: 'row', title: row.name }, row.name),
        element('td', { className: 'plot' }, ...marks(row)),
        figure(row.before),
        figure(row.after),
      ),
    ),
  );
  byId('about-balance').textContent = [
    `Treated minus controls, in standard deviations of the treated. The band is ±${BALANCED}.`,
    rows.every(({ matched }) => matched) ? '' : 'Columns in italics were not matched on.',
    more ? `Only the first ${MOST_ROWS} are shown.` : '',
  ].join(' ');
}

function showSizes(dataset: Dataset, study: Study, control: number): void {
  const sizes = sampleSizes(study);
  const share = (linked: number, all: number, color: number): string =>
    `${formatNumber(linked)} of ${formatNumber(all)} ${quoted(labelText(dataset, color))}`;
  const effective = sizes.effectiveControls;
  byId('sample-sizes').replaceChildren(
    `Linked: ${share(sizes.focalLinked, sizes.focal, study.focal)}, ${share(sizes.controlsLinked, sizes.controls, control)}. Effective number of controls: `,
    element(
      'data',
      { id: 'effective-controls', value: String(effective) },
      formatNumber(effective),
    ),
    '.',
  );
}

export function connectBalancePlot(): (answer: Answer | null) => Promise<void> {
  const section = byId('balance');
  const select = byId<HTMLSelectElement>('focal');
  let latest: Answer | null = null;
  select.addEventListener('change', () =>
    changeSettings({ focal: latest?.dataset.labels[Number(select.value)] ?? null }),
  );

  return async (answer) => {
    latest = answer;
    const weights =
      isSolution(answer) && isStudy(answer.dataset, answer.settings) && weightsOf(answer);
    section.hidden = !weights;
    if (!weights || !answer.dataset.colors) return;
    const { dataset, settings } = answer;
    const study = {
      colors: answer.dataset.colors,
      focal: focalColor(dataset, settings) ?? 0,
      weights,
    };
    const pair = twoColors(dataset) ?? [];
    setOptions(
      select,
      pair.map((color) => [color, labelText(dataset, color)]),
      study.focal,
    );
    showSizes(dataset, study, pair.find((color) => color !== study.focal) ?? 0);

    const rows: Row[] = [];
    section.ariaBusy = 'true';
    if (!(await runPaced(addRows(rows, answer, study), () => latest === answer))) return;
    showRows(rows.slice(0, MOST_ROWS), rows.length > MOST_ROWS);
    section.ariaBusy = 'false';
  };
}
