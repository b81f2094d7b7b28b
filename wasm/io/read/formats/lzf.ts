import { ReadError } from '../read-error';

/** A control byte below this starts a run of literal bytes; any other, a copy of earlier output. */
const LITERAL_LIMIT = 32;
/** A copy's length has three bits, and goes on in the next byte when all are set. */
const LONG_COPY = 7;
/** Three bytes stand for at most 264. */
const MOST_EXPANSION = 88;

/** Unpacks LZF, which compressed PCD files use, into exactly `size` bytes. */
export function unpackLzf(packed: Uint8Array, size: number): Uint8Array {
  const damaged = new ReadError('the compressed points are damaged or cut short.');
  if (size > MOST_EXPANSION * packed.length) throw damaged;
  const output = new Uint8Array(size);
  let [read, written] = [0, 0];
  while (read < packed.length) {
    const control = packed[read++];
    if (control < LITERAL_LIMIT) {
      for (let left = control + 1; left > 0; left--) output[written++] = packed[read++];
      continue;
    }
    const length = 2 + (control >> 5) + (control >> 5 === LONG_COPY ? packed[read++] : 0);
    const back = 1 + 256 * (control % LITERAL_LIMIT) + packed[read++];
    if (!(back <= written)) throw damaged;
    for (const end = written + length; written < end; written++)
      output[written] = output[written - back];
  }
  if (read !== packed.length || written !== size) throw damaged;
  return output;
}
