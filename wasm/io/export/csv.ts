import Papa from 'papaparse';
import { pointCount } from '../points/dataset';
import { fieldsOf } from '../points/fields';
import { namesOf } from '../points/point-names';
import { pointNumbers } from '../points/point-numbers';
import type { Answer, Solution } from '../solve/answer';
import { lengthUnit } from '../solve/describe';
import { linkLength } from '../solve/links';
import { weightsOf } from '../solve/weights';
import { distinctNames } from '../table/table';
import { joinInChunks } from './chunks';

/** Excel takes UTF-8 without a byte-order mark for a Windows code page; programs trip over one. */
export type CsvStyle = 'spreadsheet' | 'program';

/** What a spreadsheet would run as a formula. A signed number is harmless and must stay a number. */
const FORMULA = /^(?![-+]?\.?\d[\d.,]*(e[-+]?\d+)?$)[=+\-@\t\r]/i;
/** Cells that neither need quotation marks nor could be a formula. */
const HARMLESS = /^(?:[^\s",=+\-@](?:[^",\r\n\ufeff]*[^\s",])?|-\d[\d.]*|)$/;

function csvCell(cell: string | number): string | number {
  if (typeof cell === 'number' || HARMLESS.test(cell)) return cell;
  return Papa.unparse([[cell]], { escapeFormulae: FORMULA });
}

export function* csv(
  header: string[],
  count: number,
  rowAt: (index: number) => (string | number)[],
  style: CsvStyle = 'spreadsheet',
): Generator<string> {
  const [start, lineEnd] = style === 'spreadsheet' ? ['\ufeff', '\r\n'] : ['', '\n'];
  const line = (cells: (string | number)[]): string => cells.map(csvCell).join(',') + lineEnd;
  yield start + line(header);
  yield* joinInChunks(count, (index) => line(rowAt(index)));
}

/**
 * One row for each link. `from` and `to` are the `point` numbers of `rowsCsv`. A plan adds `flow`,
 * a part of all the mass, and `amount`, which is that in the first colour's unit.
 */
export function linksCsv(answer: Answer, style?: CsvStyle): Generator<string> {
  const { dataset, edges, plan } = answer;
  const { colors, labels } = dataset;
  const numbers = pointNumbers(dataset);
  const nameOf = namesOf(dataset);
  const described = new Map<string, (point: number) => string>();
  if (nameOf) described.set('name', nameOf);
  if (colors) described.set('colour', (point) => labels[colors[point]]);
  const length = lengthUnit(dataset) === 'km' ? 'length_km' : 'length';
  const names = [...described.keys()].flatMap((suffix) => [`from_${suffix}`, `to_${suffix}`]);
  const texts = [...described.values()];
  const rowAt = (link: number): (string | number)[] => {
    const [from, to] = [edges[2 * link], edges[2 * link + 1]];
    const row: (string | number)[] = [numbers[from], numbers[to]];
    if (plan) row.push(plan.flows[link], plan.flows[link] * plan.totalMass);
    row.push(linkLength(answer, from, to));
    for (const text of texts) row.push(text(from), text(to));
    return row;
  };
  const header = ['from', 'to', ...(plan ? ['flow', 'amount'] : []), length, ...names];
  return csv(header, edges.length / 2, rowAt, style);
}

/** The input rows, each with its number, its group of linked points and, with two colours, its weight. */
export function rowsCsv(solution: Solution, style?: CsvStyle): Generator<string> {
  const { dataset, cover } = solution;
  const fields = fieldsOf(dataset);
  const numbers = pointNumbers(dataset);
  const weights = weightsOf(solution);
  const last = weights ? ['cover_group', 'weight'] : ['cover_group'];
  const names = distinctNames(['point', ...last, ...fields.map(({ name }) => name)]);
  const rowAt = (point: number): (string | number)[] => {
    const row = [numbers[point], ...fields.map(({ text }) => text(point)), cover.groups[point] + 1];
    if (weights) row.push(weights[point]);
    return row;
  };
  const header = ['point', ...names.slice(1 + last.length), ...last];
  return csv(header, pointCount(dataset), rowAt, style);
}
