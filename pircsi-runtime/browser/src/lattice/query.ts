import type { Bytes } from "../bytes.js";
import { Packer, unpack } from "./bits.js";
import { D, lift, modQ, Q, Q_BITS, round } from "./modulus.js";
import { Multiplier, type Slots, slotsOf, substituted } from "./ring.js";
import { drawSmall } from "./sampler.js";
import { BODY_BITS, MASK_BITS, type Shape } from "./shape.js";

/** The automorphisms that the two keys undo. */
const KEY_EXPONENTS = [5, 2 * D - 1];
const KEY_SCALE = 2 ** 25;
const DELTA = Math.floor(Q / 256);

export function publicCount({ rows }: Shape): number {
  return KEY_EXPONENTS.length + Math.ceil(rows / D);
}

/** One query, for one window. It draws its own secret, so no secret can make two. */
export class Query {
  readonly bytes: Bytes;
  readonly #shape: Shape;
  readonly #band: number;
  readonly #secret: Multiplier;

  constructor(shape: Shape, publics: readonly Slots[], window: number) {
    const s = drawSmall(D);
    this.#shape = shape;
    this.#band = Math.floor(window / shape.rows);
    this.#secret = new Multiplier(s);

    const out = new Packer(shape.query);
    for (const [i, exponent] of KEY_EXPONENTS.entries()) {
      out.put(keyOf(this.#secret.times(publics[i]), substituted(s, exponent)), Q_BITS);
    }
    const row = window - this.#band * shape.rows;
    for (let from = 0; from < shape.rows; from += D) {
      const pad = this.#secret.times(publics[KEY_EXPONENTS.length + from / D]);
      const count = Math.min(D, shape.rows - from);
      out.put(selectorOf(pad, count, row - from, 2 ** shape.rowBits), shape.rowBits);
    }
    s.fill(0);
    this.bytes = out.bytes;
  }

  /** Writes the window's bytes. Any reply of the right length decodes to something. */
  decode(preamble: Bytes, answer: Bytes, window: Bytes): void {
    const groups = this.#shape.width / D;
    for (let i = 0; i < groups; i++) {
      const group = this.#band * groups + i;
      const pad = this.#secret.times(slotsOf(lifted(preamble, group, MASK_BITS)));
      const body = lifted(answer, group, BODY_BITS);
      for (let column = 0; column < D; column++) {
        window[i * D + column] = round(modQ(body[column] - pad[column]), 256) + 128;
      }
    }
  }

  forget(): void {
    this.#secret.forget();
  }
}

function keyOf(pad: Float64Array, image: Float64Array): Float64Array {
  const values = drawSmall(D);
  for (let i = 0; i < D; i++) {
    values[i] = modQ(pad[i] + KEY_SCALE * image[i] + values[i]);
  }
  image.fill(0);
  return values;
}

/** Every row gets the same work. `wanted` may lie outside this block. */
function selectorOf(pad: Float64Array, count: number, wanted: number, scale: number) {
  const values = drawSmall(count);
  for (let i = 0; i < count; i++) {
    const isWanted = ~((i - wanted) | (wanted - i)) >>> 31;
    values[i] = round(modQ(pad[i] + values[i] + DELTA * isWanted), scale);
  }
  return values;
}

function lifted(packed: Bytes, group: number, bits: number): Float64Array {
  const length = (D * bits) / 8;
  const values = unpack(packed.subarray(group * length, (group + 1) * length), bits);
  const scale = 2 ** bits;
  for (let i = 0; i < D; i++) {
    values[i] = lift(values[i], scale);
  }
  return values;
}
