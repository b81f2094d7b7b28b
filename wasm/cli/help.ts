import { HELP_GROUPS } from '../io/settings/option';
import { wrapped } from '../io/wording';
import { ALL_OPTIONS } from './options';

const WIDTH = 80;
const MARGIN = ' '.repeat(8);

function groupLines(group: string): string {
  const entries = ALL_OPTIONS.filter(({ help }) => help?.[0] === group).map(
    ({ flag, kind, help }) => `--${kind.negatable ? '[no-]' : ''}${flag} ${help?.[1] ?? ''}`.trim(),
  );
  return wrapped([group.padEnd(MARGIN.length), ...entries], WIDTH, '  ', `${MARGIN}  `).join('\n');
}

/** Fits a terminal of 80 by 24. */
export const HELP = `Links points at the least total length, and proves how near the best that is.
  linkcover FILE... [options]   one file with colours or one a colour; - = stdin
  linkcover verify RESULT.json  checks a result that --format result wrote

Formats   CSV TSV XYZ XLSX JSON GeoJSON GPX KML NPY PLY PCD OBJ OFF STL TSPLIB
${HELP_GROUPS.map(groupLines).join('\n')}

  linkcover depots.csv shops.csv --question assign > links.csv
  linkcover study.csv --question pair --color treat --scale mahalanobis
Status: 0 done, 1 no cover or a failed check, 2 unusable input or option.
`;
