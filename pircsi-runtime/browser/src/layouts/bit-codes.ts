import type { Bytes } from "../bytes.js";
import { wrongAnswer } from "./seals.js";

/** Reads the numbers in a record of fingerprints, most significant bit first. */
export class BitCodes {
  readonly #bytes: Bytes;
  #position = 0;

  constructor(bytes: Bytes) {
    this.#bytes = bytes;
  }

  bit(): number {
    const at = this.#position++;
    if (at >= 8 * this.#bytes.length) {
      throw wrongAnswer("is malformed");
    }
    return (this.#bytes[at >>> 3] >> (7 - (at & 7))) & 1;
  }

  number(width: number): bigint {
    let value = 0n;
    // A step of BigInt is dear, so it takes up to 30 bits.
    for (let left = width; left > 0; left -= 30) {
      const step = Math.min(left, 30);
      let piece = 0;
      for (let i = 0; i < step; i++) {
        piece = (piece << 1) | this.bit();
      }
      value = (value << BigInt(step)) | BigInt(piece);
    }
    return value;
  }

  /** Reads an exponential Golomb code. The caller checks the number's range. */
  code(order: number): bigint {
    let zeros = 0;
    while (this.bit() === 0) {
      if (++zeros > 64 - order) {
        throw wrongAnswer("is malformed");
      }
    }
    return (((1n << BigInt(zeros)) - 1n) << BigInt(order)) + this.number(zeros + order);
  }
}
