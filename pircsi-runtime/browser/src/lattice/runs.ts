import type { Bytes } from "../bytes.js";
import { mostQueries, type Reply } from "../framing.js";
import { publicPolynomial } from "./public.js";
import { publicCount, Query } from "./query.js";
import { type Slots, slotsOf } from "./ring.js";
import type { Shape } from "./shape.js";

/** The same for every database, so they are made once. */
const publics: Promise<Slots>[] = [];

/** Fetches `length` bytes of the records from each offset on. */
export async function fetchRuns(
  shape: Shape,
  offsets: readonly number[],
  length: number,
  ask: (queries: Bytes[]) => Promise<Reply>,
): Promise<Bytes[]> {
  const { width, stride, queriesPerLookup } = shape;
  const lastStart = shape.bands * shape.rows - queriesPerLookup;
  const starts = offsets.map((offset) => Math.min(Math.floor(offset / stride), lastStart));
  const windows = starts.flatMap((start) =>
    Array.from({ length: queriesPerLookup }, (_, i) => start + i),
  );
  const slots = await publicSlots(publicCount(shape));

  // Whole windows are kept, so that the work between two requests is the same for any demand.
  const decoded = new Uint8Array(windows.length * width);
  for (let from = 0; from < windows.length; from += mostQueries(shape)) {
    const batch = windows.slice(from, from + mostQueries(shape));
    const queries = batch.map((window) => new Query(shape, slots, window));
    try {
      const { preamble, answers } = await ask(queries.map((query) => query.bytes));
      for (const [i, query] of queries.entries()) {
        query.decode(preamble, answers[i], decoded.subarray((from + i) * width));
      }
    } finally {
      for (const query of queries) {
        query.forget();
      }
    }
  }
  return offsets.map((offset, i) => {
    const at = i * queriesPerLookup * width + offset - starts[i] * stride;
    return decoded.subarray(at, at + length);
  });
}

function publicSlots(count: number): Promise<Slots[]> {
  while (publics.length < count) {
    publics.push(publicPolynomial(publics.length).then(slotsOf));
  }
  return Promise.all(publics.slice(0, count));
}
