import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";

const SHIPPED = "../server/src/main/resources/org/pircsi/server/page";
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** Another site, on loopback, with its own copy of the page for the server that `target` names. */
export async function hostPage(target: () => string) {
  const names = readdirSync(SHIPPED);
  const server = createServer((request, response) => {
    const name = names.find((file) => request.url === `/${file}`) ?? "index.html";
    const content = readFileSync(join(SHIPPED, name), "utf8");
    response.setHeader("Content-Type", TYPES[extname(name)]);
    response.end(content.replace('content="."', `content="${target()}"`));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { origin, close: () => server.close().closeAllConnections() };
}
