import { type Bytes, concat, equal, viewOf } from "../bytes.js";
import { readRule } from "../keys/rule.js";
import { limitPieces } from "../limits.js";
import type { Reader } from "../reader.js";
import { type Layout, mostRecordsPerKey, type Shape } from "./layout.js";
import { nameOf, SEAL_LENGTH, unsealed, unsealedRun, wrongAnswer } from "./seals.js";

const KINDS = ["set", "table", "files"] as const;
const PAYLOAD_OFFSET = 4;
const MAX_ENTRY_LENGTH = 2 ** 28;

/** Entries in one stream, in the order of their keys' hashes, each at or soon after its home. */
export function readKeyed(from: Reader, shape: Shape): Layout {
  const kind = KINDS[from.count("kind", 0, KINDS.length - 1)];
  const rule = readRule(from);
  const keyCount = from.varint();
  const span = from.varint();
  const payload = BigInt(shape.recordLength - PAYLOAD_OFFSET - SEAL_LENGTH);
  const streamLength = BigInt(shape.recordCount) * payload;
  if (span < 1 || span > streamLength || keyCount > streamLength) {
    throw from.damaged("its keys do not fit in its records");
  }
  const recordsPerKey = from.count("number of records a key", 1, mostRecordsPerKey(shape));

  async function locate(_key: Bytes, folded: Bytes) {
    const hash = viewOf(await nameOf(shape, folded)).getBigUint64(0) >> 24n;
    const home = (hash * span) >> 40n;
    const first = Math.min(Number(home / payload), shape.recordCount - recordsPerKey);
    const read = async (run: Bytes) => {
      const values = [];
      for (const entry of entriesOf(await unsealedRun(shape, first, run), kind === "set")) {
        if (equal(await rule.fold(entry.key), folded)) {
          limitPieces(values.push(entry.value), "values");
        }
      }
      return { values };
    };
    return { first, read };
  }

  return {
    kind,
    content: (index, record) => unsealed(shape, index, record),
    keys: { keyCount: Number(keyCount), recordsPerKey, rule, falseFoundChance: 0, locate },
  };
}

function* entriesOf(records: Bytes[], isSet: boolean) {
  const stream = streamFromFirstEntry(records);
  let at = 0;
  // Past the stream's end a byte reads as zero, so the numbers of an entry that it cuts still end.
  const length = () => {
    let value = 0;
    for (let shift = 0; shift < 63 && value <= MAX_ENTRY_LENGTH; shift += 7) {
      const byte = stream[at++] ?? 0;
      value += (byte & 127) * 2 ** shift;
      if (byte < 128 && value <= MAX_ENTRY_LENGTH) {
        return value;
      }
    }
    throw wrongAnswer("is malformed");
  };
  while (at < stream.length) {
    const valueLength = length() - 1;
    if (valueLength < 0) {
      continue;
    }
    const keyOffset = isSet ? 0 : length();
    const keyEnd = keyOffset + (isSet ? valueLength : length());
    const end = at + Math.max(valueLength, keyEnd);
    if (end > stream.length) {
      // It runs past the records fetched, so it belongs to another key.
      return;
    }
    const body = stream.subarray(at, end);
    at = end;
    yield { key: body.subarray(keyOffset, keyEnd), value: body.subarray(0, valueLength) };
  }
}

function streamFromFirstEntry(records: Bytes[]): Bytes {
  const payloads = records.map((record) => record.subarray(PAYLOAD_OFFSET));
  const payload = payloads[0].length;
  let skipped = 0;
  for (let i = 0; i < records.length && skipped === i * payload; i++) {
    const continued = viewOf(records[i]).getUint32(0);
    if (continued > payload) {
      throw wrongAnswer("is malformed");
    }
    skipped += continued;
  }
  return concat(payloads).subarray(skipped);
}
