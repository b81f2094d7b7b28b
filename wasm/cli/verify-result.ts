import { verify, verifyTransport } from 'linkcover';
import { readResultFile } from '../io/saved/read';
import { checkClaim } from '../io/solve/ask';
import { gapInWords } from '../io/solve/describe';
import { counted } from '../io/wording';
import { solverFailure } from './explain';
import { Failure, STATUS } from './failure';
import type { Flags } from './flags';
import { checkInputs, readInput } from './input';
import { COMMAND_OPTIONS } from './options';
import { writeOutput } from './output';
import { costInWords } from './report';
import { withProgressBar } from './terminal';

/** linkcover verify RESULT.json */
export async function verifyResult(flags: Flags): Promise<void> {
  const paths = flags.files.slice(1);
  const quiet = flags.get(COMMAND_OPTIONS.quiet);
  const other = flags.names.find((name) => name !== 'quiet');
  if (other) throw new Failure(`verify takes no --${other}: a result holds its own settings.`);
  if (paths.length !== 1)
    throw new Failure('verify takes one result, as in linkcover verify result.json.');
  checkInputs(paths);

  const file = await readInput(paths[0], paths);
  const claim = readResultFile(file);
  const { dataset, settings } = claim;
  const verdict = await withProgressBar(quiet, (onProgress) =>
    checkClaim({ verify, verifyTransport }, claim, { onProgress }),
  ).catch((error) => {
    throw solverFailure(error, dataset);
  });
  if (!verdict.valid)
    throw new Failure(`${file.name} fails its check: ${verdict.reason}.`, STATUS.no);
  if (quiet) return;
  const { gap, missing } = 'cover' in claim ? claim.cover : { ...claim.plan, missing: 0 };
  const lack = missing > 0 ? `, with ${counted(missing, 'link')} missing` : '';
  await writeOutput([
    `Verified: the cost of ${costInWords(dataset, settings, verdict.cost)} is ${gapInWords(gap)}${lack}.\n`,
  ]);
}
