// Built from pircsi-runtime/browser by `npm run build`. Do not edit.

// page/worker.ts
import {
  connect,
  PircsiError
} from "./pircsi.js";
var PATIENCE_MS = 4e3;
var current = new AbortController();
addEventListener("message", async ({ data: question }) => {
  current.abort();
  current = new AbortController();
  const outcome = await answer(question, current.signal).catch(failed);
  postMessage({ ...outcome, id: question.id });
});
async function answer(question, signal) {
  const { server, token, key, isIndex } = question;
  if (key !== void 0 && isIndex && !/^\s*\d{1,15}\s*$/.test(key)) {
    throw new PircsiError("INVALID_INPUT", "a record's number is a whole number, from 0");
  }
  const started = performance.now();
  const traffic = { sent: 0, received: 0, milliseconds: 0, query: void 0 };
  const onExchange = ({ sent, received }) => {
    traffic.sent += sent.length;
    traffic.received += received;
    traffic.query = sent.length > 0 ? sent : traffic.query;
  };
  const database = await connect(server, { token, signal, onExchange, patienceMs: PATIENCE_MS });
  if (key === void 0 || isIndex !== (database.description.kind === "records")) {
    return { type: "connected", description: database.description };
  }
  const result = await lookUp(database, key, signal);
  traffic.milliseconds = performance.now() - started;
  return { type: "answered", description: database.description, result, traffic };
}
async function lookUp(database, key, signal) {
  const { kind, schemes } = database.description;
  const options = { signal, scheme: schemes.includes("lattice") ? "lattice" : "download" };
  if (kind !== "records") {
    return database.find(key, options);
  }
  const record = await database.get(Number(key), options);
  return { found: true, values: [], bytes: [record], rows: [], columns: [], count: void 0 };
}
function failed(error) {
  const failure = error instanceof PircsiError ? { message: error.message, needsToken: error.status === 401 } : { message: String(error), needsToken: false };
  return { type: "failed", failure };
}
