export type PlaceAxis = 'latitude' | 'longitude';

export interface Angle {
  degrees: number;
  /** What its hemisphere letter says that it is. */
  axis?: PlaceAxis;
}

const PART = String.raw`(\d{1,3}(?:[.,]\d+)?)`;
const SEXAGESIMAL = new RegExp(
  `^${PART}(?:(?: ?(?:°|deg|d|h|:|-) ?| )${PART}(?:(?: ?['m:-] ?| )${PART} ?(?:"|'')?| ?')?| ?(?:°|deg|d|h))?$`,
);
const SIGN_AND_LETTERS = /^([NSEW]?) ?([-+]?)(\d.*?) ?([NSEW]?)$/i;
const LONGEST_ANGLE = 40;

/** Keyboards have many stand-ins for the marks of degrees, minutes and seconds. */
function withPlainMarks(cell: string): string {
  return (
    cell
      .trim()
      .replace(/^'(?=-)/, '')
      .replace(/[º˚]/g, '°')
      .replace(/[′’‘´`]/g, "'")
      .replace(/[″”“]/g, '"')
      .replace(/[−–]/g, '-')
      .replace(/\s+/g, ' ')
      // In 52d31m12s the s is not south.
      .replace(/(m ?[\d.,]+)s/, '$1"')
  );
}

/** Reads degrees or hours, with minutes and seconds or without, and with a sign or a hemisphere letter. */
export function parseAngle(cell: string): Angle | null {
  const outer = cell.length <= LONGEST_ANGLE && SIGN_AND_LETTERS.exec(withPlainMarks(cell));
  if (!outer) return null;
  const [, before, sign, body, after] = outer;
  const letter = (before + after).toUpperCase();
  const parts = SEXAGESIMAL.exec(body)?.slice(1).filter(Boolean);
  if (!parts || letter.length > 1 || (letter && sign === '-' && 'NE'.includes(letter))) return null;
  const numbers = parts.map((part) => Number(part.replace(',', '.')));
  const [degrees, minutes = 0, seconds = 0] = numbers;
  // Rounding writes 59.996 seconds as 60.00.
  if (!numbers.slice(0, -1).every(Number.isInteger) || minutes > 60 || seconds > 60) return null;
  const size = degrees + minutes / 60 + seconds / 3600;
  const negative = sign === '-' || letter === 'S' || letter === 'W';
  if (!letter) return { degrees: negative ? -size : size };
  return {
    degrees: negative ? -size : size,
    axis: 'NS'.includes(letter) ? 'latitude' : 'longitude',
  };
}

/** Whether the cell is an angle by its looks alone: 52 31 12 and the seat 12E need not be. */
export function isAngle(cell: string): boolean {
  if (/[°º˚]|\dd ?\d+m/.test(cell)) return parseAngle(cell) !== null;
  return /[NSEW]/i.test(cell) && /\d[.,: ]\d/.test(cell) && parseAngle(cell)?.axis !== undefined;
}
