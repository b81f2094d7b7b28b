import { byteLength, codeEnd, packed, streamStarts } from 'generated:binary';
import { STREAM_COUNT, transitions } from './streams.js';

/** The part of Node that this file uses, where there is one. */
interface NodeGlobals {
  process?: { getBuiltinModule?(name: 'zlib'): { inflateSync(deflated: Uint8Array): Uint8Array } };
  Buffer: { from(text: string, encoding: 'base64'): Uint8Array };
}

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const newer = Uint8Array as { fromBase64?(text: string): Uint8Array<ArrayBuffer> };
  if (newer.fromBase64) return newer.fromBase64(base64);
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** The binary is embedded deflated, because base64 of the raw bytes gzips far worse. */
async function inflate(): Promise<Uint8Array> {
  // Node loads its web streams at first use, which would be a third of the start.
  const node = globalThis as unknown as NodeGlobals;
  const zlib = node.process?.getBuiltinModule?.('zlib');
  if (zlib) return zlib.inflateSync(node.Buffer.from(packed, 'base64'));

  const { writable, readable } = new DecompressionStream('deflate');
  const binary = new Uint8Array(byteLength);
  let filled = 0;
  const writer = writable.getWriter();
  const sink = new WritableStream<Uint8Array>({
    write(chunk) {
      binary.set(chunk, filled);
      filled += chunk.length;
    },
  });
  await Promise.all([writer.write(decode(packed)), writer.close(), readable.pipeTo(sink)]);
  return binary;
}

/** What follows the code is text and tables, which are stored last and as they are. */
function interleave(streams: Uint8Array): Uint8Array<ArrayBuffer> {
  const binary = new Uint8Array(byteLength);
  const next = Uint32Array.from(streamStarts);
  binary.set(streams.subarray(codeEnd), codeEnd);
  const table = transitions();
  for (let at = 0, state = 0; at < codeEnd; at++) {
    const byte = streams[(next[state < STREAM_COUNT ? state : 0] as number)++] as number;
    binary[at] = byte;
    state = table[256 * state + byte] as number;
  }
  return binary;
}

let compiled: Promise<WebAssembly.Module> | undefined;

/** The module, compiled at first use and shared by all instances and threads. */
export function compile(): Promise<WebAssembly.Module> {
  compiled ??= inflate()
    .then((streams) => WebAssembly.compile(interleave(streams)))
    .catch((cause: unknown) => {
      compiled = undefined;
      throw new Error(
        'linkcover could not compile its WebAssembly. It needs SIMD and exception handling, and ' +
          `a Content-Security-Policy must allow 'wasm-unsafe-eval'. ${cause}`,
        { cause },
      );
    });
  return compiled;
}
