import { scaleLinear, scaleUtc } from 'd3-scale';
import type { Axis } from '../../../wasm/io/points/dataset';
import { coordinateText, SECONDS_PER_DAY } from '../../../wasm/io/points/fields';

export interface Ruler {
  title: string;
  /** `value` is in the axis's own unit. */
  ticks: { value: number; text: string }[];
}

/** Beyond these sizes a number written in full is too wide for a tick. */
const PLAIN_RANGE = { least: 1e-4, most: 1e9 };
/** The largest time that a Date holds, in milliseconds. */
const LAST_DATE = 8.64e15;

function numberRuler(title: string, least: number, most: number, count: number): Ruler {
  const scale = scaleLinear().domain([least, most]);
  const size = Math.max(Math.abs(least), Math.abs(most));
  const plain = size >= PLAIN_RANGE.least && size < PLAIN_RANGE.most;
  // Years, and other numbers of four digits, read better without a comma.
  const format = scale.tickFormat(count, plain ? (size < 1e4 ? 'f' : ',f') : '~e');
  return { title, ticks: scale.ticks(count).map((value) => ({ value, text: format(value) })) };
}

/** About `count` round values from `least` to `most`, written as the axis's own cells would be. */
export function rulerFor({ name, unit }: Axis, least: number, most: number, count: number): Ruler {
  const milliseconds = 1000 * (unit === 'days' ? SECONDS_PER_DAY : 1);
  const domain = [least * milliseconds, most * milliseconds];
  if (unit === 'number' || domain.some((time) => !(Math.abs(time) < LAST_DATE)))
    return numberRuler(name, least, most, count);
  const scale = scaleUtc().domain(domain);
  const dates = scale.ticks(count);
  const ticks = dates.map((date) => {
    const value = date.getTime() / milliseconds;
    return {
      value,
      text: unit === 'clock' ? coordinateText(value, unit) : scale.tickFormat()(date),
    };
  });
  if (unit === 'clock' || dates.length === 0) return { title: name, ticks };
  // A tick names only its month, day or hour, so the title says where they start.
  return { title: `${name}, from ${dates[0].toISOString().split('T')[0]}`, ticks };
}
