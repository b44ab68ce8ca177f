import { type Bytes, hex, viewOf } from "../bytes.js";
import { readRule } from "../keys/rule.js";
import type { Reader } from "../reader.js";
import { BitCodes } from "./bit-codes.js";
import { type Layout, type Match, mostRecordsPerKey, type Shape } from "./layout.js";
import { nameOf, unsealed, unsealedRun, wrongAnswer } from "./seals.js";

const LEAST_RECORD_LENGTH = 64;
const SAFETY_BITS = 32;
const NAME_BITS = 128;

/** The bits in a fingerprint, and the orders of the codes for gaps and for counts. */
interface Coding {
  readonly bits: number;
  readonly gapOrder: number;
  readonly countOrder: number;
}

interface Entry {
  readonly fingerprint: bigint;
  /** The rest of the name's first 128 bits, unless the entry is short. */
  readonly rest: bigint | undefined;
  readonly removed: boolean;
  readonly count: bigint | undefined;
}

/** A set that keeps a few bytes of each key's name, and perhaps a count. */
export function readFingerprints(from: Reader, shape: Shape): Layout {
  if (shape.recordLength < LEAST_RECORD_LENGTH) {
    throw from.damaged("its records are too short to hold fingerprints");
  }
  const rule = readRule(from);
  const bits = from.count("fingerprint's length", SAFETY_BITS + 1, 64);
  const gapOrder = from.count("order of gaps", 1, bits - 1);
  const coding = { bits, gapOrder, countOrder: from.count("order of counts", 0, 62) };
  const keyCount = from.count("number of keys", 0, shape.recordCount * shape.recordLength);
  const shortCount = from.count("number of short entries", 0, 2 ** (bits - SAFETY_BITS));
  const homes = from.count("number of homes", 1, shape.recordCount);
  const recordsPerKey = from.count("number of records a key", 1, mostRecordsPerKey(shape));

  async function locate(key: Bytes, folded: Bytes) {
    const name = await nameOf(shape, folded);
    const home = Number((BigInt(viewOf(name).getUint32(0)) * BigInt(homes)) >> 32n);
    const first = Math.min(home, shape.recordCount - recordsPerKey);
    const read = async (run: Bytes): Promise<Match> => {
      const entry = entryFor(name, await unsealedRun(shape, first, run), coding);
      if (!entry || entry.removed) {
        return { values: [] };
      }
      return { values: [key], ...(entry.count !== undefined && { count: Number(entry.count) }) };
    };
    return { first, read };
  }

  return {
    kind: "set",
    content: (index, record) => unsealed(shape, index, record),
    keys: { keyCount, recordsPerKey, rule, falseFoundChance: shortCount / 2 ** bits, locate },
  };
}

/** An entry with the whole name overrules a short one, which may stand for another key. */
function entryFor(name: Bytes, records: Bytes[], coding: Coding): Entry | undefined {
  const whole = BigInt(`0x${hex(name.subarray(0, NAME_BITS / 8))}`);
  const fingerprint = whole >> BigInt(NAME_BITS - coding.bits);
  const rest = BigInt.asUintN(NAME_BITS - coding.bits, whole);
  let short: Entry | undefined;
  let named: Entry | undefined;
  for (const record of records) {
    for (const entry of entriesOf(record, coding)) {
      if (entry.fingerprint === fingerprint && entry.rest === undefined) {
        short = entry;
      } else if (entry.fingerprint === fingerprint && entry.rest === rest) {
        named ??= entry;
      }
    }
  }
  return named ?? short;
}

function* entriesOf(record: Bytes, { bits, gapOrder, countOrder }: Coding): Generator<Entry> {
  const codes = new BitCodes(record.subarray(4));
  let fingerprint = 0n;
  for (let left = viewOf(record).getUint32(0); left > 0; left--) {
    fingerprint += codes.code(gapOrder);
    const rest = codes.bit() ? codes.number(NAME_BITS - bits) : undefined;
    const removed = rest !== undefined && codes.bit() === 1;
    const count = countOrder > 0 && !removed ? codes.code(countOrder) : undefined;
    if (fingerprint >> BigInt(bits) || (count ?? 0n) >> 63n) {
      throw wrongAnswer("is malformed");
    }
    yield { fingerprint, rest, removed, count };
  }
}
