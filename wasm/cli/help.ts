/** Fits a terminal of 80 by 24. */
export const HELP = `linkcover FILE... [options]   one file with colours, or one a colour; - is stdin
linkcover verify RESULT.json  check a result that --format result wrote

Columns  --coordinates A,B  --color NAME  --id NAME   guessed when left out
Cost     --metric distance|squared|haversine  --p 2   haversine for places
         --scale standardize|mahalanobis              for columns in mixed units
         --epsilon 0.01  --method auto|shifting       epsilon 0 is the optimum
Rules    --min-degree [LABEL=]N  --max-degree [LABEL=]N  --capacity COLUMN
         --max-distance D  --strata COLUMN            link only near or alike
         --partial  --penalty COST                    let points go without
Output   --format links|rows|result|geojson  --out FILE  --focal LABEL  --quiet
Reading  --delimiter X  --decimal point|comma  --date-order day|month|year
         --[no-]header  --skip LINES  --skip-bad-rows  --no-color  --encoding X
         and others, which a message names when a file can be read in two ways

Examples
  linkcover depots.csv shops.csv > links.csv
  linkcover study.csv --color treat --scale mahalanobis --format rows
  linkcover old.csv new.csv --metric squared --max-degree 1 --partial
  linkcover points.csv --format result | linkcover verify -

Status: 0 done, 1 no cover or a failed check, 2 unusable input or option.
`;
