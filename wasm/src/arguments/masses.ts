import { culprit, invalid, mismatch, readListOfPoints } from './checks.js';
import type { PointSet } from './points.js';

/** A set's masses, not yet scaled. Empty for equal ones. */
export function packMass({ name, count }: PointSet, given: unknown): Float64Array {
  if (count === 0) throw invalid(`${name} has no points; each set needs some mass`);
  if (given === undefined) return new Float64Array(0);
  const list = readListOfPoints(`${name}.mass`, given, count);
  const masses = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    const mass = list[i];
    if (typeof mass !== 'number' || !(mass >= 0 && mass < Infinity)) {
      throw mismatch(`${name}.mass[${i}]`, mass, 'a finite number from 0', culprit(name, i));
    }
    masses[i] = mass;
  }
  if (masses.some((mass) => mass > 0)) return masses;
  throw invalid(`${name}.mass is 0 for every point; each set needs some mass`);
}
