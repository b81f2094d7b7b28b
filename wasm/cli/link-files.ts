import { solve } from 'linkcover';
import { coverAnswer } from '../io/solve/answer';
import { solverInput, solverOptions } from '../io/solve/solver-call';
import { WRITERS } from '../io/writers';
import { solverFailure } from './explain';
import { fitSettings } from './fit-settings';
import type { Flags } from './flags';
import { checkInputs } from './input';
import { loadPoints } from './load-points';
import { COMMAND_OPTIONS } from './options';
import { checkOutput, writeOutput } from './output';
import { readingInWords, solutionInWords } from './report';
import { requestFrom } from './request';
import { tell, withProgressBar } from './terminal';

/** linkcover FILE... */
export async function linkFiles(flags: Flags): Promise<void> {
  const request = requestFrom(flags);
  const { files, format, out } = request;
  const quiet = flags.get(COMMAND_OPTIONS.quiet);
  checkInputs(files);
  if (out !== undefined) checkOutput(out, files);

  const dataset = await loadPoints(request);
  const settings = fitSettings(dataset, request);
  const input = solverInput(dataset, settings);
  if (!quiet) tell(readingInWords(dataset, settings));

  const cover = await withProgressBar(quiet, (onProgress) =>
    solve(input, { ...solverOptions(dataset, settings), onProgress }),
  ).catch((error) => {
    throw solverFailure(error, dataset);
  });
  const solution = coverAnswer(dataset, settings, cover);
  const isWhole = await writeOutput(WRITERS[format](solution, 'program'), out);
  if (isWhole && !quiet) tell(solutionInWords(solution, request));
}
