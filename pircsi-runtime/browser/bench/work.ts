import { fetchRuns } from "../src/lattice/runs.js";
import { shapeOf } from "../src/lattice/shape.js";

/** The milliseconds of each of some lookups in 1 GiB. Any reply costs the same to decode. */
export async function measure(lookups: number): Promise<number[]> {
  const times = [];
  for (let i = 0; i < lookups; i++) {
    const started = performance.now();
    const shape = shapeOf(2 ** 22, 256, 1);
    if (!shape) {
      throw new Error("no shape");
    }
    await fetchRuns(shape, [256 * 4711 * i], 256, async () => ({
      preamble: new Uint8Array(shape.preamble),
      answers: [new Uint8Array(shape.answer)],
    }));
    times.push(performance.now() - started);
  }
  return times;
}
