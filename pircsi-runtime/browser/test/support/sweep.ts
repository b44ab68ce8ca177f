// It uses nothing of Node's, so that a browser can run it too.

import { concat, hex, unhex, utf8 } from "../../src/bytes.js";
import { sha256 } from "../../src/crypto.js";
import { readRule } from "../../src/keys/rule.js";
import { Reader } from "../../src/reader.js";

const POINTS_PER_KEY = 32;
const ALL = "0-d7ff,e000-10ffff";

/** Makes the sweep that docs/vectors/keys.txt describes. */
export async function sweep(vector: Record<string, string>, assigned: string) {
  const rule = readRule(new Reader(unhex(vector.rule), "the rule"));
  const points = (vector.over === "all" ? ALL : assigned).split(",").flatMap((range) => {
    const [first, last = first] = range.split("-").map((end) => Number.parseInt(end, 16));
    return Array.from({ length: last - first + 1 }, (_, i) => first + i);
  });
  const folded = [];
  for (let from = 0; from < points.length; from += POINTS_PER_KEY) {
    const letters = points.slice(from, from + POINTS_PER_KEY).map((c) => String.fromCodePoint(c));
    folded.push(await rule.fold(utf8(letters.map((c) => `${c}.A${c}\u0301\u0323.`).join(""))));
  }
  return { points: String(points.length), sha256: hex(await sha256(concat(folded))) };
}
