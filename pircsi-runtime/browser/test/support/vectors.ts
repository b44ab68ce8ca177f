import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { type Bytes, unhex } from "../../src/bytes.js";

/** The fields of one line of a file in docs/vectors, which the Java client is held to as well. */
export type Vector = Record<string, string>;

export function vectors(file: string, name: string): Vector[] {
  const found = readFileSync(`../../docs/vectors/${file}`, "utf8")
    .split("\n")
    .map((line, i) => [...line.split(" "), `place=${file}:${i + 1}`])
    .filter(([first]) => first === name)
    .map(([, ...fields]) => Object.fromEntries(fields.map((field) => field.split(/=(.*)/, 2))));
  assert.notEqual(found.length, 0);
  return found;
}

/** One test of all such lines. If a line names an error, the check must fail for that reason. */
export function testEach(file: string, name: string, check: (vector: Vector) => unknown): void {
  test(`each ${name} in ${file}`, async () => {
    for (const vector of vectors(file, name)) {
      const run = async () => check(vector);
      const outcome = vector.error ? assert.rejects(run, { reason: vector.error }) : run();
      await outcome.catch((cause) => {
        throw new Error(vector.place, { cause });
      });
    }
  });
}

export function base64(text: string): Bytes {
  return Uint8Array.from(Buffer.from(text, "base64"));
}

export function databaseNamed(name: string): { manifest: Bytes; records: Bytes } {
  const vector = vectors("layouts.txt", "database").find((line) => line.name === name);
  assert.ok(vector);
  return { manifest: unhex(vector.manifest), records: base64(vector.records) };
}
