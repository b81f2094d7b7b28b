import { setUp } from './setup.mjs';
import { fail, say } from './shell.mjs';

/**
 * Runs the steps named on the command line, or all of them, after getting what they need.
 * @param {Record<string, { tools: import('./tools.mjs').ToolName[], run(): unknown }>} steps
 */
export async function runSteps(steps) {
  const names = process.argv.slice(2);
  const unknown = names.find((name) => !Object.hasOwn(steps, name));
  if (unknown) fail(`there is no step "${unknown}"; choose from ${Object.keys(steps).join(', ')}`);
  const chosen = Object.entries(steps).filter(([name]) => !names.length || names.includes(name));
  await setUp(chosen.flatMap(([, step]) => step.tools));
  for (const [name, step] of chosen) {
    say(`step ${name}`);
    await step.run();
  }
}
