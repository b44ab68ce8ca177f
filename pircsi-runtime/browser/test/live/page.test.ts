// The page in Chromium, as a real server serves it.

import assert from "node:assert/strict";
import { after, before, describe, test } from "node:test";
import { build } from "esbuild";
import type { Request } from "playwright-core";
import { launch, PLAIN_HOST, Visit } from "../support/chromium.js";
import { hostPage } from "../support/host.js";
import { breachLines, sha1Of } from "../support/inputs.js";
import { Site } from "../support/site.js";
import { vectors } from "../support/vectors.js";

const FAILED = /^The lookup failed There is no answer(?!.*found)/i;
const PHONE = { viewport: { width: 320, height: 640 }, deviceScaleFactor: 2, isMobile: true };

const browser = await launch();
after(() => browser.close());

describe("a list of passwords", async () => {
  const site = new Site();
  const [friend, stranger] = await Promise.all([0, 1].map(() => hostPage(() => site.url)));
  const serve = () => site.serve("--scheme", "lattice", "--page", "--allow-origin", friend.origin);
  let visit: Visit;

  before(async () => {
    await site.pack(breachLines({ hunter2: 17043 }, 99_999), "--format", "hibp");
    await serve();
    visit = await Visit.open(browser, site.url);
  });

  after(async () => {
    friend.close();
    stranger.close();
    await site.remove();
  });

  test("the field is masked, and the keyboard reaches everything", async () => {
    const { page } = visit;
    await visit.inspect("password-empty");
    const field = page.getByLabel("Password", { exact: true });
    assert.equal(await field.getAttribute("type"), "password");
    const stops = [];
    for (let i = 0; i < 3; i++) {
      await page.keyboard.press("Tab");
      stops.push(await page.evaluate(() => document.activeElement?.id));
    }
    assert.deepEqual(stops, ["key", "reveal", "submit"]);
    for (const [name, type] of [
      ["Show", "text"],
      ["Hide", "password"],
    ]) {
      await page.getByRole("button", { name }).press("Space");
      assert.equal(await field.getAttribute("type"), type);
    }
  });

  test("present, with the count and what the server saw", async () => {
    const posted = visit.page
      .context()
      .waitForEvent("request", (r: Request) => r.method() === "POST");
    assert.match(await visit.ask("hunter2"), /^Found, seen 17,043 times/);
    const request = await posted;
    const body = request.postDataBuffer() ?? assert.fail("no query");
    assert.equal(await visit.page.innerText("#sent"), `${body.length.toLocaleString("en")} bytes`);
    for (const secret of [Buffer.from("hunter2"), Buffer.from(sha1Of("hunter2"), "hex")]) {
      assert.ok(!body.includes(secret.subarray(0, 6)));
    }
    assert.doesNotMatch(await visit.page.innerText("body"), /hunter2/);
    await visit.inspect("password-found");
  });

  test("absent, with the same traffic and another picture", async () => {
    const { page } = visit;
    const seen = async () => ({
      bytes: [await page.innerText("#sent"), await page.innerText("#received")],
      picture: await page.$eval("canvas", (canvas) => canvas.toDataURL()),
    });
    const present = await seen();
    assert.match(await visit.ask("correct horse battery staple"), /^Not found/);
    const absent = await seen();
    assert.deepEqual(absent.bytes, present.bytes);
    assert.notEqual(absent.picture, present.picture);
    await visit.inspect("password-absent");
  });

  test("an answer never stands beside a key that is not its own", async (t) => {
    const { page } = visit;
    t.after(() => site.signal("SIGCONT"));
    await page.keyboard.type("x");
    assert.equal(await page.getByRole("status").innerText(), "");

    site.signal("SIGSTOP");
    await visit.type("hunter");
    assert.match(await page.getByRole("status").innerText(), /^Asking/);
    await visit.inspect("password-working");
    await page.keyboard.type("2");
    const answered = page.context().waitForEvent("response", (r) => r.url().endsWith("/answer"));
    site.signal("SIGCONT");
    await answered;
    await page.waitForTimeout(500);
    assert.equal(await page.getByRole("status").innerText(), "");
  });

  test("it works in a worker, loads nothing from elsewhere and stores nothing", async () => {
    const { page, requested } = visit;
    assert.deepEqual(
      page.workers().map((worker) => worker.url()),
      [`${site.url}/worker.js`],
    );
    assert.deepEqual(
      requested.filter((url) => !url.startsWith(`${site.url}/`)),
      [],
    );
    assert.deepEqual(await page.context().storageState(), { cookies: [], origins: [] });
    const stored = async () => [
      sessionStorage.length,
      await indexedDB.databases(),
      await caches.keys(),
    ];
    assert.deepEqual(await page.evaluate(stored), [0, [], []]);
    assert.equal(page.url(), `${site.url}/`);
  });

  test("its policy stops markup and other hosts", async () => {
    const { page } = await Visit.open(browser, site.url);
    const inject = () => document.body.insertAdjacentHTML("beforeend", "<b>x</b>");
    await assert.rejects(page.evaluate(inject), /TrustedHTML/);
    const send = (url: string) => fetch(url, { mode: "no-cors" }).then(() => {});
    await assert.rejects(page.evaluate(send, friend.origin));
    await assert.rejects(page.workers()[0].evaluate(send, friend.origin));
    await page.close();
  });

  test("on a phone", async () => {
    const phone = await Visit.open(browser, site.url, PHONE);
    assert.match(await phone.ask("hunter2"), /^Found/);
    await phone.inspect("phone-found");
    assert.match(await phone.ask("hunter2 "), /^Not found.*ends with a space/);
    await phone.inspect("phone-absent");
  });

  test("an update between two lookups", async () => {
    assert.match(await visit.ask("fresh"), /^Not found/);
    await site.update("--add", site.write("added", breachLines({ fresh: 1 })));
    assert.match(await visit.ask("fresh"), /^Found, seen 1 time /);
    assert.equal(await visit.page.innerText("#about"), "100,001 passwords, version 2");
    await visit.inspect("password-updated");
  });

  test("another origin, if it is allowed", async () => {
    const allowed = await Visit.open(browser, friend.origin);
    assert.match(await allowed.ask("hunter2"), /^Found/);

    // The served module, and an update that it learns of from a refusal's headers.
    const database = await allowed.page.evaluateHandle(
      async (url) => (await import(`${url}/pircsi.js`)).connect(url, { scheme: "lattice" }),
      site.url,
    );
    await site.update("--add", site.write("added", breachLines({ later: 2 })));
    assert.equal(await database.evaluate(async (db) => (await db.find("later")).count), 2);

    const refused = await Visit.open(browser, stranger.origin);
    assert.match(await refused.answer(), /^Cannot use the database.*--allow-origin/);
    await refused.inspect("other-origin-refused");
  });

  test("plain HTTP, which has no WebCrypto", async () => {
    const plain = await Visit.open(browser, site.url.replace("127.0.0.1", PLAIN_HOST));
    assert.match(await plain.answer(), /HTTPS/);
    await plain.inspect("plain-http");
    assert.match(await plain.ask("hunter2"), FAILED);
  });

  test("a server that is down, and comes back", async () => {
    await site.stop();
    assert.match(await visit.ask("absent"), FAILED);
    assert.ok(await visit.page.isHidden("#seen"));
    await visit.inspect("server-down");
    await serve();
    assert.match(await visit.ask("hunter2"), /^Found/);
  });

  test("Chromium's Unicode tables fold every code point as Java does", async () => {
    const { outputFiles } = await build({
      entryPoints: ["test/support/sweep.ts"],
      bundle: true,
      globalName: "built",
      write: false,
    });
    const assigned = vectors("keys.txt", "assigned").map((line) => line.ranges);
    for (const vector of vectors("keys.txt", "sweep")) {
      const call = `built.sweep(${JSON.stringify(vector)}, "${assigned}")`;
      const swept = await visit.page.evaluate(`${outputFiles[0].text}; ${call}`);
      assert.deepEqual(swept, { points: vector.points, sha256: vector.sha256 }, vector.place);
    }
  });
});

test("a table behind a token shows named fields, and markup as text", async (t) => {
  const markup = "<img src=x onerror=alert(1)><script>alert(2)</script>";
  const site = new Site();
  t.after(() => site.remove());
  const csv = `code,name,<i>note</i>,2020\nfr,France,Paris,67\nxx,${markup},${"w".repeat(200)},0\n`;
  await site.pack(csv, "--key", "code");
  await site.serve("--scheme", "lattice", "--page", "--token-file", site.write("token", "s3cret"));

  const visit = await Visit.open(browser, site.url);
  assert.match(await visit.answer(), /^A token is needed/);
  await visit.inspect("token");
  await visit.page.keyboard.type("wrong\n");
  assert.match(await visit.answer(), /does not accept the token/);
  await visit.page.getByLabel("Access token").fill("s3cret");
  assert.equal(await visit.ask("fr"), "Found code fr name France <i>note</i> Paris 2020 67");
  assert.equal(await visit.page.getAttribute("#key", "type"), "text");
  assert.ok(await visit.page.isHidden("#token"));
  await visit.inspect("table-found");
  await visit.page.setViewportSize(PHONE.viewport);
  assert.ok((await visit.ask("xx")).includes(markup));
  assert.equal(await visit.page.locator("#answer :is(img, script, i)").count(), 0);
  await visit.inspect("phone-markup");
  assert.match(await visit.ask("zz"), /^Not found/);
  await visit.inspect("phone-table-absent");
});

test("records on a server with no lattice are downloaded", async (t) => {
  const site = new Site();
  t.after(() => site.remove());
  await site.pack(Buffer.from("<b>a\x00\x01\xfe\xff", "latin1"), "--record-size", "4");
  await site.serve("--page");
  const visit = await Visit.open(browser, site.url);
  assert.equal(await visit.ask("0"), "Found <b>a");
  assert.equal(await visit.ask("1"), "Found 4 bytes, not text: 00 01 fe ff");
  assert.equal(await visit.page.innerText("#sent"), "0 bytes");
  await visit.inspect("download");
  assert.match(await visit.ask("2"), FAILED);
});

test("a server that turns to records neither shows a password nor tries it as a number", async (t) => {
  const site = new Site();
  t.after(() => site.remove());
  await site.pack(breachLines({ hunter2: 1 }), "--format", "hibp");
  await site.serve("--page");
  const visit = await Visit.open(browser, site.url);
  assert.match(await visit.ask("1"), /^Not found/);
  await site.stop();
  await site.pack("aabb", "--record-size", "2");
  await site.serve("--page");
  assert.match(await visit.ask("1"), FAILED);
  assert.equal(await visit.page.getAttribute("#key", "type"), "password");
});
