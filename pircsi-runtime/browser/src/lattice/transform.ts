import { D, reduce } from "./modulus.js";

/**
 * The negacyclic number-theoretic transform modulo one prime of 25 bits. Residues are centred, so
 * that a root has 24 bits, and a value may grow to 28 before a product leaves a double.
 */
export class Transform {
  readonly #p: number;
  /** Powers of a root of order 2d, by their bit-reversed exponents. */
  readonly #roots = new Float64Array(D);
  readonly #inverseD: number;

  constructor(p: number) {
    this.#p = p;
    let root = 1;
    for (let base = 2; power(root, D, p) !== -1; base++) {
      root = power(base, (p - 1) / (2 * D), p);
    }
    this.#roots[0] = 1;
    for (let count = 1; count < D; count *= 2) {
      const factor = power(root, D / (2 * count), p);
      for (let i = 0; i < count; i++) {
        this.#roots[count + i] = reduce(this.#roots[i] * factor, p, 1 / p);
      }
    }
    this.#inverseD = power(D, p - 2, p);
  }

  /** The slots of a polynomial whose coefficients have up to 52 bits. */
  forward(coefficients: Float64Array): Float64Array {
    const p = this.#p;
    const inverseP = 1 / p;
    const roots = this.#roots;
    const values = new Float64Array(D);
    for (let i = 0; i < D; i++) {
      values[i] = reduce(coefficients[i], p, inverseP);
    }
    for (let count = 1, half = D >> 1; count < D; count <<= 1, half >>= 1) {
      for (let block = 0, at = 0; block < count; block++, at += half) {
        const root = roots[count + block];
        for (const end = at + half; at < end; at++) {
          const kept = values[at];
          const turned = reduce(values[at + half] * root, p, inverseP);
          values[at] = kept + turned;
          values[at + half] = kept - turned;
        }
      }
    }
    return values;
  }

  /** The slots that `multiply` wants of its second factor: reduced, and divided by d. */
  factor(coefficients: Float64Array): Float64Array {
    const p = this.#p;
    const slots = this.forward(coefficients);
    for (let i = 0; i < D; i++) {
      slots[i] = reduce(slots[i] * this.#inverseD, p, 1 / p);
    }
    return slots;
  }

  /** Writes the coefficients of a product into `values`. */
  multiply(slots: Float64Array, factor: Float64Array, values: Float64Array): void {
    const p = this.#p;
    const inverseP = 1 / p;
    const roots = this.#roots;
    for (let i = 0; i < D; i++) {
      values[i] = reduce(slots[i] * factor[i], p, inverseP);
    }
    for (let count = D >> 1, half = 1; count >= 1; count >>= 1, half <<= 1) {
      for (let block = 0, at = 0; block < count; block++, at += half) {
        // A root's inverse is the negative of its mirror image in the level.
        const root = roots[2 * count - 1 - block];
        for (const end = at + half; at < end; at++) {
          const left = values[at];
          const right = values[at + half];
          values[at] = reduce(left + right, p, inverseP);
          values[at + half] = reduce((right - left) * root, p, inverseP);
        }
      }
    }
  }
}

/** A centred power of public numbers. */
export function power(base: number, exponent: number, p: number): number {
  let result = 1;
  let square = reduce(base, p, 1 / p);
  for (let rest = exponent; rest > 0; rest >>>= 1) {
    result = rest & 1 ? reduce(result * square, p, 1 / p) : result;
    square = reduce(square * square, p, 1 / p);
  }
  return result;
}
