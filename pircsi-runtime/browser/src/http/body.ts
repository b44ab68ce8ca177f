import type { Bytes } from "../bytes.js";

/**
 * Reads a body up to a limit, and drops the connection if there is more. Memory grows with the
 * bytes that arrive, never with a length that the server claims.
 */
export async function readBody(
  response: Response,
  limit: number,
  onChunk: (length: number) => void,
): Promise<Bytes> {
  let buffer = new Uint8Array();
  let filled = 0;
  const chunks = response.body?.getReader();
  while (chunks) {
    const { value: chunk } = await chunks.read();
    if (!chunk) {
      break;
    }
    onChunk(chunk.length);
    const kept = chunk.subarray(0, limit - filled);
    if (filled + kept.length > buffer.length) {
      const larger = new Uint8Array(Math.min(limit, 2 * (filled + kept.length)));
      larger.set(buffer);
      buffer = larger;
    }
    buffer.set(kept, filled);
    filled += kept.length;
    if (kept.length < chunk.length) {
      await chunks.cancel();
      break;
    }
  }
  return buffer.subarray(0, filled);
}
