// npm run build [-- package | site]
import { runSteps } from './lib/steps.mjs';
import { buildPackage, buildSite } from './lib/targets.mjs';
import { WASM_TOOLS } from './lib/tools.mjs';

await runSteps({
  package: { tools: WASM_TOOLS, run: buildPackage },
  site: { tools: WASM_TOOLS, run: buildSite },
});
