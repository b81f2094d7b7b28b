export type AxisMeaning = 'latitude' | 'longitude' | 'ra' | 'dec' | 'x' | 'y' | 'z';
export type NameMeaning = AxisMeaning | 'axis' | 'place' | 'id' | 'color' | 'category';

/** A name that says which axis a column is. Columns with one `stem` belong together. */
export interface AxisName {
  axis: AxisMeaning;
  /** The name's other words, without those for units. */
  stem: string;
}

const AXIS_WORDS: [AxisMeaning, RegExp][] = [
  [
    'latitude',
    /^(lat|latd|latitude|latitud|latitudine|breitengrad|breedtegraad|szerokosc|широта|纬度|緯度)$/,
  ],
  [
    'longitude',
    /^(lon|lond|longd|lng|long|longitude|longitud|longitudine|langengrad|laengengrad|lengtegraad|dlugosc|долгота|经度|経度)$/,
  ],
  ['x', /^(x|easting|eastings|rechtswert)$/],
  ['y', /^(y|northing|northings|hochwert)$/],
  ['z', /^z$/],
];
/** Words that are run together with an axis's: xcoord, posx, declat, latdd. */
const RUN_TOGETHER =
  /^(pos|position|coord|point|centroid|center|centre|dec|decimal|gps|geo|intpt)?(x|y|z|lat|lon|long|lng|latitude|longitude)(coord|coordinate|pos|dd|deg|m|mm|cm|km|px)?$/;
const UNIT_WORD =
  /^(deg|degrees?|dd|dms|dec|decimal|n|s|e|w|north|east|wgs|wgs84|84|m|mm|cm|km|um|μm|nm|px|pixels?|microns?|in)$/;

/** RA, target_ra, RAJ2000, RAdeg, ALPHA_J2000; and the same for the declination. */
const SKY_NAME =
  /^(?:(.+?) )??(?:(ra|right ?ascension|alpha(?= [jb]\d))|decl?|de|declination|delta(?= [jb]\d))(?: ?(?:[jb]?(?:1950|2000)|icrs|fk5|deg(?:rees)?|[hd](?:ms)?|hrs?|hours|rad))*$/;
/** Words that end as objid and userid do, but name a quantity. */
const NO_ID = /(oid|[pv]aid|^[abkm]id|acid|lipid|solid|[ql]uid|humid|grid|valid|rapid|hybrid)$/;

const MEANINGS: [NameMeaning, RegExp][] = [
  ['axis', /^((axis|dim|pc|x|centroid) ?\d+|t|time)$/],
  [
    'place',
    /^(\w+ )?(wkt|geom|geometry|geo ?(point|location)( 2d)?|location|position|coord(inate)?s?|gps|xy|(lat|latitude) ?(lon|lng|long|longitude)|(lon|lng|long|longitude) ?(lat|latitude))$/,
  ],
  ['color', /^(colou?r|farbe|couleur)( (id|code|name))?$/],
  [
    'category',
    /^(class|label|group|category|type|kind|set|species|series|treat|treated|treatment|cluster|side|team|source|arm)( (id|code|name))?$/,
  ],
  [
    'id',
    /^(|id|idx|index|no|nr|num|number|row|row ?names?|node|point|subject|participant|patient|respondent|sample|key|fid|gid|uid|identifier|unit|obs|person|individual|serial|seqn|zip|zipcode|postcode|unnamed 0( \d+)?|cover group( \d+)?)$| (id|code|no|nr)$|^id |^(row|record|serial|case|object|image|patient|subject|sample) (number|index)$/,
  ],
];

/** A name in lower-case words without accents or what stands in brackets; as typed, and with camelCase cut. */
function spellingsOf(name: string): string[] {
  const whole = name.slice(0, 100).normalize('NFKD').replace(/\p{M}/gu, '');
  const words = whole.replace(/\(.*\)|\[.*\]/g, '').trim() || whole;
  const spell = (text: string): string =>
    text
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, ' ')
      .trim();
  return [spell(words), spell(words.replace(/([a-z])([A-Z])/g, '$1 $2'))];
}

/** Finds the one word of a name that is an axis: POSITION_X, pickup_latitude, decimalLongitude. */
export function axisName(name: string): AxisName | undefined {
  for (const spelling of spellingsOf(name)) {
    const words = spelling
      .split(' ')
      .flatMap((word) => RUN_TOGETHER.exec(word)?.slice(1).filter(Boolean) ?? word);
    const axes = words.map((word) => AXIS_WORDS.find(([, pattern]) => pattern.test(word))?.[0]);
    const [axis, another] = axes.filter(Boolean);
    if (!axis || another) continue;
    return { axis, stem: words.filter((word, at) => !axes[at] && !UNIT_WORD.test(word)).join(' ') };
  }
  // DE- holds only the sign.
  const sky = !name.endsWith('-') && SKY_NAME.exec(spellingsOf(name)[0]);
  return sky ? { axis: sky[2] ? 'ra' : 'dec', stem: sky[1] ?? '' } : undefined;
}

/** Whether a stem says no more than that its columns are a position. */
export function isPositionStem(stem: string): boolean {
  return /^$|\b(pos|position|coord(inate)?s?|point|centroid|cent(er|re)|loc|location|geo(metry)?|gps|utm)\b/.test(
    stem,
  );
}

/** What a column's name says about it, whatever its case, accents, punctuation or unit. */
export function meaningOfName(name: string): NameMeaning | undefined {
  const spellings = spellingsOf(name);
  const meaning = MEANINGS.find(([, pattern]) => spellings.some((text) => pattern.test(text)))?.[0];
  const named = axisName(name);
  if (/^[a-z]+id$/.test(spellings[0]) && !NO_ID.test(spellings[0])) return 'id';
  if (!named || meaning === 'axis') return meaning;
  // "x" and "long" are also words in a title, or in the name of something else.
  const isSure = isPositionStem(named.stem) || /itud/i.test(name) || /^[^\s]+$/.test(name);
  return isSure ? named.axis : meaning;
}

export function isDateName(name: string): boolean {
  return spellingsOf(name).some((text) =>
    /\b(date|datum|fecha|dt|dob|ymd|yyyymmdd|day|month|when|time|timestamp|datetime)\b|date$/.test(
      text,
    ),
  );
}

/** What a name like "lat_lon" says comes first in its cells. */
export function firstInName(name: string): 'latitude' | 'longitude' | 'x' | undefined {
  const [spelling] = spellingsOf(name.replace(/[()[\]]/g, ' '));
  if (/lat\w*? ?(lon|lng)/.test(spelling)) return 'latitude';
  if (/(lon|lng)\w*? ?lat/.test(spelling)) return 'longitude';
  return /\bx ?y ?z?\b/.test(spelling) ? 'x' : undefined;
}
