import assert from "node:assert/strict";
import { test } from "node:test";
import type { Bytes } from "../../src/bytes.js";
import { Packer, unpack } from "../../src/lattice/bits.js";
import { D, lift, modQ, Q, round } from "../../src/lattice/modulus.js";
import { publicPolynomial } from "../../src/lattice/public.js";
import { publicCount, Query } from "../../src/lattice/query.js";
import { Multiplier, slotsOf } from "../../src/lattice/ring.js";
import { drawSmall } from "../../src/lattice/sampler.js";
import { shapeOf } from "../../src/lattice/shape.js";
import { numbersOf, streamOf, useRandomness } from "../support/seeded.js";

const q = BigInt(Q);

/** Over 255 degrees of freedom, chance passes this about once in a billion times. */
const CHI_SQUARE_BOUND = 415;

function chiSquare(bytes: ArrayLike<number>): number {
  const counts = new Array(256).fill(0);
  for (let i = 0; i < bytes.length; i++) {
    counts[bytes[i] & 255]++;
  }
  const expected = bytes.length / 256;
  return counts.reduce((sum, count) => sum + (count - expected) ** 2 / expected, 0);
}

test("rounding is exact on both sides of every step that it is tried at", () => {
  const next = numbersOf(1);
  for (const bits of [8n, 18n, 26n, 29n]) {
    for (let i = 0; i < 5000; i++) {
      const step = i < 2 ? BigInt(i) * ((1n << bits) - 1n) : BigInt(next(2 ** Number(bits)));
      const edge = ((2n * step + 1n) * q) >> (bits + 1n);
      for (const x of [edge - 1n, edge, edge + 1n, 0n, q - 1n]) {
        const exact = BigInt.asUintN(Number(bits), ((x << bits) + q / 2n) / q);
        assert.equal(round(Number(x), 2 ** Number(bits)), Number(exact));
      }
    }
  }
});

test("lifting and reducing are exact", () => {
  for (const bits of [12n, 20n]) {
    for (let v = 0n; v < 1n << bits; v += bits === 12n ? 1n : 127n) {
      const exact = (v * q + (1n << (bits - 1n))) >> bits;
      assert.equal(lift(Number(v), 2 ** Number(bits)), Number(exact));
    }
  }
  assert.deepEqual([-Q, -1, 0, Q - 1, Q, 2 * Q - 1].map(modQ), [0, Q - 1, 0, Q - 1, 0, Q - 1]);
});

test("the ring agrees with schoolbook multiplication", () => {
  const next = numbersOf(2);
  const random = () => Float64Array.from({ length: D }, () => next(2 ** 25) * 33_500_000 + next(9));
  const largest = new Float64Array(D).fill(Q - 1);
  const middle = new Float64Array(D).fill((Q - 1) / 2);
  for (const [a, b] of [
    [random(), random()],
    [largest, middle],
  ]) {
    const product = new Multiplier(a).times(slotsOf(b));
    for (const k of [0, 1, D - 1, ...Array.from({ length: 30 }, () => next(D))]) {
      let sum = 0n;
      for (let i = 0; i < D; i++) {
        sum += (i > k ? -1n : 1n) * BigInt(a[i]) * BigInt(b[(k - i + D) % D]);
      }
      assert.equal(modQ(product[k]), Number(((sum % q) + q) % q));
    }
  }
});

test("values are packed most significant bit first", () => {
  const out = new Packer(14);
  out.put(Float64Array.of(2 ** 50 - 2), 50);
  out.put(Float64Array.of(2 ** 28 + 1, 2 ** 29 - 1), 29);
  const bits = `${"1".repeat(49)}0${"1".padEnd(28, "0")}1${"1".repeat(29)}0000`;
  assert.equal(Array.from(out.bytes, (byte) => byte.toString(2).padStart(8, "0")).join(""), bits);
  assert.deepEqual([...unpack(Uint8Array.of(0xab, 0xcd, 0xef), 12)], [0xabc, 0xdef]);
});

test("the sampler follows a Gaussian of deviation 3.2", (t) => {
  useRandomness(t, streamOf(3));
  const draws = Array.from({ length: 100 }, () => [...drawSmall(D)]).flat();
  for (let value = -12; value <= 12; value++) {
    const chance = Math.exp(-(value ** 2) / (2 * 3.2 ** 2)) / (3.2 * Math.sqrt(2 * Math.PI));
    const expected = chance * draws.length;
    const count = draws.filter((draw) => draw === value).length;
    assert.ok(Math.abs(count - expected) < 4.5 * Math.sqrt(expected), `${count} of ${value}`);
  }
});

async function queryMaker(): Promise<(window: number) => Bytes> {
  const shape = shapeOf(40_000, 256, 1);
  assert.ok(shape && shape.rows > 2 * D);
  const polynomials = Array.from({ length: publicCount(shape) }, (_, i) => publicPolynomial(i));
  const publics = (await Promise.all(polynomials)).map(slotsOf);
  return (window) => new Query(shape, publics, window).bytes;
}

test("queries pass for uniform, alone and in pairs, and ones that share a secret do not", async (t) => {
  const query = await queryMaker();
  const difference = (a: Bytes, b: Bytes) => a.map((byte, i) => byte - b[i]);
  const stream = streamOf(4);
  useRandomness(t, stream);
  const [first, again, other] = [0, 0, 4999].map(query);
  assert.equal(first.length, other.length);
  for (const bytes of [first, other, difference(first, again), difference(first, other)]) {
    assert.ok(chiSquare(bytes) < CHI_SQUARE_BOUND);
  }

  const [one, two] = [0, 4999].map((window) => {
    const secret = [streamOf(5)(8 * D)];
    useRandomness(t, (length) => secret.pop() ?? stream(length));
    return query(window);
  });
  assert.ok(chiSquare(difference(one, two)) > 100 * CHI_SQUARE_BOUND);
});

test("a query draws as much randomness for any window, and from getRandomValues alone", async (t) => {
  const query = await queryMaker();
  const [first, again, other] = [0, 0, 4999].map((window) => {
    const stream = streamOf(6);
    const draws: number[] = [];
    useRandomness(t, (length) => {
      draws.push(length);
      return stream(length);
    });
    return { bytes: query(window), draws };
  });
  assert.deepEqual(first, again);
  assert.deepEqual(first.draws, other.draws);
  assert.deepEqual(
    first.draws,
    [D, D, D, D, D, 5000 - 2 * D].map((count) => 8 * count),
  );
});
