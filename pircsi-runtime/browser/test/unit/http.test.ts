import assert from "node:assert/strict";
import { getEventListeners } from "node:events";
import { test } from "node:test";
import { connect, type Exchange } from "../../src/index.js";
import { FakeServer, refusal, type Seen } from "../support/fake-server.js";
import { databaseNamed } from "../support/vectors.js";

const newServer = () => new FakeServer(databaseNamed("set"));

type Mishap = (honest: () => Promise<Response>) => Promise<Response>;

const spoil =
  (change: (bytes: Uint8Array<ArrayBuffer>) => Uint8Array<ArrayBuffer>): Mishap =>
  async (honest) =>
    new Response(change(new Uint8Array(await (await honest()).arrayBuffer())));

const PASSING: Record<string, Mishap> = {
  "a dropped connection": () => Promise.reject(new TypeError("fetch failed")),
  "a connection that drops in the body": async () =>
    new Response(new ReadableStream({ pull: (body) => body.error(new TypeError("reset")) })),
  "a cut reply": spoil((bytes) => bytes.subarray(0, -1)),
  "a longer reply": spoil((bytes) => Uint8Array.of(...bytes, 0)),
  "a changed bit": spoil((bytes) => bytes.map((byte, i) => byte ^ Number(i === 30))),
  busy: async () => refusal(503, "busy"),
  behind: async () => refusal(503, "behind"),
  damaged: async () => refusal(400, "damaged"),
  "a proxy's 502": async () => new Response("<h1>Bad gateway</h1>", { status: 502 }),
  "a proxy's 429": async () => new Response(null, { status: 429 }),
  "a code under another status": async () => refusal(404, "unauthorized"),
};

for (const scheme of ["lattice", "download"] as const) {
  for (const [name, mishap] of Object.entries(PASSING)) {
    test(`${scheme} sends the same bytes again after ${name}, and then gives up`, async () => {
      const server = newServer();
      const database = await server.connect({ scheme, patienceMs: 120 });
      server.meddle = (_, honest) => mishap(honest);
      await assert.rejects(database.find("absent"), { reason: "UNAVAILABLE" });

      server.routes();
      server.meddle = (_, honest) => (server.seen.length === 1 ? mishap(honest) : honest());
      assert.equal((await database.find("alpha")).found, true);
      const [first, second, third] = server.seen;
      assert.deepEqual([second.path, second.body, third], [first.path, first.body, undefined]);
    });
  }
}

const FINAL: [Response, string, RegExp, number][] = [
  [refusal(401, "unauthorized"), "REFUSED", /needs a token/, 1],
  [refusal(404, "no-route"), "INVALID_INPUT", /check the URL's path/, 1],
  [refusal(404, "wrong-database"), "WRONG_DATABASE", /another database/, 1],
  [refusal(400, "malformed"), "REFUSED", /it is malformed/, 1],
  [refusal(413, "too-large"), "REFUSED", /it is too-large/, 1],
  [new Response(null, { status: 403 }), "REFUSED", /needs a token/, 2],
  [new Response(null, { status: 404 }), "INVALID_INPUT", /not a pircsi server/, 2],
  [new Response(null, { status: 413 }), "REFUSED", /limits uploads/, 2],
  [Response.redirect("https://other.example"), "INVALID_INPUT", /redirects/, 2],
  [new Response("", { headers: { "Content-Type": "text/html" } }), "INVALID_INPUT", /not a/, 2],
];

test("an error is final if status and code agree, or if it comes twice", async () => {
  for (const [reply, reason, message, requests] of FINAL) {
    const server = newServer();
    const database = await server.connect({ scheme: "lattice" });
    server.routes();
    server.meddle = async () => reply.clone();
    await assert.rejects(database.find("alpha"), { reason, message, status: reply.status });
    assert.equal(server.seen.length, requests);
  }
});

test("a server's words cannot steer a terminal", async () => {
  const server = newServer();
  const init = { status: 400, headers: { "Pircsi-Error": "malformed" } };
  server.meddle = async () => new Response(`\x1b[2J${"x".repeat(5000)}`, init);
  await assert.rejects(server.connect(), { message: /: \?\[2Jx{196}$/ });
});

test("every request has the token, and follows no redirect", async () => {
  const server = newServer();
  await (await server.connect({ token: "s3cret", scheme: "lattice" })).find("alpha");
  assert.equal(server.seen.length, 2);
  for (const { init } of server.seen) {
    assert.equal(new Headers(init.headers).get("Authorization"), "Bearer s3cret");
    assert.deepEqual([init.redirect, init.cache], ["manual", "no-store"]);
  }
});

/** Lets what is ready run, with the clock stopped. */
async function settle(): Promise<void> {
  for (let i = 0; i < 20; i++) {
    await new Promise(setImmediate);
  }
}

test("Retry-After is kept to, in seconds or as a date, unless it passes the patience", async (t) => {
  t.mock.timers.enable({ apis: ["setTimeout", "Date"] });
  for (const after of [() => "3", () => new Date(Date.now() + 3000).toUTCString()]) {
    const server = newServer();
    const busy = async () => refusal(503, "busy", { "Retry-After": after() });
    server.meddle = (_, honest) => (server.seen.length === 1 ? busy() : honest());
    const connecting = server.connect({ patienceMs: 60_000 });
    await settle();
    t.mock.timers.tick(2999);
    await settle();
    assert.equal(server.seen.length, 1);
    t.mock.timers.tick(1);
    await connecting;

    server.meddle = busy;
    await assert.rejects(server.connect({ patienceMs: 2000 }), { reason: "UNAVAILABLE" });
  }
});

function silence({ init }: Seen): Promise<Response> {
  return new Promise((_, reject) =>
    init.signal?.addEventListener("abort", () => reject(init.signal?.reason)),
  );
}

test("a silent server is given up on", async (t) => {
  t.mock.timers.enable({ apis: ["setTimeout"] });
  const server = newServer();
  server.meddle = silence;
  const connecting = server.connect({ patienceMs: 0 });
  t.mock.timers.tick(30_000);
  await assert.rejects(connecting, { reason: "UNAVAILABLE", message: /fell silent/ });
});

test("an abort ends a request or a pause at once, with the signal's reason", async () => {
  const pause = async () => refusal(503, "busy", { "Retry-After": "3000" });
  for (const scheme of ["lattice", "download"] as const) {
    for (const stall of [silence, pause]) {
      const server = newServer();
      const database = await server.connect({ scheme, patienceMs: Number.POSITIVE_INFINITY });
      const control = new AbortController();
      const reason = new Error("enough");
      server.meddle = (seen) => {
        setTimeout(() => control.abort(reason), 20);
        return stall(seen);
      };
      await assert.rejects(database.find("alpha", { signal: control.signal }), reason);
      await assert.rejects(server.connect({ signal: control.signal }), reason);
      assert.equal(server.seen.length, 2);
      assert.equal(getEventListeners(control.signal, "abort").length, 0);

      server.meddle = (_, honest) => honest();
      assert.equal((await database.find("alpha")).found, true);
    }
  }
});

test("an endless reply is dropped at the length that the manifest fixes", async () => {
  for (const status of [200, 500]) {
    const server = newServer();
    const database = await server.connect({ scheme: "lattice", patienceMs: 0 });
    let sent = 0;
    const pull = (body: ReadableStreamDefaultController) => {
      sent += 1000;
      body.enqueue(new Uint8Array(1000));
    };
    server.meddle = async () => new Response(new ReadableStream({ pull }), { status });
    await assert.rejects(database.find("alpha"), { reason: "UNAVAILABLE" });
    assert.ok(sent <= 11_000);
  }
});

test("onExchange hears of each request, and cannot change what is sent again", async () => {
  const server = newServer();
  const heard: [string, number, number][] = [];
  const onExchange = ({ path, sent, received }: Exchange) => {
    heard.push([path, sent.length, received]);
    sent.fill(0);
  };
  const database = await server.connect({ scheme: "lattice", onExchange });
  server.meddle = async (_, honest) => (heard.length === 1 ? refusal(503, "busy") : honest());
  assert.equal((await database.find("alpha")).found, true);
  assert.deepEqual(heard, [
    ["/v1/manifest", 0, server.current.manifest.length],
    ["/v1/schemes/lattice/answer", 25_650, "it is busy\n".length],
    ["/v1/schemes/lattice/answer", 25_650, 8213],
  ]);
});

test("bad settings are refused before any request, and a secret is not quoted", async () => {
  const fetch = () => assert.fail("a request was sent");
  const refused = { reason: "INVALID_INPUT", message: /^(?!.*s3cret)/ };
  for (const url of ["lists.example", "ftp://a", "https://me:s3cret@a", "https://a/?s3cret"]) {
    await assert.rejects(connect(url, { fetch }), refused);
  }
  const bad = [
    { token: "s3cret\n" },
    { patienceMs: -1 },
    { maxBytes: Number.NaN },
    { scheme: "x" },
  ];
  for (const options of bad) {
    await assert.rejects(connect("https://a", { fetch, ...(options as object) }), refused);
  }
});
