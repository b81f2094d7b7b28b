import { createRequire } from 'node:module';
import { asFailure } from './explain';
import { Flags } from './flags';
import { HELP } from './help';
import { linkFiles } from './link-files';
import { COMMAND_OPTIONS } from './options';
import { writeOutput } from './output';
import { tell } from './terminal';
import { verifyResult } from './verify-result';

async function run(flags: Flags): Promise<unknown> {
  if (flags.get(COMMAND_OPTIONS.help)) return writeOutput([HELP]);
  if (flags.get(COMMAND_OPTIONS.version)) {
    return writeOutput([`${createRequire(import.meta.url)('linkcover/package.json').version}\n`]);
  }
  return flags.files[0] === 'verify' ? verifyResult(flags) : linkFiles(flags);
}

// When nobody reads the messages any more, the results are still wanted.
process.stderr.on('error', () => {});
try {
  await run(new Flags(process.argv.slice(2)));
} catch (error) {
  const { message, status } = asFailure(error);
  tell([`linkcover: ${message}`]);
  process.exitCode = status;
}
