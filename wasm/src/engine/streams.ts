// The binary is stored with its opcodes and each kind of operand in a stream of their own. Deflate
// then finds longer repeats and shorter codes, and saves a sixth.
//
// A state says what the next byte is. Packing and unpacking both go by the bytes alone, so an
// instruction that is misread here only compresses less well.

/** The states below this have the stream of their own number, and all others share the first. */
export const STREAM_COUNT = 5;
const OPCODE = 0;
const LOCAL = 1;
const NUMBER = 2;
const CALL = 3;
const OFFSET = 4;
const ALIGNMENT = 5;
const VECTOR_OPCODE = 6;
/** The last byte of an operand of fixed length. Each earlier byte has the next higher state. */
const LAST_BYTE = 7;
const STATE_COUNT = LAST_BYTE + 16;

function afterOpcode(opcode: number): number {
  if (opcode >= 0x20 && opcode <= 0x22) return LOCAL;
  if (opcode >= 0x28 && opcode <= 0x3e) return ALIGNMENT;
  if (opcode === 0x41 || opcode === 0x42) return NUMBER;
  if (opcode === 0x10) return CALL;
  if (opcode === 0x44) return LAST_BYTE + 7;
  if (opcode === 0x0c || opcode === 0x0d) return LAST_BYTE;
  return opcode === 0xfd ? VECTOR_OPCODE : OPCODE;
}

function afterVectorOpcode(opcode: number): number {
  if (opcode <= 0x0b) return ALIGNMENT;
  if (opcode <= 0x0d) return LAST_BYTE + 15;
  return opcode <= 0x22 || opcode > 0x7f ? LAST_BYTE : OPCODE;
}

/** The next state, at 256 × state + byte. A table runs at speed before the engine has warmed up. */
export function transitions(): Uint8Array {
  const table = new Uint8Array(256 * STATE_COUNT);
  for (let byte = 0; byte < 256; byte++) {
    table[256 * OPCODE + byte] = afterOpcode(byte);
    table[256 * VECTOR_OPCODE + byte] = afterVectorOpcode(byte);
  }
  for (let state = 0; state < STATE_COUNT; state++) {
    const row = table.subarray(256 * state, 256 * (state + 1));
    // An integer goes on for as long as its bytes have their high bit set.
    if (state >= LOCAL && state <= OFFSET) row.fill(state, 0x80);
    if (state === ALIGNMENT) row.fill(OFFSET);
    if (state > LAST_BYTE) row.fill(state - 1);
  }
  return table;
}
