/** What was packed. */
export type Kind = "records" | "set" | "table" | "files";

/** What a database's keys are. Under `sha1` and `ntlm` they are passwords. */
export type KeyRule = "text" | "domain" | "sha1" | "ntlm";

/** A way to look up. `auto` takes the cheapest on offer, and decides from public facts alone. */
export type Scheme = "auto" | "lattice" | "download";

/** A string stands for its UTF-8. */
export type Key = string | Uint8Array;

/** How to reach a server. */
export interface ConnectOptions {
  /** Sent as a bearer token. */
  readonly token?: string | undefined;
  /** The scheme of lookups that name none; `auto` unless set. */
  readonly scheme?: Scheme | undefined;
  /** Aborts the connecting, and nothing after it. */
  readonly signal?: AbortSignal | undefined;
  /** How long to keep sending a failed request again; 10,000 unless set. */
  readonly patienceMs?: number | undefined;
  /** Refuses a call that would hold more bytes of messages and records; 64 MiB unless set. */
  readonly maxBytes?: number | undefined;
  /** Takes the place of the global `fetch`. */
  readonly fetch?: typeof fetch | undefined;
  /** Hears of every request when it ends, failed ones too. */
  readonly onExchange?: ((exchange: Exchange) => void) | undefined;
}

/** One request: all that the server saw of it but its HTTP head. */
export interface Exchange {
  /** The route, such as `/v1/manifest`. */
  readonly path: string;
  /** The request's body. */
  readonly sent: Uint8Array;
  /** The number of bytes in the reply's body. */
  readonly received: number;
}

/** How to make one call. */
export interface LookupOptions {
  /** Ends the call, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
  /** Overrides the connection's scheme. */
  readonly scheme?: Scheme | undefined;
}

/** How to make one call by key. */
export interface FindOptions extends LookupOptions {
  /** The keys are passwords' hashes, in hex. */
  readonly hashed?: boolean | undefined;
}

/** The public facts of one version of a database. */
export interface Description {
  /** 32 hex digits, kept through every update. */
  readonly id: string;
  readonly version: number;
  readonly kind: Kind;
  readonly recordCount: number;
  readonly recordLength: number;
  /** 0 if there are no keys. */
  readonly keyCount: number;
  readonly keyRule: KeyRule;
  /** The chance that an absent key is found; 0 unless the database stores fingerprints. */
  readonly falseFoundChance: number;
  /** The schemes that both the server and this client have. */
  readonly schemes: readonly Exclude<Scheme, "auto">[];
}

/** The result of a lookup by key. */
export interface KeyResult {
  readonly found: boolean;
  /** The key's values as text, in input order: the key itself for a set, else rows or a file. */
  readonly values: string[];
  /** The same values, exactly. */
  readonly bytes: Uint8Array[];
  /** In a table, each value's fields by the name of their column. */
  readonly rows: Record<string, string>[];
  /** The names in `rows`, in the table's order. */
  readonly columns: string[];
  /** How often the key was seen, if it was found in a database that stores counts. */
  readonly count: number | undefined;
}

/**
 * Private lookups in one database, which follow its updates. The server learns how many are made,
 * and not what they are for. A call that fails rejects with a `PircsiError`; it never reports
 * "absent". Calls may overlap.
 */
export interface Database {
  /** The version that was last used. */
  readonly description: Description;
  /** Looks up a key as its user typed it. The database's rule hashes or folds it, locally. */
  find(key: Key, options?: FindOptions): Promise<KeyResult>;
  /** Looks up keys in one version, in as few requests as the server allows. */
  findAll(keys: Iterable<Key>, options?: FindOptions): Promise<KeyResult[]>;
  /** Fetches the record or file at an index, from 0. */
  get(index: number, options?: LookupOptions): Promise<Uint8Array>;
  /** Fetches records from one version, in as few requests as the server allows. */
  getAll(indices: Iterable<number>, options?: LookupOptions): Promise<Uint8Array[]>;
}
