// The input of a case, from a family, an app, a real set or a random kind, with its rules.
import { appInput, isAppInput } from './app-inputs.mjs';
import { generate } from './families.mjs';
import { loadRealSet, REAL_SETS } from './real-sets.mjs';
import { RULES } from './rules.mjs';
import { wild } from './wild.mjs';

function pointsOf({ family, n, seed }) {
  if (Object.hasOwn(REAL_SETS, family)) return loadRealSet(family, n);
  if (isAppInput(family)) return appInput(family, n, seed);
  if (family !== 'wild' && family !== 'wildPair') return generate(family, n, seed);
  const { traits, ...input } = wild(seed, n, family === 'wild' ? {} : { colorCount: 2 });
  return input;
}

export function inputOf(spec) {
  const input = pointsOf(spec);
  return { ...input, ...RULES[spec.rules ?? 'cover'](input) };
}
