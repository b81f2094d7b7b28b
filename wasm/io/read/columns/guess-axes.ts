import type { Table } from '../../table/table';
import { listed, quoted } from '../../wording';
import { parseAngle } from '../cells/angles';
import { isMissing, isWholeNumber, parseNumber } from '../cells/numbers';
import { type AxisMeaning, isDateName, isPositionStem } from './column-names';
import { countsRows, isRowNumbersFromR, type Profile } from './profile';
import { findRow, mostly } from './sample';

export interface Axes {
  /** For places, the longitude and then the latitude. */
  profiles: Profile[];
  arePlaces: boolean;
  notes: string[];
}

/** The x and y of something that is no position. */
const OTHER_STEM =
  /\b(v|vel|velocity|speed|acc|accel|acceleration|force|normal|size|scale|err|error|sigma|sd|std|min|max|delta|d|shift|offset|box|bounding|e|pm)\b/;
/** Files of scanners, whose first three numbers are the position. */
const SCAN_NAME = /\.(xyz\w*|pts|asc)$/i;
/** 42k, <0.5, 1.5 ± 0.2, and shapes in WKT; 5-Jan, or a time in an unknown zone. */
const NEARLY_VALUES = [
  /^([<>~≈]=? ?[\d.,]+|\p{Sc}?[\d.,]+ ?(k|K|M|bn|± ?[\d.,]+))$/u,
  /^(SRID=\d+;)?(MULTI)?(LINESTRING|POLYGON|POINT)\b.*\(/,
];
const NEARLY_DATE = /\d[-/.:]\d|\d[- ]\p{L}{3}\b|\b\p{L}{3}[- ]\d/u;
const LARGEST_CHANNEL = 255;
/** Normals are written with a few digits only. */
const UNIT_LENGTH_TOLERANCE = 0.02;

function isEmpty({ column, holdsValues }: Profile): boolean {
  return !holdsValues && findRow(column, (cell) => !isMissing(cell)) < 0;
}

const stemOf = ({ axisName }: Profile): string => axisName?.stem ?? '';

/** How unlikely a group's names are to be those of the position. */
function rank([first]: Profile[]): number {
  const stem = stemOf(first);
  return stem === '' ? 0 : OTHER_STEM.test(stem) ? 3 : isPositionStem(stem) ? 1 : 2;
}

/** The groups of columns whose names differ only in these axes, the likeliest first. */
function namedGroups(profiles: Profile[], axes: AxisMeaning[]): Profile[][] {
  const isUpper = ({ column }: Profile): boolean => column.name === column.name.toUpperCase();
  const partner = (of: Profile, axis: AxisMeaning): Profile[] =>
    profiles
      .filter((other) => other.axisName?.axis === axis && stemOf(other) === stemOf(of))
      .sort((a, b) => Number(isUpper(b) === isUpper(of)) - Number(isUpper(a) === isUpper(of)))
      .slice(0, 1);
  return profiles
    .filter(({ axisName }) => axisName?.axis === axes[1])
    .map((second) => axes.flatMap((axis) => (axis === axes[1] ? second : partner(second, axis))))
    .filter(([first]) => first.axisName?.axis === axes[0])
    .filter(
      (group) =>
        rank(group) < 2 || (rank(group) === 2 && group.every(({ holdsValues }) => holdsValues)),
    )
    .sort((a, b) => rank(a) - rank(b));
}

function firstOf(groups: Profile[][], arePlaces: boolean): Axes {
  const names = (group: Profile[]): string =>
    listed(group.map(({ column }) => quoted(column.name)));
  const notes =
    groups.length > 1
      ? [`Took ${names(groups[0])} for the position, and not ${names(groups[1])}.`]
      : [];
  return { profiles: groups[0], arePlaces, notes };
}

/** A longitude and a latitude, by their names or by their hemisphere letters. */
function findPlaces(profiles: Profile[], withSky: boolean): Axes | undefined {
  const groups = [
    ...namedGroups(profiles, ['longitude', 'latitude']),
    ...(withSky ? namedGroups(profiles, ['ra', 'dec']) : []),
  ].sort((a, b) => rank(a) - rank(b));
  if (groups.length > 0) return firstOf(groups, true);
  const found = (['longitude', 'latitude'] as const).flatMap(
    (axis) =>
      profiles.find(
        ({ meaning, column }) => meaning === axis && !/long[^i]|[^a-z]long$/i.test(column.name),
      ) ??
      profiles.find(
        ({ holdsValues, sample }) =>
          holdsValues && mostly(sample, (cell) => parseAngle(cell)?.axis === axis),
      ) ??
      [],
  );
  return found.length === 2 ? firstOf([found], true) : undefined;
}

/** The columns that say that they are coordinates. */
export function namedAxes(table: Table, profiles: Profile[]): Axes | undefined {
  // In GeoJSON the geometry comes first, and outranks properties with coordinates' names.
  const candidates = table.placeWord === 'feature' ? profiles.filter(({ at }) => at < 2) : profiles;
  const groups = namedGroups(candidates, ['x', 'y', 'z'])
    .filter(([x, y]) => !isRowNumbersFromR(x) || y.column.name === x.column.name.replace('X', 'Y'))
    .map((group) => group.filter((profile, axis) => axis < 2 || !isEmpty(profile)));
  // Beside a plain x and y, a position on the sky has to be asked for.
  const places = findPlaces(candidates, !groups.some((group) => rank(group) === 0));
  if (places && (groups.length === 0 || !places.profiles.every(isEmpty))) return places;
  if (groups.length > 0) return firstOf(groups, false);
  const centroid = profiles.filter(({ column }) => /^(centroid|axis)-\d$/.test(column.name));
  return centroid.length > 1 ? firstOf([centroid], false) : undefined;
}

function numbersIn({ sample }: Profile): number[] {
  return sample.map((cell) => parseNumber(cell, cell.includes(',') ? ',' : '.'));
}

function areShares(triple: Profile[]): boolean {
  return triple.flatMap(numbersIn).every((value) => value >= 0 && value <= 1);
}

/** Whether three columns hold red, green and blue, or the parts of a normal. */
function isColorOrNormal(triple: Profile[], position: Profile[]): boolean {
  const [first, second, third] = triple.map(numbersIn);
  const isChannel = (value: number): boolean =>
    Number.isInteger(value) && value >= 0 && value <= LARGEST_CHANNEL;
  return (
    [first, second, third].flat().every(isChannel) ||
    (areShares(triple) && !areShares(position)) ||
    first.every(
      (value, row) =>
        Math.abs(Math.hypot(value, second[row], third[row]) - 1) < UNIT_LENGTH_TOLERANCE,
    )
  );
}

/** A scan's rows are x, y, z, perhaps an intensity, then colours, normals or both. */
function isScan(table: Table, values: Profile[]): boolean {
  if (table.named || values.length <= 3) return false;
  if (SCAN_NAME.test(table.name)) return true;
  const hasFractions = values.slice(0, 3).some(({ sample }) => !sample.every(isWholeNumber));
  if (!hasFractions || ![6, 7, 9, 10].includes(values.length)) return false;
  return [values.slice(-3), values.slice(3, 6)].some((triple) =>
    isColorOrNormal(triple, values.slice(0, 3)),
  );
}

/**
 * Whether a column that cannot be read is still meant as a value or a place. It is then taken, so that
 * the user hears of it and does not get points with an axis missing.
 */
function isMeantAsValue({ column, sample }: Profile): boolean {
  const nearly = isDateName(column.name) ? [...NEARLY_VALUES, NEARLY_DATE] : NEARLY_VALUES;
  return nearly.some((pattern) => mostly(sample, (cell) => pattern.test(cell)));
}

/** Every column of numbers, dates or times that is no id, and nothing that an export added. */
export function numericAxes(table: Table, profiles: Profile[]): Axes {
  const isAdded = ({ at, column }: Profile): boolean =>
    column.name === 'weight' && table.columns[at - 1]?.name === 'cover_group';
  let values = profiles.filter(
    (profile) =>
      (profile.holdsValues || isMeantAsValue(profile)) &&
      profile.meaning !== 'id' &&
      profile.meaning !== 'category' &&
      !isAdded(profile),
  );
  while (values.length > 1 && values[0].at <= 1 && isRowNumbersFromR(values[0]))
    values = values.slice(1);
  if (
    values.length > 2 &&
    !values[0].meaning &&
    !SCAN_NAME.test(table.name) &&
    countsRows(values[0], table.named)
  )
    values = values.slice(1);
  const isChannel = ({ column }: Profile): boolean => /^(r|g|b|red|green|blue)$/i.test(column.name);
  if (!isScan(table, values) && !(values.length === 6 && values.slice(3).every(isChannel))) {
    return { profiles: values, arePlaces: false, notes: [] };
  }
  const note =
    'Took the first three numbers for the position, and the others for a scan’s colours, normals or intensity.';
  return { profiles: values.slice(0, 3), arePlaces: false, notes: [note] };
}
