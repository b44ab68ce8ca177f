import { type Bytes, equal, u32 } from "../bytes.js";
import { sha256 } from "../crypto.js";
import { PircsiError } from "../errors.js";
import type { Shape } from "./layout.js";

export const SEAL_LENGTH = 8;

export function nameOf(shape: Shape, foldedKey: Bytes): Promise<Bytes> {
  return sha256(shape.id, [0], foldedKey);
}

/** Tests the seal at the end of some bytes, and gives the bytes before it. */
export async function unsealed(shape: Shape, index: number, sealed: Bytes): Promise<Bytes> {
  const content = sealed.subarray(0, -SEAL_LENGTH);
  const seal = await sha256(shape.id, [1], u32(index), content);
  if (!equal(seal.subarray(0, SEAL_LENGTH), sealed.subarray(-SEAL_LENGTH))) {
    throw wrongAnswer("fails its check");
  }
  return content;
}

/** Tests each record of a run, and gives them without their seals. */
export function unsealedRun(shape: Shape, first: number, run: Bytes): Promise<Bytes[]> {
  const length = shape.recordLength;
  return Promise.all(
    Array.from({ length: run.length / length }, (_, i) =>
      unsealed(shape, first + i, run.subarray(i * length, (i + 1) * length)),
    ),
  );
}

export function wrongAnswer(how: string): PircsiError {
  return new PircsiError("WRONG_ANSWER", `a fetched record ${how}; the server answered wrongly`);
}
