import type { Lengths } from "../framing.js";
import { D, Q_BITS } from "./modulus.js";

export const MASK_BITS = 20;
export const BODY_BITS = 12;

const MAX_STREAM_LENGTH = 2 ** 42;
const MAX_ROWS = 2 ** 22;
const MAX_GROUPS = 1024;

/** How the records are cut into windows, and those stacked into rows and bands. */
export interface Shape extends Lengths {
  /** W, the bytes in a window. */
  readonly width: number;
  /** S, the bytes from one window's start to the next's. */
  readonly stride: number;
  /** m, the windows that every lookup fetches. */
  readonly queriesPerLookup: number;
  /** n */
  readonly rows: number;
  /** B */
  readonly bands: number;
  /** b, the bits that a query has for each row. */
  readonly rowBits: number;
}

/** The shape that docs/wire.md derives from K, L and T, unless the database is too large. */
export function shapeOf(count: number, length: number, perKey: number): Shape | undefined {
  const total = count * length;
  const run = Math.max(1, Math.min(perKey, count));
  const mostGroups = Math.min(MAX_GROUPS, 1 + Math.floor(total / 2 ** 25));
  let best: Shape | undefined;
  for (let groups = 1; groups <= mostGroups && total <= MAX_STREAM_LENGTH; groups++) {
    const width = groups * D;
    const overlapping = (Math.floor(width / length) - run + 1) * length;
    const touched = Math.ceil((width - gcd(width, length) + run * length) / width);
    const ways = [
      [overlapping, 1],
      [width, touched],
    ];
    for (const [stride, queries] of ways.filter(([stride]) => stride >= 1)) {
      const windows = 1 + Math.ceil(Math.max(0, total - width) / stride);
      for (let bands = 1; bands * groups <= mostGroups; bands++) {
        const rows = Math.ceil(windows / bands);
        const shape = sized(width, stride, Math.min(windows, queries), rows, bands);
        if (rows <= MAX_ROWS && (!best || price(shape) < price(best))) {
          best = shape;
        }
      }
    }
  }
  return best;
}

function sized(
  width: number,
  stride: number,
  queriesPerLookup: number,
  rows: number,
  bands: number,
): Shape {
  let rowBits = 16;
  for (let room = 1; 13 * rows > room; room *= 4) {
    rowBits++;
  }
  return {
    width,
    stride,
    queriesPerLookup,
    rows,
    bands,
    rowBits,
    query: (2 * D * Q_BITS) / 8 + Math.ceil((rows * rowBits) / 8),
    answer: (bands * width * BODY_BITS) / 8,
    preamble: (bands * width * MASK_BITS) / 8,
  };
}

function price({ queriesPerLookup, query, answer, preamble, width }: Shape): number {
  return queriesPerLookup * (query + answer) + preamble + 4 * width;
}

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}
