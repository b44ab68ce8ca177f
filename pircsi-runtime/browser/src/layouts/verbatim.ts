import type { Reader } from "../reader.js";
import type { Layout, Shape } from "./layout.js";

/** A file cut into records as it is. */
export function readVerbatim(from: Reader, shape: Shape): Layout {
  const lastLength = from.count("last record's length", 0, shape.recordLength);
  return {
    kind: "records",
    content: async (index, record) =>
      index === shape.recordCount - 1 ? record.subarray(0, lastLength) : record,
  };
}
