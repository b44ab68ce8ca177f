import type { Description, KeyResult } from "../src/index.js";

/** From the page to its worker. Each one aborts the one before. */
export interface Question {
  readonly id: number;
  readonly server: string;
  readonly token: string | undefined;
  /** What was typed. Without it the worker only connects. */
  readonly key: string | undefined;
  /** Whether the field asked for a record's number when this was typed. */
  readonly isIndex: boolean;
}

/** All that one lookup sent and received. */
export interface Traffic {
  sent: number;
  received: number;
  milliseconds: number;
  /** The body of the last query, if there was one. */
  query: Uint8Array | undefined;
}

export interface Failure {
  readonly message: string;
  readonly needsToken: boolean;
}

export type Outcome =
  | { readonly type: "connected"; readonly description: Description }
  | {
      readonly type: "answered";
      readonly description: Description;
      readonly result: KeyResult;
      readonly traffic: Traffic;
    }
  | { readonly type: "failed"; readonly failure: Failure };

/** From the worker to the page. */
export type Report = Outcome & { readonly id: number };
