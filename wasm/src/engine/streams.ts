// The binary is stored with its opcodes and each kind of operand in a stream of their own. Deflate
// then finds longer repeats and shorter codes, and saves a sixth.

export const STREAM_COUNT = 5;
const OPCODES = 0;
const LOCALS = 1;
const NUMBERS = 2;
const CALLS = 3;
const OFFSETS = 4;

/** Moves the next byte between the binary and a stream, and returns it. */
type Move = (stream: number) => number;

function moveInteger(move: Move, stream: number): void {
  while (move(stream) > 0x7f);
}

function moveBytes(move: Move, count: number): void {
  for (let left = count; left > 0; left--) move(OPCODES);
}

function moveAddress(move: Move): void {
  move(OPCODES); // its alignment
  moveInteger(move, OFFSETS);
}

/**
 * Moves one instruction. Packing and unpacking both go by the bytes alone, so an instruction that
 * is misread here only compresses less well.
 */
export function moveInstruction(move: Move): void {
  const opcode = move(OPCODES);
  if (opcode >= 0x20 && opcode <= 0x22) moveInteger(move, LOCALS);
  else if (opcode >= 0x28 && opcode <= 0x3e) moveAddress(move);
  else if (opcode === 0x41 || opcode === 0x42) moveInteger(move, NUMBERS);
  else if (opcode === 0x10) moveInteger(move, CALLS);
  else if (opcode === 0x44) moveBytes(move, 8);
  else if (opcode === 0x0c || opcode === 0x0d) moveBytes(move, 1);
  else if (opcode === 0xfd) {
    const vectorOpcode = move(OPCODES);
    if (vectorOpcode <= 0x0b) moveAddress(move);
    else if (vectorOpcode <= 0x0d) moveBytes(move, 16);
    else if (vectorOpcode <= 0x22 || vectorOpcode > 0x7f) moveBytes(move, 1);
  }
}
