import { HELP_GROUPS } from '../io/settings/option';
import { ALL_OPTIONS } from './options';

const WIDTH = 80;
const INDENT = 7;

/** A group's options, as many on a line as fit. */
function groupLines(group: string): string {
  const lines = [group.padEnd(INDENT)];
  for (const { flag, kind, help } of ALL_OPTIONS) {
    if (help?.[0] !== group) continue;
    const entry = `  --${kind.negatable ? '[no-]' : ''}${flag} ${help[1] ?? ''}`.trimEnd();
    if (lines[lines.length - 1].length + entry.length > WIDTH) lines.push(' '.repeat(INDENT));
    lines[lines.length - 1] += entry;
  }
  return lines.join('\n');
}

/** Fits a terminal of 80 by 24. */
export const HELP = `linkcover FILE... [options]   one file with colours, or one a colour; - is stdin
linkcover verify RESULT.json  check a result that --format result wrote

${HELP_GROUPS.map(groupLines).join('\n')}
         and others, which a message names when a file can be read in two ways

Examples
  linkcover depots.csv shops.csv > links.csv
  linkcover study.csv --color treat --scale mahalanobis --format rows
  linkcover old.csv new.csv --metric squared --max-degree 1 --partial
  linkcover points.csv --format result | linkcover verify -

Status: 0 done, 1 no cover or a failed check, 2 unusable input or option.
`;
