import assert from "node:assert/strict";
import { test } from "node:test";
import { concat, unhex, utf8, varint } from "../../src/bytes.js";
import { readColumns, rowsOf } from "../../src/rows/columns.js";
import { FakeServer, refusal, renumbered, resealed } from "../support/fake-server.js";
import { databaseNamed, vectors } from "../support/vectors.js";

const ANSWER = "schemes/lattice/answer";

function columnsOf(name: string) {
  return unhex(vectors("rows.txt", "rows").find((line) => line.case === name)?.columns ?? "");
}

/** A manifest of records that the server does not have. */
async function claim(recordCount: number, recordLength: number) {
  const sizes = [...varint(recordCount), ...varint(recordLength)];
  const parts = [utf8("PIRM\x01"), new Uint8Array(16), [1], sizes, new Uint8Array(32 + 2 + 8)];
  return { manifest: await resealed(concat(parts)), records: new Uint8Array() };
}

test("a table gives named rows, and asks for the names before its first lookup", async () => {
  const server = new FakeServer({ ...databaseNamed("table"), columns: columnsOf("awkward-names") });
  const database = await server.connect({ scheme: "lattice" });
  assert.deepEqual((await database.find("absent")).rows, []);
  const { rows, columns, values } = await database.find("de");
  assert.deepEqual(values, ["Germany,de"]);
  assert.deepEqual(rows, [{ ["__proto__"]: "Germany", 2020: "de", 1: "" }]);
  assert.deepEqual(columns, ["__proto__", "2020", "1"]);
  assert.deepEqual(server.routes(), ["manifest", "attachments", ANSWER, ANSWER]);
});

test("lattice stays with the old version until the new one is prepared", async () => {
  const server = new FakeServer(databaseNamed("set"));
  const early = await server.connect({ scheme: "lattice" });
  server.current = await renumbered(server.current, 2);
  const late = await server.connect({ scheme: "lattice" });
  server.routes();
  await late.find("alpha");
  await late.find("alpha");
  assert.deepEqual(server.routes(), ["schemes/lattice/manifest", ANSWER, ANSWER]);
  assert.equal(late.description.version, 1);

  server.prepared = server.current;
  assert.equal((await early.find("alpha")).found, true);
  assert.equal(early.description.version, 2);
  const [stale, , fresh] = server.seen;
  assert.notDeepEqual(stale.body.subarray(31, 63), fresh.body.subarray(31, 63));
  assert.deepEqual(server.routes(), [ANSWER, "manifest", ANSWER]);
});

test("download fetches each version once, and notices a new layout", async () => {
  const server = new FakeServer(databaseNamed("set"));
  const database = await server.connect({ scheme: "download" });
  await Promise.all([database.find("fr"), database.find("alpha")]);
  assert.equal((await database.find("fr")).found, false);
  assert.deepEqual(server.routes(), ["manifest", "records", "manifest"]);
  server.current = await renumbered(databaseNamed("table"), 2);
  assert.equal((await database.find("fr")).found, true);
  assert.deepEqual(server.routes(), ["manifest", "attachments", "records"]);
});

test("a replica that lags takes no key away from a download", async () => {
  const server = new FakeServer(await renumbered(databaseNamed("table"), 2));
  const database = await server.connect({ scheme: "download" });
  await database.find("fr");
  server.current = databaseNamed("set");
  assert.equal((await database.find("fr")).found, true);
});

test("an index beyond the last record makes the same requests as any other", async () => {
  const server = new FakeServer(databaseNamed("set"));
  const database = await server.connect({ scheme: "lattice" });
  await assert.rejects(database.get(1 << 20), { reason: "INVALID_INPUT" });
  assert.deepEqual(server.routes(), ["manifest", ANSWER]);
});

test("a caller who gives up does not end a download that another waits for", async () => {
  const server = new FakeServer(databaseNamed("set"));
  const database = await server.connect({ scheme: "download" });
  const control = new AbortController();
  server.meddle = async ({ init }, honest) => {
    await new Promise((resolve) => setTimeout(resolve, 50));
    control.abort();
    await new Promise(setImmediate);
    init.signal?.throwIfAborted();
    return honest();
  };
  const [quitter, stayer] = [control.signal, undefined].map((signal) =>
    database.find("alpha", { signal }),
  );
  await assert.rejects(quitter, { name: "AbortError" });
  assert.equal((await stayer).found, true);
  assert.deepEqual(server.routes(), ["manifest", "records"]);
});

test("a result can be changed without harm to the next", async () => {
  const database = await new FakeServer(databaseNamed("set")).connect({ scheme: "download" });
  (await database.find("alpha")).bytes[0].fill(0);
  (await database.get(0)).fill(1);
  assert.deepEqual((await database.find("alpha")).values, ["alpha"]);
  assert.equal((await database.get(0)).length, 20);
});

test("a database that keeps changing, or is replaced, is a failure", async () => {
  const server = new FakeServer(databaseNamed("set"));
  const database = await server.connect({ scheme: "lattice" });
  server.meddle = async ({ body }, honest) => (body.length > 0 ? refusal(409, "stale") : honest());
  await assert.rejects(database.find("alpha"), { reason: "UNAVAILABLE", message: /changing/ });
  server.current = await claim(1, 1);
  await assert.rejects(database.find("alpha"), { reason: "WRONG_DATABASE" });
});

test("what is sent depends on neither the keys nor what was decoded", async () => {
  const transcript = async (name: string, key: string) => {
    const server = new FakeServer(databaseNamed(name));
    const database = await server.connect({ scheme: "lattice" });
    const outcome = await database.findAll(new Array(65).fill(key)).then(
      (results) => results[64].found,
      (error) => error.reason,
    );
    const sent = server.seen.map(({ path, init, body }) => [path, init.headers, body.length]);
    return { outcome, sent };
  };
  const present = await transcript("continuation-like-an-entry", "b");
  const absent = await transcript("continuation-like-an-entry", "x".repeat(5000));
  const spoilt = await transcript("bad-seal", "a");
  assert.deepEqual(
    [present.outcome, absent.outcome, spoilt.outcome],
    [true, false, "WRONG_ANSWER"],
  );
  assert.equal(present.sent.length, 3);
  assert.deepEqual(absent.sent, present.sent);
  assert.deepEqual(spoilt.sent, present.sent);
});

test("auto chooses by the sizes, the offer and the number of lookups", async () => {
  const firstRoute = async (recordCount: number, lookups: number, hasLattice = true) => {
    const server = new FakeServer(await claim(recordCount, 256));
    server.prepared = hasLattice ? server.prepared : undefined;
    const database = await server.connect();
    server.meddle = async () => refusal(400, "malformed");
    await assert.rejects(database.getAll(new Array(lookups).fill(0)), { reason: "REFUSED" });
    return server.routes()[1];
  };
  assert.equal(await firstRoute(100, 1), "records");
  assert.equal(await firstRoute(4096, 1), ANSWER);
  assert.equal(await firstRoute(4096, 40), "records");
  assert.equal(await firstRoute(4096, 1, false), "records");
});

test("a manifest cannot make the client hold more than maxBytes", async () => {
  for (const [count, length] of [
    [2 ** 30, 2 ** 26],
    [2 ** 10, 2 ** 26],
    [2 ** 16, 2 ** 26],
  ]) {
    for (const scheme of ["auto", "lattice", "download"] as const) {
      const server = new FakeServer(await claim(count, length));
      const database = await server.connect({ scheme });
      await assert.rejects(database.get(0), { reason: "REFUSED", message: /maxBytes|too large/ });
      assert.deepEqual(server.routes(), ["manifest"]);
    }
  }
  const small = await new FakeServer(databaseNamed("set")).connect({ maxBytes: 100 });
  await assert.rejects(small.find("alpha"), { reason: "REFUSED", message: /maxBytes/ });
});

test("a few bytes cannot make the client build millions of fields", async () => {
  const [plain, json] = await Promise.all([columnsOf("short"), undefined].map(readColumns));
  const refused = { reason: "REFUSED", message: /fields/ };
  assert.throws(() => rowsOf(plain, [",".repeat(2 ** 21)]), refused);
  assert.throws(() => rowsOf(plain, new Array(2 ** 20).fill("")), refused);
  assert.throws(() => rowsOf(json, [`{"a":[${"0,".repeat(2 ** 21)}0]}`]), refused);
  assert.deepEqual(rowsOf(json, [`{"a":${"[".repeat(100_000)}`]), []);
});

test("what is no key or index is refused, and not reported as absent", async () => {
  const server = new FakeServer(databaseNamed("set"));
  const database = await server.connect();
  const records = await new FakeServer(databaseNamed("verbatim")).connect();
  const calls = [
    ...[undefined, null, 4711, ["alpha"], "\ud800", new Uint16Array(1)].map(
      (key) => () => database.find(key as never),
    ),
    ...[-1, 0.5, 2, Number.NaN, "1"].map((index) => () => records.get(index as never)),
    () => database.findAll("alpha"),
    () => records.find("alpha"),
  ];
  for (const call of calls) {
    await assert.rejects(call, { reason: "INVALID_INPUT" });
  }
  assert.deepEqual(await database.findAll([]), []);
  assert.deepEqual(server.routes(), ["manifest"]);

  server.prepared = undefined;
  const plain = await server.connect({ scheme: "lattice" });
  await assert.rejects(plain.find("alpha"), { reason: "REFUSED", message: /--scheme lattice/ });
});
