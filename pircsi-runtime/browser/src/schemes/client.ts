import type { Bytes } from "../bytes.js";

/** What some lookups cost in all, in bytes. */
export interface Costs {
  readonly traffic: number;
  readonly scanned: number;
  readonly held: number;
}

/** A scheme's client for one version. It sees indices and bytes, and never a key. */
export interface Client {
  /** Whether a fetch would now ask the server nothing, and so miss an update. */
  readonly isOffline: boolean;
  /** For each run, its stored records end to end. Nothing that it sends depends on `firsts`. */
  fetch(firsts: readonly number[], runLength: number, signal: AbortSignal): Promise<Bytes[]>;
}
