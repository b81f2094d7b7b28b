// Certificates made to deceive. Whatever they hold, `verify` proves no more than is true.
import { load } from 'linkcover';
import { describe, expect, test } from 'vitest';
import { allCovers } from '../../support/brute-force.ts';
import { drawRules, forSeeds } from '../../support/cases.ts';
import { fromRows, times } from '../../support/entries.ts';
import { transportOptimumOf } from '../../support/highs.ts';

const solver = await load();
const { solve, verify } = solver;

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
  function drawIslands(certificate, { pick }) {
    certificate.price ??= Math.max(0, ...certificate.radii);
    certificate.shortage ??= certificate.radii.map(() => pick([-1, 0, 1, 1]));
    certificate.islands = certificate.shortage.map((sign, i) =>
      sign === 1 ? pick([0, 1, i, certificate.islands?.[i] ?? 0]) : -1,
    );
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
  const seen = { sets: 0, price: 0, negative: 0, islands: 0, rejected: 0 };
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
      seen.islands += Boolean(input.partial && missing && certificate.islands);
      seen.negative += certificate.radii.some((radius) => radius < 0);
    }
  });
  // A verifier that rejects everything would pass the above.
  for (const [kind, count] of Object.entries(seen)) expect(count, kind).toBeGreaterThan(50);
});

test.each([
  ['link', 'verifyLink', {}],
  ['assign', 'verifyAssign', { maxDegree: 1, partial: true }],
])('%s: no certificate makes worse links pass as the best', async (call, checker, rules) => {
  const seen = { accepted: 0, rejected: 0 };
  await forSeeds(100, ({ pick, random }) => {
    const [a, b] = times(2, () => times(pick([2, 3]), () => 10 * random()));
    const n = a.length + b.length;
    const colors = times(n, (i) => Number(i >= a.length));
    const covers = allCovers({ points: [...a, ...b], dim: 1, colors, ...rules });
    const best = solver[call](a, b, { dim: 1, epsilon: 0 });
    const amount = () => pick([1, -1]) * pick([random(), 5, pick(ABSURD)]);
    const tools = { pick, amount, colors, somePoint: () => Math.floor(n * random()) };
    for (let attempt = 0; attempt < 40; attempt++) {
      const { edges, cost, missing } = pick(covers);
      const [from, to] = [0, 1].map((end) => edges.filter((_, k) => k % 2 === end));
      const lowerBound = Math.min(cost, best.cost * pick([0.5, 1, 1 + 1e-6, 2]));
      const certificate = forge(best.certificate, tools);
      const claim = { a: from, b: to.map((j) => j - a.length), cost, lowerBound, certificate };
      const { valid } = solver[checker](a, b, claim, { dim: 1 });
      seen[valid ? 'accepted' : 'rejected']++;
      if (!valid) continue;
      expect(missing).toBe(best.missing);
      expect(lowerBound).toBeLessThanOrEqual(best.cost + 1e-8 * cost);
    }
  });
  for (const [kind, count] of Object.entries(seen)) expect(count, kind).toBeGreaterThan(50);
});

test('no potentials prove a bound above the cost of the best plan', async () => {
  const seen = { accepted: 0, rejected: 0 };
  await forSeeds(100, ({ pick, random }) => {
    const [a, b] = times(2, () => times(pick([1, 3, 5]), () => 10 * random()));
    const masses = (set) => ({ mass: set.map((_, i) => (i ? pick([0, 1e-12, 1, 3]) : 1)) });
    const options = { dim: 1, metric: pick(['distance', 'squared']), a: masses(a), b: masses(b) };
    const optimum = transportOptimumOf(a, b, options);
    const plan = solver.transport(a, b, { ...options, epsilon: 0 });
    for (let attempt = 0; attempt < 20; attempt++) {
      const amount = () => pick([0, 1, -1]) * pick([1e-6, random(), pick(ABSURD)]);
      const shift = amount() || 0;
      const potentials = {
        a: plan.potentials.a.map((value) => value + shift + (random() < 0.2 ? amount() : 0)),
        b: plan.potentials.b.map((value) => value - shift),
      };
      const claim = { ...plan, potentials, lowerBound: plan.cost / 2, gap: undefined };
      const { valid, lowerBound } = solver.verifyTransport(a, b, claim, options);
      seen[valid ? 'accepted' : 'rejected']++;
      expect(lowerBound).toBeLessThanOrEqual(optimum + 1e-7 * (1 + optimum));
    }
  });
  for (const [kind, count] of Object.entries(seen)) expect(count, kind).toBeGreaterThan(200);
});
