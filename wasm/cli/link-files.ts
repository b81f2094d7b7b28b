import { solve, transport } from 'linkcover';
import { findAnswer } from '../io/solve/ask';
import { sidesOf } from '../io/solve/masses';
import { solverInput } from '../io/solve/solver-call';
import { exportOf } from '../io/writers';
import { solverFailure } from './explain';
import { fitSettings } from './fit-settings';
import type { Flags } from './flags';
import { checkInputs } from './input';
import { loadPoints } from './load-points';
import { COMMAND_OPTIONS } from './options';
import { checkOutput, writeOutput } from './output';
import { answerInWords, readingInWords } from './report';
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
  // A bad cell among the capacities or masses is told on its own, before any summary.
  (settings.transport ? sidesOf : solverInput)(dataset, settings);
  if (!quiet) tell(readingInWords(dataset, settings));

  const answer = await withProgressBar(quiet, (onProgress) =>
    findAnswer({ solve, transport }, dataset, settings, { onProgress }),
  ).catch((error) => {
    throw solverFailure(error, dataset);
  });
  const isWhole = await writeOutput(exportOf(format, answer, 'program'), out);
  if (isWhole && !quiet) tell(answerInWords(answer, request));
}
