import { utf8 } from "../bytes.js";
import { D, Q, Q_BITS } from "./modulus.js";

const KEY = "pircsi lattice 1";
const HIGH_MASK = 2 ** (Q_BITS - 32) - 1;
/** About one word in 1,600 is skipped, so this nearly always suffices. */
const SPARE_WORDS = 64;

/** The coefficients of the public polynomial p_i. No server has a say in them. */
export async function publicPolynomial(i: number): Promise<Float64Array> {
  const key = await crypto.subtle.importKey("raw", utf8(KEY), "AES-CTR", false, ["encrypt"]);
  const counter = new DataView(new ArrayBuffer(16));
  counter.setUint32(4, i);
  const coefficients = new Float64Array(D);
  for (let filled = 0, block = 0; filled < D; block += (D + SPARE_WORDS) / 2) {
    counter.setUint32(12, block);
    const zeros = new Uint8Array(8 * (D + SPARE_WORDS));
    const cipher = { name: "AES-CTR", counter, length: 64 };
    const stream = new DataView(await crypto.subtle.encrypt(cipher, key, zeros));
    filled = fill(coefficients, filled, stream);
  }
  return coefficients;
}

function fill(coefficients: Float64Array, from: number, stream: DataView): number {
  let filled = from;
  for (let at = 0; at < stream.byteLength && filled < D; at += 8) {
    const value = (stream.getUint32(at) & HIGH_MASK) * 2 ** 32 + stream.getUint32(at + 4);
    if (value < Q) {
      coefficients[filled++] = value;
    }
  }
  return filled;
}
