// build.mjs           writes the page and the module into the server's resources
// build.mjs check     fails if those differ from what it would write
// build.mjs package   writes dist/, for npm pack

import { execSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const SHIPPED = "../server/src/main/resources/org/pircsi/server/page";
const MAX_GZIPPED = 30_000;
const BANNER = "// Built from pircsi-runtime/browser by `npm run build`. Do not edit.";

/** @type {import("esbuild").Plugin} */
const importServedModule = {
  name: "import-served-module",
  setup(builder) {
    builder.onResolve({ filter: /src\/index\.js$/ }, () => ({
      path: "./pircsi.js",
      external: true,
    }));
  },
};

/**
 * It is not minified, so that whoever must trust the script can read it.
 *
 * @param {string} entry
 */
async function bundle(entry) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: process.cwd(),
    entryPoints: [entry],
    bundle: true,
    format: "esm",
    target: "es2022",
    banner: { js: BANNER },
    plugins: [importServedModule],
    metafile: true,
    write: false,
  });
  const foreign = Object.keys(metafile.inputs).find((input) => !/^(src|page)\//.test(input));
  if (foreign) {
    throw new Error(`the bundle is committed, so it can hold only our own code, not ${foreign}`);
  }
  return Buffer.from(outputFiles[0].contents);
}

/**
 * @param {string} folder
 * @param {Record<string, Buffer>} files
 */
function replace(folder, files) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of Object.entries(files)) {
    writeFileSync(join(folder, name), content);
  }
}

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

/** @type {Record<string, Buffer>} */
const files = {
  "pircsi.js": await bundle("src/index.ts"),
  "page.js": await bundle("page/page.ts"),
  "worker.js": await bundle("page/worker.ts"),
  "index.html": readFileSync("page/index.html"),
  "page.css": readFileSync("page/page.css"),
  "icon.svg": readFileSync("page/icon.svg"),
};

/** @param {Buffer} content */
const gzipped = (content) => gzipSync(content).length;
const moduleSize = gzipped(files["pircsi.js"]);
const pageSize = Object.values(files).reduce((sum, content) => sum + gzipped(content), 0);
console.error(`gzipped: pircsi.js has ${moduleSize} bytes, and the whole page ${pageSize}`);
if (moduleSize > MAX_GZIPPED) {
  throw new Error(`pircsi.js must stay within ${MAX_GZIPPED} bytes`);
}

const mode = process.argv[2];
if (mode === "package") {
  replace("dist", { "pircsi.js": files["pircsi.js"] });
  execSync("tsc -p . --noEmit false --declaration --emitDeclarationOnly --outDir dist/types");
} else if (mode === "check") {
  const stale = [...new Set([...Object.keys(files), ...readdirSync(SHIPPED)])].filter((name) => {
    const path = join(SHIPPED, name);
    return !existsSync(path) || !files[name]?.equals(readFileSync(path));
  });
  if (stale.length > 0) {
    console.error(`not built from these sources: ${stale.join(", ")}; run npm run build`);
    process.exitCode = 1;
  }
} else {
  replace(SHIPPED, files);
}
