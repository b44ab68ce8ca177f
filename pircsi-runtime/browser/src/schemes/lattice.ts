import type { Bytes } from "../bytes.js";
import { PircsiError } from "../errors.js";
import { frameRequest, mostQueries, readReply, replyLength } from "../framing.js";
import type { Transport } from "../http/transport.js";
import { D, PRIMES } from "../lattice/modulus.js";
import { publicCount } from "../lattice/query.js";
import { fetchRuns } from "../lattice/runs.js";
import { type Shape, shapeOf } from "../lattice/shape.js";
import type { Manifest } from "../manifest.js";
import type { Client, Costs } from "./client.js";

const SLOTS_BYTES = PRIMES.length * D * Float64Array.BYTES_PER_ELEMENT;

const shapes = new WeakMap<Manifest, Shape>();

function shapeFor(manifest: Manifest): Shape {
  const { recordCount, recordLength, layout } = manifest;
  const shape =
    shapes.get(manifest) ?? shapeOf(recordCount, recordLength, layout.keys?.recordsPerKey ?? 1);
  if (!shape) {
    throw new PircsiError("REFUSED", "the database is too large for lattice");
  }
  shapes.set(manifest, shape);
  return shape;
}

export function latticeCosts(manifest: Manifest, runs: number): Costs {
  const shape = shapeFor(manifest);
  const queries = runs * shape.queriesPerLookup;
  const perRequest = Math.min(queries, mostQueries(shape));
  const perQuery = shape.query + shape.answer;
  return {
    traffic: queries * perQuery + Math.ceil(queries / perRequest) * shape.preamble,
    scanned: queries * manifest.recordCount * manifest.recordLength,
    held:
      queries * shape.width +
      perRequest * (perQuery + 2 * SLOTS_BYTES) +
      shape.preamble +
      publicCount(shape) * SLOTS_BYTES,
  };
}

/** Sends encrypted queries, which the server answers with a scan. */
export function latticeClient(manifest: Manifest, transport: Transport): Client {
  const shape = shapeFor(manifest);
  const ask = async (queries: Bytes[], signal: AbortSignal) => {
    const body = await frameRequest(manifest, queries);
    const limit = replyLength(shape, queries.length);
    const read = (reply: Bytes) => readReply(reply, body, shape, queries.length);
    return transport.call({ path: "/v1/schemes/lattice/answer", body, limit, read }, signal);
  };
  return {
    isOffline: false,
    fetch: (firsts, runLength, signal) =>
      fetchRuns(
        shape,
        firsts.map((first) => first * manifest.recordLength),
        runLength * manifest.recordLength,
        (queries) => ask(queries, signal),
      ),
  };
}
