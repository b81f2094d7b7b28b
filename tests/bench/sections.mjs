// What the benchmark measures. Each section returns the Markdown of its block in docs/benchmark.md.
import { apps, small } from './sections/apps.mjs';
import { calls, largest, simd, speed, stages } from './sections/million.mjs';
import { limits, real } from './sections/real.mjs';
import { epsilon, growth, kinds, peers, shifting, wild } from './sections/synthetic.mjs';
import { assign, rules, transport } from './sections/two-sets.mjs';
import { work } from './sections/work.mjs';

const sections = {
  small,
  apps,
  real,
  limits,
  speed,
  stages,
  simd,
  peers,
  kinds,
  wild,
  growth,
  largest,
  epsilon,
  assign,
  transport,
  rules,
  shifting,
  work,
  calls,
};

/** Those that `against` runs unless it is told others. */
export const COMPARED =
  'apps real limits speed kinds epsilon assign transport rules shifting'.split(' ');

/** Each name with its function; all if there are no names. Ends the process for an unknown one. */
export function sectionsNamed(names) {
  const unknown = names.find((name) => !Object.hasOwn(sections, name));
  if (unknown) {
    const known = Object.keys(sections).join(', ');
    console.error(`There is no section "${unknown}". Choose from ${known}.`);
    process.exit(1);
  }
  return Object.entries(sections).filter(([name]) => !names.length || names.includes(name));
}
