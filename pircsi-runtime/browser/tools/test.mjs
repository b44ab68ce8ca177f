// test.mjs unit|live [NAME]: compiles the tests in that folder of test/, or one, and runs them.

import { spawnSync } from "node:child_process";
import { readdirSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const [folder, only = ""] = process.argv.slice(2);
const outdir = `target/${folder}`;
const names = readdirSync(`test/${folder}`).filter(
  (name) => name.endsWith(".test.ts") && name.startsWith(only),
);
if (names.length === 0) {
  throw new Error("no such test");
}
rmSync(outdir, { recursive: true, force: true });
await build({
  absWorkingDir: process.cwd(),
  entryPoints: names.map((name) => `test/${folder}/${name}`),
  bundle: true,
  packages: "external",
  platform: "node",
  format: "esm",
  sourcemap: "inline",
  outdir,
});
const files = names.map((name) => `${outdir}/${name.replace(/ts$/, "js")}`);
const flags = ["--enable-source-maps", "--test", "--test-reporter=spec"];
process.exit(spawnSync(process.execPath, [...flags, ...files], { stdio: "inherit" }).status ?? 1);
