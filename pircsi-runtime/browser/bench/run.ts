// The client's work for a lookup in 1 GiB, beside the Java client's. Run it after `mvn package`.

import { execFileSync } from "node:child_process";
import { delimiter } from "node:path";
import { build } from "esbuild";
import { launch } from "../test/support/chromium.js";
import { hostPage } from "../test/support/host.js";
import { measure } from "./work.js";

const LOOKUPS = 400;
const MODULES = ["../../pircsi-api", "../lattice"];

function inJava(): number[] {
  const built = MODULES.map((module) => `${module}/target/classes`).join(delimiter);
  const words = ["-cp", process.env.CLASSPATH ?? built, "bench/JavaWork.java", String(LOOKUPS)];
  return JSON.parse(execFileSync("java", words, { encoding: "utf8" }));
}

async function inChromium(): Promise<number[]> {
  const options = { entryPoints: ["bench/work.ts"], bundle: true, globalName: "work" };
  const [script] = (await build({ ...options, write: false })).outputFiles;
  const [host, browser] = await Promise.all([hostPage(() => "."), launch()]);
  try {
    const page = await browser.newPage();
    // WebCrypto needs an origin on loopback.
    await page.goto(`${host.origin}/page.css`);
    return await page.evaluate(`${script.text}; work.measure(${LOOKUPS})`);
  } finally {
    host.close();
    await browser.close();
  }
}

const runs = { Java: inJava(), Node: await measure(LOOKUPS), Chromium: await inChromium() };
for (const [name, times] of Object.entries(runs)) {
  const warm = times.slice(LOOKUPS / 2).sort((a, b) => a - b)[LOOKUPS / 4];
  console.log(`${name}: first ${times[0].toFixed(1)} ms, warm median ${warm.toFixed(2)} ms`);
}
