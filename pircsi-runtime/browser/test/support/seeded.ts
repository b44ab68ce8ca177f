import { createCipheriv } from "node:crypto";
import type { TestContext } from "node:test";

/** The AES-128-CTR key stream of a seed, from counter 0. */
export function streamOf(seed: Uint8Array | number): (length: number) => Buffer {
  const key = typeof seed === "number" ? Buffer.alloc(16, seed) : seed;
  const cipher = createCipheriv("aes-128-ctr", key, Buffer.alloc(16));
  return (length) => cipher.update(Buffer.alloc(length));
}

/** Whole numbers below a bound of up to 2^48. */
export function numbersOf(seed: number): (bound: number) => number {
  const stream = streamOf(seed);
  return (bound) => stream(6).readUIntBE(0, 6) % bound;
}

/** Until the test ends, `crypto.getRandomValues` gives these bytes. */
export function useRandomness(t: TestContext, next: (length: number) => Uint8Array): void {
  t.mock.restoreAll();
  t.mock.method(crypto, "getRandomValues", (bytes: Uint8Array) => {
    bytes.set(next(bytes.length));
    return bytes;
  });
}
