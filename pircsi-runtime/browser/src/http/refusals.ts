import { PircsiError, type Reason } from "../errors.js";
import { Doubt, Fault } from "./retries.js";

/** The server no longer has the version that a request named. */
export class Stale extends Error {}

export function codeOf(reply: Response): string | null {
  return reply.headers.get("Pircsi-Error");
}

/** What a reply other than a success means, by the table of refusals in docs/wire.md. */
export function refusalOf(reply: Response, body: string, server: string, hasToken: boolean): Error {
  const { status, headers } = reply;
  const code = codeOf(reply);
  // The server's words reach terminals and logs.
  const says = body
    .trim()
    .replace(/[^ -~]/g, "?")
    .slice(0, 200);
  const error = (reason: Reason, what: string) =>
    new PircsiError(reason, `${server} ${what}`, status || undefined);
  const unauthorized = error(
    "REFUSED",
    hasToken
      ? "does not accept the token; ask its operator for the current one"
      : "needs a token; ask its operator for one",
  );

  switch (`${status} ${code}`) {
    case "409 stale":
      return new Stale();
    case "401 unauthorized":
      return unauthorized;
    case "404 wrong-database":
      return error("WRONG_DATABASE", "now holds another database; connect again");
    case "404 no-route":
      return error("INVALID_INPUT", "has no such database or scheme; check the URL's path");
    case "400 malformed":
    case "405 wrong-method":
    case "413 too-large":
      return error("REFUSED", `refused the request: ${says}`);
  }
  if (code || status >= 500 || status === 408 || status === 429) {
    return new Fault((code && says) || `HTTP status ${status}`, retryAfterMs(headers));
  }
  if (status === 401 || status === 403) {
    return new Doubt(unauthorized);
  }
  if (status === 413) {
    return new Doubt(error("REFUSED", "is behind a proxy that limits uploads; raise that limit"));
  }
  const redirects = reply.type === "opaqueredirect" || (status >= 300 && status < 400);
  return new Doubt(
    error(
      "INVALID_INPUT",
      redirects
        ? "redirects elsewhere; give the server's own URL"
        : `is not a pircsi server (HTTP status ${status}); check the URL`,
    ),
  );
}

function retryAfterMs(headers: Headers): number {
  const value = headers.get("Retry-After") ?? "";
  return (/^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now()) || 0;
}
