import { type Bytes, equal, viewOf } from "../bytes.js";
import { readRule } from "../keys/rule.js";
import type { Reader } from "../reader.js";
import type { Layout, Shape } from "./layout.js";
import { nameOf, SEAL_LENGTH, unsealed, wrongAnswer } from "./seals.js";

const NAME_PART = 32 + SEAL_LENGTH;
const FRAMING = 4 + SEAL_LENGTH + NAME_PART;

/** A record for each file, and a locator that maps a path's name to its record. */
export function readFiles(from: Reader, shape: Shape): Layout {
  if (shape.recordLength < FRAMING) {
    throw from.damaged("its records are too short to hold files");
  }
  const rule = readRule(from);
  const locator = readLocator(from);
  const keyCount = from.count("file count", 0, shape.recordCount);

  async function content(index: number, record: Bytes): Promise<Bytes> {
    const padded = await unsealed(shape, index, record.subarray(0, -NAME_PART));
    const length = viewOf(padded).getUint32(0);
    if (length > shape.recordLength - FRAMING) {
      throw wrongAnswer("is malformed");
    }
    return padded.subarray(4, 4 + length);
  }

  async function locate(_key: Bytes, folded: Bytes) {
    const name = await nameOf(shape, folded);
    const first = locator(name) % shape.recordCount;
    const read = async (record: Bytes) => {
      const file = await content(first, record);
      const tail = await unsealed(shape, first, record.subarray(-NAME_PART - SEAL_LENGTH));
      return { values: equal(tail.subarray(SEAL_LENGTH), name) ? [file] : [] };
    };
    return { first, read };
  }

  return {
    kind: "files",
    content,
    keys: { keyCount, recordsPerKey: 1, rule, falseFoundChance: 0, locate },
  };
}

function readLocator(from: Reader): (name: Bytes) => number {
  const third = from.count("locator's shard size", 1, 4096);
  const width = from.count("locator's cell width", 1, 4);
  const shardLength = 1 + 3 * third * width;
  const shards = from.count("locator's shard count", 1, Math.floor(from.remaining / shardLength));
  const table = from.bytes(shards * shardLength);
  return (name) => {
    const words = viewOf(name);
    const shard = Number((BigInt(words.getUint32(0)) * BigInt(shards)) >> 32n) * shardLength;
    const bits = splitMix(words.getBigUint64(8), table[shard]);
    let value = 0;
    for (let i = 0; i < 3; i++) {
      const piece = Number((bits >> BigInt(21 * i)) & 0x1fffffn);
      const cell = i * third + Math.floor((piece * third) / 2 ** 21);
      for (let byte = 0; byte < width; byte++) {
        value ^= table[shard + 1 + cell * width + byte] << (8 * byte);
      }
    }
    return value >>> 0;
  };
}

function splitMix(word: bigint, seed: number): bigint {
  let x = BigInt.asUintN(64, word + BigInt(seed) * 0x9e3779b97f4a7c15n);
  x = BigInt.asUintN(64, (x ^ (x >> 30n)) * 0xbf58476d1ce4e5b9n);
  x = BigInt.asUintN(64, (x ^ (x >> 27n)) * 0x94d049bb133111ebn);
  return x ^ (x >> 31n);
}
