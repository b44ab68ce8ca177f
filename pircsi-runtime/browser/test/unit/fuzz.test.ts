// Seeded damage behind checks that still hold. A parser may accept it or refuse it, but not break.

import assert from "node:assert/strict";
import { test } from "node:test";
import { type Bytes, concat, text, u32, unhex, utf8 } from "../../src/bytes.js";
import { sha256 } from "../../src/crypto.js";
import { PircsiError } from "../../src/errors.js";
import { readManifest } from "../../src/manifest.js";
import { readColumns, rowsOf } from "../../src/rows/columns.js";
import { readJsonRow } from "../../src/rows/json-row.js";
import { resealed } from "../support/fake-server.js";
import { numbersOf } from "../support/seeded.js";
import { databaseNamed, vectors } from "../support/vectors.js";

const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 2000);
const next = numbersOf(Number(process.env.FUZZ_SEED ?? 1));

function damaged(bytes: Bytes, from = 0, alphabet = [0, 1, 2, 127, 128, 255, next(256)]): Bytes {
  const copy = bytes.slice();
  for (let changes = 1 + next(3); changes > 0; changes--) {
    copy[from + next(bytes.length - from)] = alphabet[next(alphabet.length)];
  }
  return copy;
}

/** Both outcomes must occur, or the damage has not reached the parser. */
async function fuzz<T>(samples: T[], attempt: (sample: T) => Promise<unknown>): Promise<void> {
  let refused = 0;
  for (let round = 0; round < ROUNDS; round++) {
    await attempt(samples[round % samples.length]).catch((error) => {
      assert.ok(error instanceof PircsiError, error);
      refused++;
    });
  }
  assert.ok(refused > 0 && refused < ROUNDS);
}

test("a manifest that is accepted locates every key inside the database", async () => {
  const valid = vectors("manifests.txt", "manifest").filter((vector) => !vector.error);
  await fuzz(valid, async ({ bytes }) => {
    const { layout, recordCount } = await readManifest(await resealed(damaged(unhex(bytes), 21)));
    const key = utf8(String(next(1000)));
    const first = (await layout.keys?.locate(key, key))?.first ?? 0;
    assert.ok(first >= 0 && first + (layout.keys?.recordsPerKey ?? 1) <= recordCount);
  });
});

test("sealed records of nonsense", async () => {
  await fuzz(["set", "table", "domains", "sha1", "ntlm"].map(databaseNamed), async (database) => {
    const { id, layout, recordLength } = await readManifest(database.manifest);
    assert.ok(layout.keys);
    const key = utf8(String(next(1000)));
    const { first, read } = await layout.keys.locate(key, key);
    const run = [];
    for (let i = first; i < first + layout.keys.recordsPerKey; i++) {
      const content = damaged(
        database.records.subarray(i * recordLength, (i + 1) * recordLength - 8),
      );
      run.push(content, (await sha256(id, [1], u32(i), content)).subarray(0, 8));
    }
    await read(concat(run));
  });
});

test("columns and rows of nonsense", async () => {
  const valid = vectors("rows.txt", "rows").filter((vector) => vector.columns && vector.values);
  await fuzz(valid, async ({ columns, values }) => {
    const split = await readColumns(await resealed(damaged(unhex(columns), 5)));
    rowsOf(split, [text(damaged(unhex(values.split(",")[0])))]);
  });
});

test("a JSON row is what JSON.parse takes for an object", () => {
  const sample = utf8('{"a": [1, -2.5e3, {"b": null}], "c": "d\\n\\u00e9", "e": true, "f": {}}');
  let objects = 0;
  for (let round = 0; round < 5 * ROUNDS; round++) {
    const json = text(damaged(sample, 0, [...utf8('{}[]",:\\ 01.e-\n')]));
    let parsed: Record<string, unknown> | undefined;
    try {
      parsed = JSON.parse(json);
    } catch {
      assert.equal(readJsonRow(json), undefined, json);
      continue;
    }
    objects++;
    const row = readJsonRow(json);
    assert.equal(row?.size, Object.keys(parsed ?? {}).length, json);
    for (const [name, field] of row ?? []) {
      const value = parsed?.[name];
      assert.deepEqual(typeof value === "string" ? field : JSON.parse(field), value, json);
    }
  }
  assert.ok(objects > 0);
});
