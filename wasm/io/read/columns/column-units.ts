// The unit that a column's name, or a row under it, gives.
import { isUnit } from '../cells/numbers';

const SYMBOLS: [spelt: RegExp, symbol: string][] = [
  [/^(μm|microns?|micromet(er|re)s?)$/i, 'um'],
  [/^nanomet(er|re)s?$/i, 'nm'],
  [/^millimet(er|re)s?$/i, 'mm'],
  [/^centimet(er|re)s?$/i, 'cm'],
  [/^met(er|re)s?$/i, 'm'],
  [/^kilomet(er|re)s?$/i, 'km'],
  [/^f(oo|ee)t$/i, 'ft'],
  [/^inch(es)?$/i, 'in'],
  [/^miles?$/i, 'mi'],
  [/^pix(els?)?$/i, 'px'],
  [/^(°|deg(rees?)?)$/i, 'deg'],
  [/^rad(ians?)?$/i, 'rad'],
  [/^(hrs?|hours?|hourangle)$/i, 'h'],
  [/^sec(onds?)?$/i, 's'],
  [/^(yrs?|years?)$/i, 'years'],
];
const LAST_WORD = /^(.+?)(?:[ _./]+([^\s_./()[\]]+)|[ _]*[([](.+)[)\]])$/;

/** The symbol of a unit that is written alone or in brackets; '' for any other text. */
export function unitNamed(text: string): string {
  const word = text.normalize('NFKC').replace(/^[([]|[)\]]$/g, '');
  return SYMBOLS.find(([spelt]) => spelt.test(word))?.[1] ?? (isUnit(word) ? word : '');
}

/** "x [nm]" and "x_nm" are the quantity x in nm. */
export function quantityOf(column: { name: string; unit?: string }): {
  quantity: string;
  unit: string;
} {
  const [, before, word, bracketed] = LAST_WORD.exec(column.name.slice(0, 100)) ?? [];
  const unit = unitNamed(word ?? bracketed ?? '');
  if (unit) return { quantity: before, unit };
  return { quantity: column.name, unit: column.unit ?? '' };
}
