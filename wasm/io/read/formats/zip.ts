import { type Unzipped, unzipSync } from 'fflate';
import { ReadError } from '../read-error';

/** Each part becomes one string. */
const MOST_UNPACKED_MEGABYTES = 500;
/** All that an archive without extensions can count. */
const MOST_ENTRIES = 0xffff;

/** The parts of a workbook or a KMZ that can hold points, by their paths. */
export function xmlFilesIn(archive: Uint8Array): Unzipped {
  let [entries, bytes] = [0, 0];
  try {
    return unzipSync(archive, {
      filter({ name, originalSize }) {
        if (++entries > MOST_ENTRIES) throw new RangeError('too many entries');
        if (!/\.(xml|rels|kml)$/i.test(name)) return false;
        bytes += originalSize;
        if (bytes <= 1e6 * MOST_UNPACKED_MEGABYTES) return true;
        throw new ReadError(
          `unpacked, it is past the limit of ${MOST_UNPACKED_MEGABYTES} MB. Save the table as CSV.`,
        );
      },
    });
  } catch (error) {
    if (error instanceof ReadError) throw error;
    throw new ReadError('this workbook or zip archive is damaged or cut short.');
  }
}
