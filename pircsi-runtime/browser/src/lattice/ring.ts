import { D, PRIMES, reduce } from "./modulus.js";
import { power, Transform } from "./transform.js";

const [P0, P1] = PRIMES;

/** A polynomial's slots, modulo each prime. */
export type Slots = readonly Float64Array[];

let transforms: Transform[] | undefined;

function eachPrime(): Transform[] {
  transforms ??= PRIMES.map((p) => new Transform(p));
  return transforms;
}

export function slotsOf(coefficients: Float64Array): Slots {
  return eachPrime().map((transform) => transform.forward(coefficients));
}

/** Multiplies by one polynomial, modulo X^d + 1 and q. */
export class Multiplier {
  readonly #factor: Slots;
  readonly #products = PRIMES.map(() => new Float64Array(D));
  readonly #inverseP0 = power(P0, P1 - 2, P1);

  constructor(coefficients: Float64Array) {
    this.#factor = eachPrime().map((transform) => transform.factor(coefficients));
  }

  /** The product's centred coefficients, in an array that the next call overwrites. */
  times(slots: Slots): Float64Array {
    for (const [i, transform] of eachPrime().entries()) {
      transform.multiply(slots[i], this.#factor[i], this.#products[i]);
    }
    const [low, high] = this.#products;
    const inverseP0 = this.#inverseP0;
    for (let i = 0; i < D; i++) {
      low[i] += P0 * reduce((high[i] - low[i]) * inverseP0, P1, 1 / P1);
    }
    return low;
  }

  forget(): void {
    for (const values of [...this.#factor, ...this.#products]) {
      values.fill(0);
    }
  }
}

/** s(X^exponent), for an odd exponent. */
export function substituted(s: Float64Array, exponent: number): Float64Array {
  const image = new Float64Array(D);
  for (let i = 0; i < D; i++) {
    const degree = i * exponent;
    image[degree % D] = degree & D ? -s[i] : s[i];
  }
  return image;
}
