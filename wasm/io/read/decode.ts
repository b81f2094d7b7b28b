import { counted } from '../wording';
import { lineAt, ReadError } from './read-error';

const SNIFFED_BYTES = 4096;

/** The first bytes, one character each. */
export function leadingBytes(bytes: Uint8Array, count: number): string {
  return String.fromCharCode(...bytes.subarray(0, count));
}

function utf16Encoding(head: string): string | undefined {
  if (head.startsWith('\xff\xfe')) return 'utf-16le';
  if (head.startsWith('\xfe\xff')) return 'utf-16be';
  // Without a byte-order mark, digits and separators leave every other byte zero.
  const zeros = [0, 0];
  for (let at = 0; at < head.length; at++) if (head[at] === '\0') zeros[at % 2]++;
  if (zeros[1] > head.length / 4 && zeros[0] < zeros[1] / 8) return 'utf-16le';
  if (zeros[0] > head.length / 4 && zeros[1] < zeros[0] / 8) return 'utf-16be';
  return undefined;
}

/** Bytes 0x80 to 0x9F in Windows-1252; the others are as in Unicode. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const UTF8_OR_STRAY_BYTE =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\x9f]/g;
const CHUNK_BYTES = 8192;

/** Keeps what is UTF-8, because a file edited on two systems holds both encodings. */
function decodeWindows1252(bytes: Uint8Array): string {
  const chunks: string[] = [];
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES)
    chunks.push(leadingBytes(bytes.subarray(at), CHUNK_BYTES));
  const utf8 = new TextDecoder();
  return chunks
    .join('')
    .replace(UTF8_OR_STRAY_BYTE, (run) =>
      run.length === 1
        ? WINDOWS_1252[run.charCodeAt(0) - 0x80]
        : utf8.decode(Uint8Array.from(run, (byte) => byte.charCodeAt(0))),
    );
}

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
/** Files are decoded in pieces of this size, since a whole one may not fit in a string. */
const PIECE_BYTES = 1 << 22;
/** The longest string that V8 makes. */
const LONGEST_TEXT = 2 ** 29 - 24;
/** Text has hardly any control characters; numbers in binary have one in every few bytes. */
const MOST_CONTROL_SHARE = 0.02;

export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of pieces) {
    joined.set(piece, at);
    at += piece.length;
  }
  return joined;
}

/** The offset just after the first line end at or after `from`, or the end of the bytes. */
export function nextLineStart(bytes: Uint8Array, from: number): number {
  const end = bytes.indexOf(LINE_FEED, from);
  return end < 0 ? bytes.length : end + 1;
}

/** Cut at line ends, which no character of UTF-8 straddles. */
function* piecesOf(bytes: Uint8Array): Generator<Uint8Array> {
  for (let start = 0; start < bytes.length; ) {
    const end = nextLineStart(bytes, start + PIECE_BYTES);
    yield bytes.subarray(start, end);
    start = end;
  }
}

/** `decode` is given the pieces in order. */
function transcode(bytes: Uint8Array, decode: (piece: Uint8Array) => string): Uint8Array {
  const encoder = new TextEncoder();
  return joinBytes(Array.from(piecesOf(bytes), (piece) => encoder.encode(decode(piece))));
}

function fromEncoding(bytes: Uint8Array, label: string): Uint8Array {
  let decoder: InstanceType<typeof TextDecoder>;
  try {
    decoder = new TextDecoder(label);
  } catch {
    throw new ReadError(`“${label}” is not the name of an encoding.`);
  }
  // Some releases of Node take this one for Latin-1.
  if (decoder.encoding === 'windows-1252') return transcode(bytes, decodeWindows1252);
  return transcode(bytes, (piece) => decoder.decode(piece, { stream: true }));
}

/** The first line that is not UTF-8, or 0. */
function firstForeignLine(bytes: Uint8Array): number {
  const strict = new TextDecoder('utf-8', { fatal: true });
  for (const piece of piecesOf(bytes)) {
    try {
      strict.decode(piece);
    } catch {
      const before = bytes.subarray(0, piece.byteOffset - bytes.byteOffset);
      const lossy = asText(piece);
      return countLineEnds(before) + lineAt(lossy, lossy.indexOf('\ufffd'));
    }
  }
  return 0;
}

export function countLineEnds(bytes: Uint8Array): number {
  let count = 0;
  for (let at = bytes.indexOf(LINE_FEED); at >= 0; at = bytes.indexOf(LINE_FEED, at + 1)) count++;
  return count;
}

/** Copies the bytes only if a line ends in a carriage return alone. */
function withLineFeeds(bytes: Uint8Array): Uint8Array {
  let result = bytes;
  const next = (from: number): number => bytes.indexOf(CARRIAGE_RETURN, from);
  for (let at = next(0); at >= 0; at = next(at + 1)) {
    if (bytes[at + 1] === LINE_FEED) continue;
    if (result === bytes) result = new Uint8Array(bytes);
    result[at] = LINE_FEED;
  }
  return result;
}

function refuseBinary(head: string): void {
  const controls = [...head].filter((char) => char < ' ' && !/[\t-\r]/.test(char)).length;
  if (head.includes('\0') && controls > MOST_CONTROL_SHARE * head.length) {
    throw new ReadError('this is not text, nor a workbook or a binary PLY, PCD, STL or NPY file.');
  }
}

/** The file in UTF-8 with lines that end in \n or \r\n, and a note if its encoding was assumed. */
export function toUtf8(
  file: Uint8Array,
  encoding?: string,
): { bytes: Uint8Array; notes: string[] } {
  const head = leadingBytes(file, SNIFFED_BYTES);
  const known = encoding ?? utf16Encoding(head);
  if (known) return { bytes: withLineFeeds(fromEncoding(file, known)), notes: [] };
  refuseBinary(head);
  const bytes = withLineFeeds(file.subarray(/^(\xef\xbb\xbf)*/.exec(head)?.[0].length));
  const line = firstForeignLine(bytes);
  if (line === 0) return { bytes, notes: [] };
  const note =
    `Line ${line} is not UTF-8, so the file was read as Windows-1252. ` +
    'If labels look wrong, save it as UTF-8.';
  return { bytes: transcode(bytes, decodeWindows1252), notes: [note] };
}

/** UTF-8 as one string with \n line ends. */
export function asText(bytes: Uint8Array): string {
  if (bytes.length > LONGEST_TEXT) {
    const most = counted(Math.floor(LONGEST_TEXT / 1e6), 'MB', 'MB');
    throw new ReadError(`a file of this format is read up to ${most}. Save it as CSV or NPY.`);
  }
  return new TextDecoder().decode(bytes).replaceAll('\r\n', '\n');
}
