// Exact arithmetic in doubles, with no branch on a value. BigInt would be slow, and its time would
// depend on secrets.

/** The coefficients in a polynomial. */
export const D = 2048;
export const PRIMES = [33550337, 33538049] as const;
export const Q = PRIMES[0] * PRIMES[1];
export const Q_BITS = 50;

const INVERSE_Q = 1 / Q;
/** Adding this pushes a number's fraction out of the double. */
const ROUNDER = 1.5 * 2 ** 52;

const LIMB = 2 ** 17;
const Q_LOW = Q % LIMB;
const Q_MIDDLE = (Q % LIMB ** 2) - Q_LOW;
const Q_HIGH = Q - Q_MIDDLE - Q_LOW;

/** A residue of x that is about p/2 at most in size, for |x| up to 2^52. */
export function reduce(x: number, p: number, inverseP: number): number {
  return x - p * (x * inverseP + ROUNDER - ROUNDER);
}

/** floor(x / q), for x from -q to 2q. The half keeps rounding errors away from the steps. */
function quotient(x: number): number {
  return Math.floor((x + 0.5) * INVERSE_Q);
}

/** x modulo q, for x from -q to 2q. */
export function modQ(x: number): number {
  return x - Q * quotient(x);
}

/** round(x, b) of docs/wire.md, for `scale` = 2^b up to 2^30. */
export function round(x: number, scale: number): number {
  const scaled = x * scale;
  const guess = Math.floor(scaled * INVERSE_Q + 0.5);
  // The product of the guess and q has up to 80 bits, so it is taken away in three exact parts.
  const rest = scaled - guess * Q_HIGH - guess * Q_MIDDLE - guess * Q_LOW;
  return (guess + quotient(rest + (Q - 1) / 2)) & (scale - 1);
}

/** lift(v, b) of docs/wire.md, for `scale` = 2^b up to 2^26. */
export function lift(v: number, scale: number): number {
  const step = Math.floor(Q / scale);
  return v * step + Math.floor((v * (Q - step * scale)) / scale + 0.5);
}
