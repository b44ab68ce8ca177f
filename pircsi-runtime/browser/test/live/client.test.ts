// The client in Node, against databases that the Java side packed and serves.

import assert from "node:assert/strict";
import { type TestContext, test } from "node:test";
import { connect, type Database } from "../../src/index.js";
import { shapeOf } from "../../src/lattice/shape.js";
import { breachLines, sha1Of } from "../support/inputs.js";
import { streamOf } from "../support/seeded.js";
import { type Input, Site } from "../support/site.js";

async function served(t: TestContext, input: Input, ...options: string[]) {
  const site = new Site();
  t.after(() => site.remove());
  await site.pack(input, ...options);
  await site.serve("--scheme", "lattice");
  const schemes = ["lattice", "download"] as const;
  return {
    site,
    clients: await Promise.all(schemes.map((scheme) => connect(site.url, { scheme }))),
  };
}

async function valuesOf(database: Database, keys: string[]): Promise<string[][]> {
  return (await database.findAll(keys)).map((result) => result.values);
}

test("passwords, with their counts, through an update", async (t) => {
  const counts = { hunter2: 17043, pässword: 3, gone: 1 };
  const { site, clients } = await served(t, breachLines(counts, 20_000), "--format", "hibp");
  const fillers = Array.from({ length: 70 }, (_, i) => `filler ${280 * i + (i % 7)}`);
  const countsOf = async (database: Database, keys: string[]) =>
    (await database.findAll(keys)).map((result) => result.count);
  for (const database of clients) {
    const keys = [...Object.keys(counts), "new"];
    assert.deepEqual(await countsOf(database, keys), [17043, 3, 1, undefined]);
    assert.deepEqual(
      await countsOf(database, fillers),
      fillers.map((_, i) => 1 + (i % 7)),
    );
    assert.equal((await database.find(sha1Of("hunter2"), { hashed: true })).count, 17043);
  }
  const added = site.write("added", breachLines({ new: 5 }));
  await site.update("--add", added, "--remove", site.write("removed", sha1Of("gone")));
  for (const database of clients) {
    assert.deepEqual(await countsOf(database, ["hunter2", "gone", "new"]), [17043, undefined, 5]);
    assert.equal(database.description.version, 2);
  }
});

test("NTLM hashes", async (t) => {
  const { clients } = await served(t, "8846F7EAEE8FB117AD06BDD830B7586C:9", "--format", "hibp");
  for (const database of clients) {
    assert.deepEqual(await valuesOf(database, ["password", "Password"]), [["password"], []]);
  }
});

test("domain names", async (t) => {
  const hosts = "0.0.0.0 ads.example.com\n0.0.0.0 xn--bcher-kva.example\n0.0.0.0 faß.de\n";
  const { clients } = await served(t, hosts, "--format", "domains");
  for (const database of clients) {
    const keys = ["ADS.example.com.", "Bücher.example", "xn--fa-hia.de", "fass.de"];
    const found = (await database.findAll(keys)).map((result) => result.found);
    assert.deepEqual(found, [true, true, true, false]);
  }
});

test("a table whose keys are folded", async (t) => {
  const csv = 'name,note\nStraße,"a, b"\nSTRASSE,c\nCafe\u0301,d\n';
  const { clients } = await served(t, csv, "--key", "name", "--ignore-case", "--normalize", "nfc");
  for (const database of clients) {
    assert.deepEqual((await database.find("strasse")).rows, [
      { name: "Straße", note: "a, b" },
      { name: "STRASSE", note: "c" },
    ]);
    assert.deepEqual(await valuesOf(database, ["CAFÉ", "cafe"]), [["Cafe\u0301,d"], []]);
  }
});

test("files that take several queries each", async (t) => {
  const random = streamOf(1);
  const files = Object.fromEntries(
    Array.from({ length: 40 }, (_, i) => [`dir/${i}.bin`, Uint8Array.from(random(5000 + i))]),
  );
  const { clients } = await served(t, files);
  const { recordCount, recordLength } = clients[0].description;
  assert.ok(Number(shapeOf(recordCount, recordLength, 1)?.queriesPerLookup) > 1);
  for (const database of clients) {
    const results = await database.findAll([...Object.keys(files), "dir/40.bin"]);
    const expected = [...Object.values(files).map((file) => [file]), []];
    assert.deepEqual(
      results.map((result) => result.bytes),
      expected,
    );
  }
});

test("records in several bands", async (t) => {
  const [count, length] = [340_000, 100];
  const input = streamOf(2)(count * length - 7);
  assert.ok(Number(shapeOf(count, length, 1)?.bands) > 1);
  const { clients } = await served(t, input, "--record-size", String(length));
  const indices = [0, 19, 20, count / 2 - 1, count / 2, count - 1];
  const expected = indices.map((i) =>
    Uint8Array.from(input.subarray(i * length, (i + 1) * length)),
  );
  for (const database of clients) {
    assert.deepEqual(await database.getAll(indices), expected);
  }
});
