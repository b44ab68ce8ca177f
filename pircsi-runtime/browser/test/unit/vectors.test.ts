import assert from "node:assert/strict";
import { type Bytes, hex, text, unhex, utf8 } from "../../src/bytes.js";
import { sha256 } from "../../src/crypto.js";
import { frameRequest, mostQueries, readReply } from "../../src/framing.js";
import { parseHash, readRule } from "../../src/keys/rule.js";
import { readManifest } from "../../src/manifest.js";
import { Reader } from "../../src/reader.js";
import { readColumns, rowsOf } from "../../src/rows/columns.js";
import { FakeServer } from "../support/fake-server.js";
import { sweep } from "../support/sweep.js";
import { databaseNamed, testEach, vectors } from "../support/vectors.js";

const SCHEMES = ["download", "lattice"] as const;

const hexList = (list: Uint8Array[]) => list.map((bytes) => hex(bytes as Bytes)).join(",");

testEach("manifests.txt", "manifest", async (vector) => {
  const { tag, recordCount, recordLength, layout } = await readManifest(unhex(vector.bytes));
  assert.equal(tag, vector.tag);
  assert.equal(layout.kind, vector.kind);
  assert.equal(recordCount, Number(vector.records));
  assert.equal(recordLength, Number(vector.length));
  assert.equal(layout.keys?.keyCount ?? 0, Number(vector.keys));
  assert.equal(layout.keys?.recordsPerKey ?? 0, Number(vector["per-key"]));
  assert.equal(layout.keys?.rule.name ?? "text", vector.rule);
  assert.equal(layout.keys?.falseFoundChance ?? 0, Number(vector["false-found"]));
});

testEach("keys.txt", "fold", async (vector) => {
  const rule = readRule(new Reader(unhex(vector.rule), "the rule"));
  const folded = await rule.fold(unhex(vector.key.repeat(Number(vector.times ?? 1))));
  assert.equal(hex(vector.times ? await sha256(folded) : folded), vector.sha256 ?? vector.folded);
});

testEach("keys.txt", "sweep", async (vector) => {
  const assigned = vectors("keys.txt", "assigned").map((line) => line.ranges);
  const { points, sha256 } = vector;
  assert.deepEqual(await sweep(vector, assigned.join(",")), { points, sha256 });
});

for (const scheme of SCHEMES) {
  testEach("layouts.txt", "find", async (vector) => {
    const version = databaseNamed(vector.database);
    const database = await new FakeServer(version).connect({ scheme });
    const key = unhex(vector.key);
    const result = await database.find(key, { hashed: "hashed" in vector });
    assert.equal(result.found, vector.found !== "0");
    assert.equal(result.values.length, Number(vector.found));
    assert.equal(hexList(result.bytes), vector.values ?? "");
    assert.equal(result.count?.toString(), vector.count);

    const { keys } = (await readManifest(version.manifest)).layout;
    assert.ok(keys);
    const folded = vector.hashed ? parseHash(keys.rule, key) : await keys.rule.fold(key);
    assert.equal((await keys.locate(key, folded)).first, Number(vector.first));
  });

  testEach("layouts.txt", "get", async (vector) => {
    const database = await new FakeServer(databaseNamed(vector.database)).connect({ scheme });
    assert.equal(hexList([await database.get(Number(vector.index))]), vector.content);
  });
}

testEach("rows.txt", "rows", async (vector) => {
  const columns = await readColumns(vector.columns ? unhex(vector.columns) : undefined);
  const rows = rowsOf(columns, vector.values.split(",").map(unhex).map(text));
  const spell = (field: string[]) => field.map(utf8).map(hex).join(":");
  assert.equal(rows.map((row) => [...row].map(spell).join(",")).join(";"), vector.rows);
});

testEach("framing.txt", "limit", ({ query, answer, queries }) => {
  const lengths = { query: Number(query), answer: Number(answer), preamble: 0 };
  assert.equal(mostQueries(lengths), Number(queries));
});

testEach("framing.txt", "request", async ({ manifest, queries, bytes }) => {
  const version = await readManifest(unhex(manifest));
  assert.equal(hex(await frameRequest(version, queries.split(",").map(unhex))), bytes);
});

testEach("framing.txt", "reply", async (vector) => {
  const answer = Number(vector["answer-length"]);
  const lengths = { query: 1, answer, preamble: Number(vector["preamble-length"]) };
  const read = readReply(unhex(vector.bytes), unhex(vector.request), lengths, Number(vector.count));
  if (vector.damaged) {
    await assert.rejects(read, { reason: "DAMAGED" });
  } else {
    assert.equal(hex((await read).preamble), vector.preamble);
    assert.equal(hexList((await read).answers), vector.answers);
  }
});
