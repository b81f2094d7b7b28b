import { sidesOf } from '../families.mjs';

/** The package hides its memory, so this watches the instances that it makes. */
function watchMemory() {
  const memories = [];
  const { instantiate } = WebAssembly;
  WebAssembly.instantiate = async (...args) => {
    const instance = await instantiate(...args);
    memories.push(Object.values(instance.exports).find((x) => x instanceof WebAssembly.Memory));
    return instance;
  };
  return () => Math.max(...memories.map((memory) => memory.buffer.byteLength));
}

/** The arguments of `solve`, or of a job on two sets. */
function argumentsOf(input, job, options) {
  if (!job) return [input, options];
  const [a, b] = input.masses?.map((mass) => ({ mass })) ?? [];
  return [...sidesOf(input), { ...options, dim: input.dim, a, b }];
}

export async function prepare(input, { job, options, build = 'linkcover', timesImport }) {
  const peakBytes = watchMemory();
  const load = async () => (await import(build)).load();
  let solver = timesImport ? undefined : await load();
  const args = argumentsOf(input, job, options);
  return async () => {
    solver ??= await load();
    try {
      const { cost, lowerBound, gap, stats } = solver[job ?? 'solve'](...args);
      return { cost, lowerBound, gap, stats, bytes: peakBytes() };
    } catch (error) {
      // An earlier build may not know the question.
      if (build === 'linkcover' || error.code !== 'INVALID_INPUT') throw error;
      return { failure: 'refused' };
    }
  };
}
