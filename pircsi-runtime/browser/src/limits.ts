import { PircsiError } from "./errors.js";

export const DEFAULT_MAX_BYTES = 2 ** 26;

/** An object costs far more memory than the few bytes with which a server can ask for one. */
const MAX_PIECES = 2 ** 20;

/** Refuses a key that gives too many values, or too many fields. */
export function limitPieces(count: number, what: string): void {
  if (count > MAX_PIECES) {
    throw new PircsiError("REFUSED", `a key has more than ${MAX_PIECES} ${what}`);
  }
}
