import type { Kind } from "../api.js";
import type { Bytes } from "../bytes.js";
import type { Rule } from "../keys/rule.js";

/** A database's identity and dimensions. */
export interface Shape {
  readonly id: Bytes;
  readonly recordCount: number;
  readonly recordLength: number;
}

/** How the records of one version hold what was packed. */
export interface Layout {
  readonly kind: Kind;
  readonly keys?: KeyIndex;
  /** Checks a stored record, and gives the bytes that a retrieval by index returns. */
  content(index: number, record: Bytes): Promise<Bytes>;
}

/** Lookup by key, as a layer over lookup by index. */
export interface KeyIndex {
  readonly keyCount: number;
  readonly recordsPerKey: number;
  readonly rule: Rule;
  readonly falseFoundChance: number;
  /** Takes the key as it was asked for, and as the rule folds it. */
  locate(key: Bytes, folded: Bytes): Promise<Demand<Match>>;
}

/** A run of records to fetch, and the way from its bytes to a result. */
export interface Demand<T> {
  readonly first: number;
  read(run: Bytes): Promise<T>;
}

/** What a database holds for a key. */
export interface Match {
  readonly values: Bytes[];
  readonly count?: number;
}

/** The limit on T. */
export function mostRecordsPerKey({ recordCount, recordLength }: Shape): number {
  return Math.min(recordCount, 4096, Math.floor(2 ** 28 / recordLength));
}
