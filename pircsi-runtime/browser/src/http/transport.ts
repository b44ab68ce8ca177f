import type { ConnectOptions } from "../api.js";
import { type Bytes, text } from "../bytes.js";
import { PircsiError } from "../errors.js";
import { readBody } from "./body.js";
import { codeOf, refusalOf, Stale } from "./refusals.js";
import { Fault, retrying } from "./retries.js";

const DEFAULT_PATIENCE_MS = 10_000;
const LEAST_SILENCE_MS = 30_000;
const MOST_SILENCE_MS = 86_400_000;
/** A long request is a long scan: wait ten more seconds for each megabyte. */
const BYTES_PER_EXTRA_MS = 100;
const MAX_REFUSAL_LENGTH = 1024;

/** One request, and what its reply may be. */
export interface Call<T> {
  readonly path: string;
  readonly body?: Bytes;
  /** The most bytes that the reply may have. */
  readonly limit: number;
  /** Checks the reply. If it finds that damaged, the same request is sent again. */
  read(reply: Bytes, headers: Headers): Promise<T>;
  /** What `no-route` means, where it is no error. */
  missing?(): Promise<T>;
}

/** HTTP to one server. */
export class Transport {
  readonly #base: string;
  readonly #options: ConnectOptions;
  readonly #patience: number;

  constructor(url: string | URL, options: ConnectOptions) {
    this.#base = baseOf(url);
    this.#options = options;
    this.#patience = options.patienceMs ?? DEFAULT_PATIENCE_MS;
    if (!(this.#patience >= 0)) {
      throw new PircsiError("INVALID_INPUT", "patienceMs must be 0 or more");
    }
    if (options.token !== undefined && !/^[!-~]+$/.test(options.token)) {
      throw new PircsiError("INVALID_INPUT", "a token must be printable ASCII, with no spaces");
    }
  }

  call<T>(call: Call<T>, signal: AbortSignal): Promise<T> {
    return retrying(this.#base, this.#patience, signal, async () => {
      const { response, body } = await this.#exchange(call, signal);
      if (!isSuccess(response)) {
        const isMissing = response.status === 404 && codeOf(response) === "no-route";
        if (isMissing && call.missing) {
          return call.missing();
        }
        const refusal = refusalOf(response, text(body), this.#base, !!this.#options.token);
        const cannotBeStale = refusal instanceof Stale && call.path === "/v1/manifest";
        throw cannotBeStale ? new Fault("the reply does not belong to the request") : refusal;
      }
      try {
        return await call.read(body, response.headers);
      } catch (error) {
        const damaged = error instanceof PircsiError && error.reason === "DAMAGED";
        throw damaged ? new Fault(error.message) : error;
      }
    });
  }

  async #exchange(call: Call<unknown>, signal: AbortSignal) {
    const { token, onExchange, fetch: send = fetch } = this.#options;
    const attempt = new AbortController();
    const stop = () => attempt.abort();
    const silence = Math.min(Math.max(LEAST_SILENCE_MS, this.#patience), MOST_SILENCE_MS);
    let timer = setTimeout(stop, silence + (call.body?.length ?? 0) / BYTES_PER_EXTRA_MS);
    let received = 0;
    signal.addEventListener("abort", stop);
    try {
      const response = await send(this.#base + call.path, {
        method: call.body ? "POST" : "GET",
        body: call.body ?? null,
        headers: {
          ...(call.body && { "Content-Type": "application/octet-stream" }),
          ...(token && { Authorization: `Bearer ${token}` }),
        },
        // A redirect would hand the token and the query to a host that the user never named.
        redirect: "manual",
        cache: "no-store",
        referrerPolicy: "no-referrer",
        signal: attempt.signal,
      });
      const limit = isSuccess(response) ? call.limit : MAX_REFUSAL_LENGTH;
      const body = await readBody(response, limit, (length) => {
        received += length;
        clearTimeout(timer);
        timer = setTimeout(stop, silence);
      });
      if (received > limit && isSuccess(response)) {
        throw new Fault("the reply is too long");
      }
      return { response, body };
    } catch (error) {
      throw error instanceof Fault
        ? error
        : new Fault(attempt.signal.aborted ? "it fell silent" : this.#whyUnreachable(error));
    } finally {
      clearTimeout(timer);
      signal.removeEventListener("abort", stop);
      onExchange?.({ path: call.path, sent: call.body?.slice() ?? new Uint8Array(), received });
    }
  }

  /** Node names the cause. A browser hides it, and reports a refused origin in the same way. */
  #whyUnreachable(error: unknown): string {
    const code = (error as { cause?: { code?: unknown } } | undefined)?.cause?.code;
    if (typeof code === "string") {
      return `the connection failed: ${code}`;
    }
    const origin = globalThis.location?.origin;
    return origin && origin !== new URL(this.#base).origin
      ? `the connection failed, or the server lacks --allow-origin ${origin}`
      : "the connection failed";
  }
}

function isSuccess(response: Response): boolean {
  return response.status === 200 && !response.headers.get("Content-Type")?.startsWith("text/html");
}

/** The URL is left out of errors, since it may hold a password. */
function baseOf(address: string | URL): string {
  let url: URL | undefined;
  try {
    url = new URL(address, globalThis.location?.href);
  } catch {
    // Refused below.
  }
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new PircsiError("INVALID_INPUT", "the server's URL must start with https:// or http://");
  }
  if (url.username || url.password || url.search || url.hash) {
    throw new PircsiError("INVALID_INPUT", "the server's URL can have no user, query or fragment");
  }
  return url.origin + url.pathname.replace(/\/$/, "");
}
