import type {
  Database,
  Description,
  FindOptions,
  Key,
  KeyResult,
  LookupOptions,
  Scheme,
} from "./api.js";
import { type Bytes, text, utf8 } from "./bytes.js";
import { PircsiError } from "./errors.js";
import { parseHash } from "./keys/rule.js";
import type { Demand, KeyIndex, Match } from "./layouts/layout.js";
import type { Manifest } from "./manifest.js";
import { type Columns, rowsOf } from "./rows/columns.js";
import { checkScheme } from "./schemes/choice.js";
import type { Versions, Wish } from "./versions.js";

/** Turns keys and indices into runs of records, and those into results. */
export class Lookups implements Database {
  readonly #versions: Versions;
  readonly #scheme: Scheme;

  constructor(versions: Versions, scheme: Scheme) {
    this.#versions = versions;
    this.#scheme = scheme;
  }

  get description(): Description {
    return this.#versions.description;
  }

  async find(key: Key, options?: FindOptions): Promise<KeyResult> {
    return (await this.findAll([key], options))[0];
  }

  async findAll(keys: Iterable<Key>, options: FindOptions = {}): Promise<KeyResult[]> {
    const asked = listOf(keys).map(bytesOf);
    return this.#fetch(options, {
      count: asked.length,
      runLength: (manifest) => keysOf(manifest).recordsPerKey,
      demands: (manifest, columns) =>
        Promise.all(asked.map((key) => demandFor(key, keysOf(manifest), columns, options.hashed))),
    });
  }

  async get(index: number, options?: LookupOptions): Promise<Uint8Array> {
    return (await this.getAll([index], options))[0];
  }

  async getAll(indices: Iterable<number>, options: LookupOptions = {}): Promise<Uint8Array[]> {
    const asked = listOf(indices);
    if (!asked.every((index) => Number.isInteger(index) && index >= 0)) {
      throw invalid("an index must be a whole number, from 0");
    }
    return this.#fetch(options, {
      count: asked.length,
      runLength: () => 1,
      demands: async (manifest) => asked.map((index) => demandAt(index, manifest)),
    });
  }

  async #fetch<T>(options: LookupOptions, wish: Wish<T>): Promise<T[]> {
    const { scheme = this.#scheme, signal = new AbortController().signal } = options;
    signal.throwIfAborted();
    return wish.count === 0 ? [] : this.#versions.fetch(wish, checkScheme(scheme), signal);
  }
}

/** The server chooses the count of records, so an index beyond it makes its request too. */
function demandAt(index: number, { recordCount, layout }: Manifest): Demand<Uint8Array> {
  const read = async (run: Bytes) => {
    if (index >= recordCount) {
      throw invalid(`an index must be a whole number from 0 to ${recordCount - 1}`);
    }
    return (await layout.content(index, run)).slice();
  };
  return { first: Math.min(index, recordCount - 1), read };
}

async function demandFor(
  key: Bytes,
  index: KeyIndex,
  columns: Columns | undefined,
  hashed = false,
): Promise<Demand<KeyResult>> {
  const folded = hashed ? parseHash(index.rule, key) : await index.rule.fold(key);
  const { first, read } = await index.locate(key, folded);
  return { first, read: async (run) => resultOf(await read(run), columns) };
}

function resultOf(match: Match, columns: Columns | undefined): KeyResult {
  const values = match.values.map(text);
  const rows = columns ? rowsOf(columns, values) : [];
  return {
    found: values.length > 0,
    values,
    bytes: match.values.map((value) => value.slice()),
    rows: rows.map((row) => Object.fromEntries(row)),
    columns: [...new Set(rows.flatMap((row) => [...row.keys()]))],
    count: match.count,
  };
}

function keysOf({ layout }: Manifest): KeyIndex {
  if (!layout.keys) {
    throw invalid("this database has no keys; look up by index");
  }
  return layout.keys;
}

/** A string is iterable too, and each of its letters would be looked up. */
function listOf<T>(items: Iterable<T>): T[] {
  if (typeof items !== "object" || !items?.[Symbol.iterator]) {
    throw invalid("findAll and getAll take a list");
  }
  return [...items];
}

/** Anything else would be turned into some string, and reported as absent. */
function bytesOf(key: Key): Bytes {
  if (typeof key === "string" && !/\p{Cs}/u.test(key)) {
    return utf8(key);
  }
  if (ArrayBuffer.isView(key) && key[Symbol.toStringTag] === "Uint8Array") {
    return Uint8Array.from(key);
  }
  throw invalid("a key must be a Uint8Array, or a string with no lone surrogate");
}

function invalid(message: string): PircsiError {
  return new PircsiError("INVALID_INPUT", message);
}
