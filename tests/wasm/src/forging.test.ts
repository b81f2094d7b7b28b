// Certificates made to deceive. Whatever they hold, `verify` proves no more than is true.
import { load } from 'linkcover';
import { describe, expect, test } from 'vitest';
import { allCovers } from '../support/brute-force.ts';
import { drawRules, forSeeds } from '../support/cases.ts';
import { fromRows, times } from '../support/entries.ts';

const { solve, verify } = await load();

const withoutSets = (radii) => ({ radii, setOf: radii.map(() => -1), setParent: [], setWidth: [] });

describe('verify', () => {
  const claim = (edges, cost, lowerBound, radii) => ({
    edges,
    cost,
    lowerBound,
    certificate: withoutSets(radii),
  });
  const FORGED = { valid: false, reason: expect.stringMatching(/lowerBound|radi/) };

  test.each([16, 17, 20, 23, 25, 30, 305])('rejects radii near 1e%i that cancel', (exponent) => {
    const input = { points: [0, 1, 2, 0, 1, 2], dim: 1, colors: [0, 0, 0, 1, 1, 1], maxDegree: 1 };
    for (let digit = -9; digit <= 9; digit++) {
      const radii = input.colors.map((color) => (color ? -1 : 1) * Number(`${digit}e${exponent}`));
      expect(verify(input, claim([0, 5, 1, 4, 2, 3], 4, 4, radii))).toMatchObject(FORGED);
    }
  });

  test('rejects radii whose sum overflows', () => {
    const input = {
      ...fromRows(
        times(400, (i) => [i % 200]),
        (i) => i >= 200,
      ),
      maxDegree: 1,
    };
    const radii = input.colors.map((color) => (color ? -9.9e305 : 9.9e305));
    const edges = times(200, (i) => [i, 399 - i]).flat();
    expect(verify(input, claim(edges, 20_000, 20_000, radii))).toMatchObject(FORGED);
  });

  test('rejects a negative bound', () => {
    const input = { points: [0, 10, 1, 11], dim: 1, colors: [0, 0, 1, 1] };
    expect(verify(input, claim([0, 3, 1, 2], 20, -20, [0, 0, 0, 0]))).toMatchObject(FORGED);
  });

  test('accepts balls that overlap when a minDegree of 1 is given', () => {
    const input = { points: [0, 1], dim: 1, colors: [0, 1], minDegree: 1 };
    expect(verify(input, claim([0, 1], 1, 1, [1, 1])).reason).toBeUndefined();
  });
});

/** Each changes a certificate in place. `amount()` is of the input's scale, or absurd. */
const FORGERIES = [
  function moveOneRadius({ radii }, { somePoint, amount }) {
    radii[somePoint()] += amount();
  },
  function shiftOneColourAgainstTheOthers({ radii }, { colors, amount }) {
    const shift = amount();
    for (const i of radii.keys()) radii[i] += colors[i] ? -shift : shift;
  },
  function scaleAll({ radii, setWidth }, { pick }) {
    const factor = pick([0, 0.5, 0.9, 1 + 1e-10, 1 + 1e-6, 2]);
    for (const list of [radii, setWidth]) for (const k of list.keys()) list[k] *= factor;
  },
  function tradeRadiiForAMoat({ radii, setOf, setParent, setWidth }, { pick, amount }) {
    const members = [...radii.keys()].filter(() => pick([true, true, false]));
    const width = pick([amount(), Math.min(...members.map((i) => radii[i]))]);
    const set = setWidth.length;
    for (const i of members) {
      radii[i] -= width * pick([1, 1, 1, 0.5]);
      if (setOf[i] < 0) setOf[i] = set;
      else if (setOf[i] < set) setParent[setOf[i]] = set;
    }
    setParent.push(-1);
    setWidth.push(width);
  },
  function moveOnePointToAnotherSet({ setOf, setWidth }, { pick, somePoint }) {
    setOf[somePoint()] = pick([-1, ...setWidth.keys()]);
  },
  function raiseThePriceWithSomeRadii(certificate, { pick, amount }) {
    const rise = amount();
    certificate.price = (certificate.price ?? 0) + rise;
    for (const i of certificate.radii.keys()) {
      certificate.radii[i] += rise * (certificate.shortage?.[i] ?? pick([0, 1]));
    }
  },
  function claimAShortage(certificate, { pick, somePoint }) {
    certificate.price ??= Math.max(0, ...certificate.radii);
    certificate.shortage ??= certificate.radii.map(() => pick([0, 1]));
    certificate.shortage[somePoint()] = pick([-1, 0, 1, 1, 2]);
  },
];

const ABSURD = [1e9, 3e15, 1e17, 7e22, 9e307, Infinity, 1e-320];

function forge(honest, tools) {
  const certificate = Object.fromEntries(
    Object.entries(honest).map(([key, value]) => [key, key === 'price' ? value : [...value]]),
  );
  for (let k = tools.pick([0, 1, 1, 2, 3]); k > 0; k--) tools.pick(FORGERIES)(certificate, tools);
  return certificate;
}

test('no certificate proves a bound above the optimum, or excuses a link that can be made', async () => {
  const seen = { sets: 0, price: 0, negative: 0, rejected: 0 };
  await forSeeds(400, (source) => {
    const { pick, random } = source;
    const [n, colorCount] = pick([
      [3, 2],
      [5, 2],
      [6, 2],
      [3, 3],
      [5, 5],
    ]);
    const [input, measure] = drawRules(source, n, colorCount);
    const covers = allCovers(input, measure);
    if (!covers.length) return;
    const best = solve(input, { ...measure, epsilon: 0 });
    const fewest = Math.min(...covers.map(({ missing }) => missing));
    const scale = best.cost / n || 1;
    const amount = () => pick([1, 1, -1]) * pick([scale * random(), scale, pick(ABSURD)]);
    const tools = { pick, amount, colors: input.colors, somePoint: () => Math.floor(n * random()) };

    for (let attempt = 0; attempt < 40; attempt++) {
      const { edges, cost, missing } = pick([best, pick(covers)]);
      const rivals = covers.filter((rival) => !input.partial || rival.missing <= missing);
      const optimum = Math.min(...rivals.map((rival) => rival.cost));
      const ceiling = optimum + 1e-8 * cost + (measure.metric === 'haversine' ? 1e-9 : 0);
      const certificate = forge(best.certificate, tools);
      const lowerBound = pick([cost, optimum, optimum * (1 + 1e-6), optimum / 2, optimum / 100]);
      const verdict = verify(input, { edges, cost, missing, lowerBound, certificate }, measure);
      expect(verdict.lowerBound).toBeLessThanOrEqual(ceiling);
      if (!verdict.valid) {
        seen.rejected++;
        continue;
      }
      expect(lowerBound).toBeLessThanOrEqual(ceiling);
      if (input.partial) expect(missing).toBe(fewest);
      if (lowerBound === 0) continue;
      seen.sets += certificate.setWidth.some((width) => width > 0);
      seen.price += Boolean(input.partial && missing);
      seen.negative += certificate.radii.some((radius) => radius < 0);
    }
  });
  // A verifier that rejects everything would pass the above.
  for (const [kind, count] of Object.entries(seen)) expect(count, kind).toBeGreaterThan(50);
});
