import type { ConnectOptions, Description, Scheme } from "./api.js";
import { equal, hex } from "./bytes.js";
import { fetchColumns, fetchLatticeManifest, fetchOffer, type Offer } from "./documents.js";
import { PircsiError } from "./errors.js";
import { Stale } from "./http/refusals.js";
import { Transport } from "./http/transport.js";
import type { Demand } from "./layouts/layout.js";
import { DEFAULT_MAX_BYTES } from "./limits.js";
import type { Manifest } from "./manifest.js";
import type { Columns } from "./rows/columns.js";
import { cheapest, SCHEMES, type SchemeName } from "./schemes/choice.js";
import type { Client } from "./schemes/client.js";
import { Shared } from "./shared.js";

const ATTEMPTS = 4;

/** What a call wants of whichever version answers it. */
export interface Wish<T> {
  readonly count: number;
  runLength(manifest: Manifest): number;
  demands(manifest: Manifest, columns: Columns | undefined): Promise<Demand<T>[]>;
}

/** One scheme's hold on one version. */
interface Session {
  readonly manifest: Manifest;
  readonly columns: Shared<Columns | undefined>;
  readonly client: Client;
}

/** Chooses a scheme and follows updates. What it sends depends on versions and counts alone. */
export class Versions {
  readonly #transport: Transport;
  readonly #maxBytes: number;
  readonly #sessions = new Map<SchemeName, Session>();
  #offer: Offer;
  #lastUsed: Manifest;
  /** Made since the offer's version appeared. */
  #lookups = 0;

  static async connect(url: string | URL, options: ConnectOptions): Promise<Versions> {
    const { maxBytes = DEFAULT_MAX_BYTES, signal = new AbortController().signal } = options;
    if (!(maxBytes > 0)) {
      throw new PircsiError("INVALID_INPUT", "maxBytes must be more than 0");
    }
    const transport = new Transport(url, options);
    return new Versions(transport, await fetchOffer(transport, signal), maxBytes);
  }

  private constructor(transport: Transport, offer: Offer, maxBytes: number) {
    this.#transport = transport;
    this.#offer = offer;
    this.#lastUsed = offer.manifest;
    this.#maxBytes = maxBytes;
  }

  get description(): Description {
    const { id, version, recordCount, recordLength, layout } = this.#lastUsed;
    return {
      id: hex(id),
      version: Number(version),
      kind: layout.kind,
      recordCount,
      recordLength,
      keyCount: layout.keys?.keyCount ?? 0,
      keyRule: layout.keys?.rule.name ?? "text",
      falseFoundChance: layout.keys?.falseFoundChance ?? 0,
      schemes: this.#offered(),
    };
  }

  async fetch<T>(wish: Wish<T>, scheme: Scheme, signal: AbortSignal): Promise<T[]> {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      try {
        const session = await this.#sessionFor(wish, scheme, signal, attempt > 0);
        return await this.#fetchFrom(session, wish, signal);
      } catch (error) {
        if (!(error instanceof Stale)) {
          throw error;
        }
      }
    }
    throw new PircsiError("UNAVAILABLE", "the database keeps changing; try again later");
  }

  async #fetchFrom<T>(session: Session, wish: Wish<T>, signal: AbortSignal): Promise<T[]> {
    const { manifest, client } = session;
    const demands = await wish.demands(manifest, await session.columns.get(signal));
    const firsts = demands.map((demand) => demand.first);
    const runs = await client.fetch(firsts, wish.runLength(manifest), signal);
    this.#lastUsed = manifest;
    this.#lookups += wish.count;
    // Only now, with the last request sent, may anything depend on what the records hold.
    const results = [];
    for (const [i, demand] of demands.entries()) {
      results.push(await demand.read(runs[i]));
      signal.throwIfAborted();
    }
    return results;
  }

  async #sessionFor(wish: Wish<unknown>, scheme: Scheme, signal: AbortSignal, wasStale: boolean) {
    if (wasStale || this.#sessions.get(this.#choose(wish, scheme))?.client.isOffline) {
      await this.#refresh(signal, wasStale);
    }
    const name = this.#choose(wish, scheme);
    let session = this.#sessions.get(name);
    const { manifest, latticeTag } = this.#offer;
    const tag = name === "lattice" ? latticeTag : manifest.tag;
    if (!session || session.manifest.tag !== tag) {
      const answered =
        tag === manifest.tag
          ? manifest
          : this.#sameDatabase(await fetchLatticeManifest(this.#transport, signal));
      session = this.#open(name, answered);
    }
    const held = this.#held(name, session.manifest, wish);
    if (held > this.#maxBytes) {
      throw new PircsiError(
        "REFUSED",
        `this call would hold ${held} bytes with ${name}, which is more than maxBytes; ` +
          (name === "download" ? "serve with --scheme lattice" : "look up less at once") +
          ", or raise the limit",
      );
    }
    return session;
  }

  #open(name: SchemeName, manifest: Manifest): Session {
    const session = {
      manifest,
      columns: new Shared((signal) => fetchColumns(this.#transport, manifest, signal)),
      client: SCHEMES[name].connect(manifest, this.#transport),
    };
    this.#sessions.set(name, session);
    if (name === "lattice") {
      // The scheme may have moved on since the header was written.
      this.#offer = { ...this.#offer, latticeTag: manifest.tag };
    }
    return session;
  }

  #choose(wish: Wish<unknown>, scheme: Scheme): SchemeName {
    const offered = this.#offered();
    if (scheme !== "auto") {
      if (!offered.includes(scheme)) {
        throw new PircsiError("REFUSED", `the server was not started with --scheme ${scheme}`);
      }
      return scheme;
    }
    const { manifest } = this.#offer;
    const fitting = offered.filter((name) => this.#held(name, manifest, wish) <= this.#maxBytes);
    return cheapest(fitting.length > 0 ? fitting : offered, manifest, this.#lookups + wish.count);
  }

  #held(name: SchemeName, manifest: Manifest, wish: Wish<unknown>): number {
    return SCHEMES[name].costs(manifest, wish.count).held;
  }

  #offered(): SchemeName[] {
    return this.#offer.latticeTag === undefined ? ["download"] : ["download", "lattice"];
  }

  async #refresh(signal: AbortSignal, wasStale: boolean): Promise<void> {
    const offer = await fetchOffer(this.#transport, signal);
    const { version, tag } = this.#sameDatabase(offer.manifest);
    if (!wasStale && version < this.#offer.manifest.version) {
      // A replica that lags would take away keys that are in hand.
      return;
    }
    if (tag !== this.#offer.manifest.tag) {
      this.#sessions.delete("download");
      this.#lookups = 0;
    }
    this.#offer = offer;
  }

  #sameDatabase(manifest: Manifest): Manifest {
    if (!equal(manifest.id, this.#lastUsed.id)) {
      throw new PircsiError(
        "WRONG_DATABASE",
        "the server now holds another database; connect again",
      );
    }
    return manifest;
  }
}
