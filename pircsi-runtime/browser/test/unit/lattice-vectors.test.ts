import assert from "node:assert/strict";
import { type TestContext, test } from "node:test";
import { type Bytes, hex, unhex, viewOf } from "../../src/bytes.js";
import { sha256 } from "../../src/crypto.js";
import { D, lift, round } from "../../src/lattice/modulus.js";
import { publicPolynomial } from "../../src/lattice/public.js";
import { fetchRuns } from "../../src/lattice/runs.js";
import { drawSmall } from "../../src/lattice/sampler.js";
import { shapeOf } from "../../src/lattice/shape.js";
import { streamOf, useRandomness } from "../support/seeded.js";
import { base64, testEach, type Vector, vectors } from "../support/vectors.js";

const FILE = "lattice.txt";

const shapeFor = ({ K, L, T }: Vector) => shapeOf(Number(K), Number(L), Number(T));
const digestOf = async (bytes: Bytes) => hex(await sha256(bytes));

testEach(FILE, "round", ({ x, b, v }) => assert.equal(round(Number(x), 2 ** Number(b)), Number(v)));

testEach(FILE, "lift", ({ v, b, x }) => assert.equal(lift(Number(v), 2 ** Number(b)), Number(x)));

test(`each draw in ${FILE}`, (t) => {
  for (const { u64, x } of vectors(FILE, "draw")) {
    useRandomness(t, () => unhex(u64));
    assert.equal(drawSmall(1)[0], Number(x));
  }
});

testEach(FILE, "public", async (vector) => {
  const coefficients = await publicPolynomial(Number(vector.i));
  const words = new Uint8Array(8 * D);
  for (const [i, value] of coefficients.entries()) {
    viewOf(words).setBigUint64(8 * i, BigInt(value));
  }
  assert.deepEqual([coefficients[0], coefficients[D - 1]], [vector.first, vector.last].map(Number));
  assert.equal(await digestOf(words), vector.sha256);
});

testEach(FILE, "shape", (vector) => {
  const { k, B, n, S, m, b, Q, A, P } = vector;
  const [groups, bands, rows, stride, queriesPerLookup] = [k, B, n, S, m].map(Number);
  const [rowBits, query, answer, preamble] = [b, Q, A, P].map(Number);
  const shape = { width: groups * D, bands, rows, stride, queriesPerLookup, rowBits };
  const expected = "refused" in vector ? undefined : { ...shape, query, answer, preamble };
  assert.deepEqual(shapeFor(vector), expected);
});

/** Gives the digest of the run that the client decodes. */
async function lookUp(t: TestContext, vector: Vector, flip: number): Promise<string> {
  const shape = shapeFor(vector) ?? assert.fail("no shape");
  const reply = base64(vector.reply);
  const answerAt = (i: number) =>
    reply.slice(shape.preamble + i * shape.answer, shape.preamble + (i + 1) * shape.answer);
  useRandomness(t, streamOf(unhex(Number(vector.random).toString(16).padStart(32, "0"))));
  const [offset, length] = [vector.index, vector.count].map((n) => Number(n) * Number(vector.L));
  const [run] = await fetchRuns(shape, [offset], length, async (queries) => {
    assert.equal(String(await Promise.all(queries.map(digestOf))), vector.queries);
    const answers = queries.map((_, i) => answerAt(i).map((byte) => byte ^ flip));
    return { preamble: reply.subarray(0, shape.preamble), answers };
  });
  return digestOf(run);
}

test(`each lookup in ${FILE}`, async (t) => {
  for (const vector of vectors(FILE, "lookup")) {
    assert.equal(await lookUp(t, vector, 0), vector.run, vector.place);
    assert.equal(await lookUp(t, vector, 255), vector.spoilt, vector.place);
  }
});
