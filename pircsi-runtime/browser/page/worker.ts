// Makes the lookups, so that the page's own thread stays free.

import {
  connect,
  type Database,
  type Exchange,
  type KeyResult,
  PircsiError,
} from "../src/index.js";
import type { Outcome, Question, Report, Traffic } from "./messages.js";

/** Somebody is watching, and can press the button again. */
const PATIENCE_MS = 4000;

let current = new AbortController();

addEventListener("message", async ({ data: question }: MessageEvent<Question>) => {
  current.abort();
  current = new AbortController();
  const outcome = await answer(question, current.signal).catch(failed);
  postMessage({ ...outcome, id: question.id } satisfies Report);
});

/** Connects anew each time, which keeps the count of bytes whole and follows a new database. */
async function answer(question: Question, signal: AbortSignal): Promise<Outcome> {
  const { server, token, key, isIndex } = question;
  // Before connecting, since a connection with no query after it would tell of the text.
  if (key !== undefined && isIndex && !/^\s*\d{1,15}\s*$/.test(key)) {
    throw new PircsiError("INVALID_INPUT", "a record's number is a whole number, from 0");
  }
  const started = performance.now();
  const traffic: Traffic = { sent: 0, received: 0, milliseconds: 0, query: undefined };
  const onExchange = ({ sent, received }: Exchange) => {
    traffic.sent += sent.length;
    traffic.received += received;
    traffic.query = sent.length > 0 ? sent : traffic.query;
  };
  const database = await connect(server, { token, signal, onExchange, patienceMs: PATIENCE_MS });
  // A server that turns to records must not have a password tried as a number.
  if (key === undefined || isIndex !== (database.description.kind === "records")) {
    return { type: "connected", description: database.description };
  }
  const result = await lookUp(database, key, signal);
  traffic.milliseconds = performance.now() - started;
  return { type: "answered", description: database.description, result, traffic };
}

async function lookUp(database: Database, key: string, signal: AbortSignal): Promise<KeyResult> {
  const { kind, schemes } = database.description;
  // The page is there to show a query, so it sends one even where a download is cheaper.
  const options = { signal, scheme: schemes.includes("lattice") ? "lattice" : "download" } as const;
  if (kind !== "records") {
    return database.find(key, options);
  }
  const record = await database.get(Number(key), options);
  return { found: true, values: [], bytes: [record], rows: [], columns: [], count: undefined };
}

function failed(error: unknown): Outcome {
  const failure =
    error instanceof PircsiError
      ? { message: error.message, needsToken: error.status === 401 }
      : { message: String(error), needsToken: false };
  return { type: "failed", failure };
}
