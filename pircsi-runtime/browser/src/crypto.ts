import { type Bytes, concat } from "./bytes.js";
import { PircsiError } from "./errors.js";

/** Browsers withhold WebCrypto from a page that came over plain HTTP, unless from localhost. */
export function requireWebCrypto(): void {
  if (!globalThis.crypto?.subtle) {
    throw new PircsiError(
      "UNSUPPORTED",
      "WebCrypto is missing; serve this page over HTTPS or from localhost, or use Node 20 or later",
    );
  }
}

export async function sha256(...parts: ArrayLike<number>[]): Promise<Bytes> {
  const [first] = parts;
  const whole = parts.length === 1 && first instanceof Uint8Array ? first : concat(parts);
  return new Uint8Array(await crypto.subtle.digest("SHA-256", whole as Bytes));
}

export async function sha1(bytes: Bytes): Promise<Bytes> {
  return new Uint8Array(await crypto.subtle.digest("SHA-1", bytes));
}
