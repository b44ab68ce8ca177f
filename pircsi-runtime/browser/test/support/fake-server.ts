import { type Bytes, concat, hex, utf8 } from "../../src/bytes.js";
import { sha256 } from "../../src/crypto.js";
import { type ConnectOptions, connect, type Database } from "../../src/index.js";
import { Packer } from "../../src/lattice/bits.js";
import { D } from "../../src/lattice/modulus.js";
import { shapeOf } from "../../src/lattice/shape.js";
import { readManifest } from "../../src/manifest.js";

export const URL_OF_FAKE = "https://lists.example";

export interface Version {
  readonly manifest: Bytes;
  readonly records: Bytes;
  readonly columns?: Bytes;
}

export interface Seen {
  readonly path: string;
  readonly init: RequestInit;
  readonly body: Bytes;
}

export function refusal(status: number, code: string, headers = {}): Response {
  return new Response(`it is ${code}\n`, { status, headers: { "Pircsi-Error": code, ...headers } });
}

/** Gives a manifest's changed bytes a check that holds. */
export async function resealed(manifest: Bytes): Promise<Bytes> {
  const content = manifest.subarray(0, -8);
  return concat([content, (await sha256(content)).subarray(0, 8)]);
}

/** The same records as another version, which must be below 128. */
export async function renumbered(version: Version, number: number): Promise<Version> {
  const manifest = version.manifest.slice();
  manifest[21] = number;
  return { ...version, manifest: await resealed(manifest) };
}

/**
 * A server behind `fetch`, with no socket. A database of one window needs no arithmetic for
 * `lattice`: its bytes under a mask of zeros answer any query.
 */
export class FakeServer {
  readonly seen: Seen[] = [];
  current: Version;
  /** What `lattice` answers, if it is served. */
  prepared: Version | undefined;
  /** May answer in place of the server, or spoil its reply. */
  meddle: (seen: Seen, honest: () => Promise<Response>) => Promise<Response> = (_, honest) =>
    honest();

  constructor(version: Version) {
    this.current = version;
    this.prepared = version;
  }

  connect(options: ConnectOptions = {}): Promise<Database> {
    const fetch = (url: unknown, init: RequestInit = {}) => {
      const body = new Uint8Array((init.body as Bytes | null) ?? []);
      const seen = { path: String(url).slice(URL_OF_FAKE.length), init, body };
      this.seen.push(seen);
      return this.meddle(seen, () => this.#reply(seen));
    };
    return connect(URL_OF_FAKE, { patienceMs: 400, ...options, fetch });
  }

  /** The routes asked for since the last call, by their telling part. */
  routes(): string[] {
    return this.seen.splice(0).map(({ path }) => path.replace(/^\/v1\/|\/\w{32}-\S*/g, ""));
  }

  async #reply({ path, body }: Seen): Promise<Response> {
    const { current, prepared } = this;
    const tagOf = async (version: Version) => (await readManifest(version.manifest)).tag;
    if (path === "/v1/manifest") {
      const offer = prepared && { "Pircsi-Schemes": `other=x;y, lattice=${await tagOf(prepared)}` };
      return new Response(current.manifest, { headers: offer ?? {} });
    }
    if (prepared && path.startsWith("/v1/schemes/lattice/")) {
      return path.endsWith("/manifest") ? new Response(prepared.manifest) : answer(prepared, body);
    }
    for (const version of [current, prepared ?? current]) {
      if (path === `/v1/attachments/${await tagOf(version)}/columns`) {
        return version.columns ? new Response(version.columns) : refusal(404, "no-route");
      }
    }
    const isCurrent = path === `/v1/records/${await tagOf(current)}`;
    return isCurrent ? new Response(current.records) : refusal(409, "stale");
  }
}

async function answer({ manifest, records }: Version, request: Bytes): Promise<Response> {
  if (hex(request.subarray(5, 22)) !== hex(manifest.subarray(5, 22))) {
    return refusal(409, "stale");
  }
  const { recordCount, recordLength, layout } = await readManifest(manifest);
  const shape = shapeOf(recordCount, recordLength, layout.keys?.recordsPerKey ?? 1);
  if (shape?.rows !== 1 || shape.width !== D) {
    throw new Error("the fake serves one window");
  }
  const body = new Packer(shape.answer);
  body.put(
    Float64Array.from({ length: D }, (_, i) => ((records[i] ?? 0) ^ 128) << 4),
    12,
  );
  const answers = Array.from({ length: request[30] }, () => body.bytes);
  const reply = concat([utf8("PIRA\x01"), new Uint8Array(shape.preamble), ...answers]);
  const check = await sha256(request.subarray(-16), reply);
  return new Response(concat([reply, check.subarray(0, 16)]));
}
