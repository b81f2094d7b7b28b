import { HELP_GROUPS } from '../io/settings/option';
import { wrapped } from '../io/wording';
import { ALL_OPTIONS } from './options';

const WIDTH = 80;
const MARGIN = ' '.repeat(7);

function groupLines(group: string): string {
  const entries = ALL_OPTIONS.filter(({ help }) => help?.[0] === group).map(
    ({ flag, kind, help }) => `--${kind.negatable ? '[no-]' : ''}${flag} ${help?.[1] ?? ''}`.trim(),
  );
  return wrapped([group.padEnd(MARGIN.length), ...entries], WIDTH, '  ', `${MARGIN}  `).join('\n');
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
