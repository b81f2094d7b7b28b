// The JavaScript for a result. A user's text enters it only as a JSON string.

import { type Dataset, twoColors } from '../../../wasm/io/points/dataset';
import {
  changedKeys,
  DEFAULT_SETTINGS,
  DEGREE_KEYS,
  type Settings,
} from '../../../wasm/io/settings/settings';
import { boundsOf, metricOf } from '../../../wasm/io/solve/solver-call';
import type { CallTable } from './call-table';

export interface ScriptInput {
  files: string[];
  table: CallTable;
  labelOf(label: string): string;
}

const literal = (text: string): string => JSON.stringify(text);
const list = (texts: string[]): string => `[${texts.map(literal).join(', ')}]`;
const cell = ({ name }: { name: string }): string => `row[${literal(name)}]`;
const block = (entries: string[]): string =>
  entries.length > 0 ? `{\n${entries.map((line) => `  ${line},\n`).join('')}}` : '{}';

function reading({ files, table }: ScriptInput, imports: string[]): string[] {
  const rows =
    files.length === 1
      ? [`const rows = read(${literal(files[0])});`]
      : [
          `const files = ${list(files)};`,
          'const tables = files.map(read);',
          'const rows = tables.flat();',
        ];
  const colors =
    files.length === 1
      ? table.color && `const colors = rows.map((row) => ${cell(table.color)});`
      : 'const colors = files.flatMap((file, at) => tables[at].map(() => file));';
  return [
    'import { readFileSync } from "node:fs";',
    `import { ${imports.join(', ')} } from "linkcover";`,
    'import Papa from "papaparse";',
    '',
    'const format = { header: true, skipEmptyLines: true };',
    'const read = (file) => Papa.parse(readFileSync(file, "utf8"), format).data;',
    ...rows,
    `const columns = ${list(table.coordinates.map(({ name }) => name))};`,
    'const points = rows.map((row) => columns.map((name) => Number(row[name])));',
    ...(colors ? [colors] : []),
    '',
  ];
}

function entry(key: string, value: unknown): string {
  return `${key}: ${typeof value === 'string' ? literal(value) : value}`;
}

function options(dataset: Dataset, settings: Settings): string[] {
  const measured = { ...settings, metric: metricOf(dataset, settings) } as Settings;
  return changedKeys(measured, 'options').map((key) => entry(key, measured[key]));
}

function degreeEntries(
  dataset: Dataset,
  settings: Settings,
  { table, labelOf }: ScriptInput,
): string[] {
  const labels = twoColors(dataset)?.map((color) => dataset.labels[color]);
  if (!labels) return settings.maxDegree === 1 ? ['maxDegree: 1'] : [];
  return DEGREE_KEYS.flatMap((key) => {
    const [first, second] = labels.map((label) => boundsOf(settings, label)[key]);
    const byColor = (color: string): string =>
      first === second
        ? String(first)
        : `(${color} === ${literal(labelOf(labels[0]))} ? ${first} : ${second})`;
    if (key === 'maxDegree' && table.capacity)
      return `${key}: rows.map((row, i) => Number(${cell(table.capacity)} || ${byColor('colors[i]')}))`;
    if (first !== second) return `${key}: colors.map((color) => ${byColor('color')})`;
    return first === DEFAULT_SETTINGS[key] ? [] : `${key}: ${first}`;
  });
}

function solving(dataset: Dataset, settings: Settings, input: ScriptInput): string[] {
  const { scale, color, strata } = input.table;
  const limits = changedKeys(settings, 'input').filter(
    (key) => !DEGREE_KEYS.some((own) => own === key),
  );
  const given = options(dataset, settings).join(', ');
  const entries = [
    ...(scale
      ? [`points: whiten(points, { method: ${literal(scale)} })`, 'dim: columns.length']
      : ['points']),
    ...(color ? ['colors'] : []),
    ...(strata ? [`strata: rows.map((row) => ${cell(strata)} ?? "")`] : []),
    ...degreeEntries(dataset, settings, input),
    ...limits.map((key) => entry(key, settings[key])),
  ];
  return [
    `const input = ${block(entries)};`,
    `const cover = await solve(input${given && `, { ${given} }`});`,
    'console.log(cover.cost, cover.edges);',
  ];
}

function moving(dataset: Dataset, settings: Settings, { table, labelOf }: ScriptInput): string[] {
  const [from, to] = (twoColors(dataset) ?? []).map((color) =>
    literal(labelOf(dataset.labels[color])),
  );
  const { scale, massFrom, massTo } = table;
  const mass = (key: string, label: string, column?: { name: string }): string[] =>
    column ? [`${key}: { mass: of(${label}, rows).map((row) => Number(${cell(column)})) }`] : [];
  const entries = [
    ...options(dataset, settings),
    ...mass('a', from, massFrom),
    ...mass('b', to, massTo),
  ];
  const scaling = [
    `const flat = whiten(points, { method: ${literal(scale ?? '')} });`,
    'const scaled = points.map((point, i) => point.map((_, k) => flat[i * columns.length + k]));',
  ];
  const points = scale ? 'scaled' : 'points';
  return [
    ...(scale ? scaling : []),
    'const of = (color, items) => items.filter((_, i) => colors[i] === color);',
    `const plan = await transport(of(${from}, ${points}), of(${to}, ${points}), ${block(entries)});`,
    'console.log(plan.cost, plan.a, plan.b, plan.flow);',
  ];
}

export function script(dataset: Dataset, settings: Settings, input: ScriptInput): string {
  const imports = [
    settings.transport ? 'transport' : 'solve',
    ...(input.table.scale ? ['whiten'] : []),
  ];
  const call = (settings.transport ? moving : solving)(dataset, settings, input);
  return [...reading(input, imports), ...call].join('\n');
}
