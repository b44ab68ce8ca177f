import type { Bytes } from "../bytes.js";

/** With the seven bits that may be waiting, this fills a word. */
const STEP = 25;

/** Packs values of up to 50 bits, most significant bit first. */
export class Packer {
  readonly bytes: Bytes;
  #at = 0;
  #word = 0;
  #waiting = 0;

  constructor(length: number) {
    this.bytes = new Uint8Array(length);
  }

  put(values: Float64Array, width: number): void {
    for (let i = 0; i < values.length; i++) {
      if (width > STEP) {
        const high = Math.floor(values[i] * 2 ** -STEP);
        this.#step(high | 0, width - STEP);
        this.#step((values[i] - high * 2 ** STEP) | 0, STEP);
      } else {
        this.#step(values[i] | 0, width);
      }
    }
    if (this.#waiting > 0) {
      this.bytes[this.#at] = this.#word << (8 - this.#waiting);
    }
  }

  #step(value: number, width: number): void {
    const word = (this.#word << width) | value;
    let waiting = this.#waiting + width;
    for (; waiting >= 8; waiting -= 8) {
      this.bytes[this.#at++] = word >>> (waiting - 8);
    }
    this.#word = word & 255;
    this.#waiting = waiting;
  }
}

/** The values of up to 25 bits that fill some bytes. */
export function unpack(bytes: Bytes, width: number): Float64Array {
  const values = new Float64Array(Math.floor((8 * bytes.length) / width));
  for (let i = 0, at = 0, word = 0, waiting = 0; i < values.length; i++) {
    for (; waiting < width; waiting += 8) {
      word = (word << 8) | bytes[at++];
    }
    waiting -= width;
    values[i] = (word >>> waiting) & ((1 << width) - 1);
  }
  return values;
}
