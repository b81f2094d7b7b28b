// Writes the module that wasm/src/engine/compile.ts unpacks.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import zopfli from '@gfx/zopfli';
import { transform } from 'esbuild';
import { root } from './shell.mjs';

const CODE_SECTION = 10;

/** @param {Buffer} binary */
function endOfCode(binary) {
  let at = 8; // past the magic number and the version
  for (let section = 0; section !== CODE_SECTION; ) {
    section = binary.readUInt8(at++);
    let size = 0;
    for (let shift = 0, byte = 0x80; byte > 0x7f; shift += 7) {
      byte = binary.readUInt8(at++);
      size += (byte & 0x7f) << shift;
    }
    at += size;
  }
  return at;
}

/** @returns {Promise<typeof import('../../wasm/src/engine/streams.js')>} */
async function importStreams() {
  const source = readFileSync(join(root, 'wasm/src/engine/streams.ts'), 'utf8');
  const { code } = await transform(source, { loader: 'ts' });
  return import(`data:text/javascript,${encodeURIComponent(code)}`);
}

/** @param {string} file */
export async function packBinary(file) {
  const binary = readFileSync(file);
  const { transitions, STREAM_COUNT } = await importStreams();
  const streams = Array.from({ length: STREAM_COUNT }, () => /** @type {number[]} */ ([]));
  const codeEnd = endOfCode(binary);
  const table = transitions();
  let state = 0;
  for (const byte of binary.subarray(0, codeEnd)) {
    streams[state < STREAM_COUNT ? state : 0]?.push(byte);
    state = table[256 * state + byte] ?? 0;
  }
  const streamStarts = streams.map((_, stream) => streams.slice(0, stream).flat().length);
  const whole = Buffer.concat([Buffer.from(streams.flat()), binary.subarray(codeEnd)]);
  // Zopfli writes the same format as zlib, about 5% smaller.
  const deflated = await zopfli.zlibAsync(whole, { numiterations: 10, blocksplittingmax: 0 });
  const packed = Buffer.from(deflated).toString('base64');
  return Object.entries({ packed, byteLength: binary.length, codeEnd, streamStarts })
    .map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};`)
    .join('\n');
}
