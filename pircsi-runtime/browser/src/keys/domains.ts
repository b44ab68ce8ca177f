import { type Bytes, strictText, utf8 } from "../bytes.js";
import { foldLetter } from "./folding.js";
import { punycode } from "./punycode.js";

const MAX_LENGTH = 1024;

const DROPPED = rangesOf("ad 34f 180b-180f 200b 2060-2064 fe00-fe0f feff 1bca0-1bca3 e0100-e01ef");

/** Where a version of Unicode after 13 added case or normalisation, which engines may not share. */
const KEPT = rangesOf(`897-89f 8ca-8d2 c3c 1715 1ac1-1aeb 1c89-1c8a 1dfa 2c2f 2c5f a7c0-a7c1
a7cb-a7f4 10570-105e4 10781-107ba 10d50-10d85 10efa-10eff 10f82-10f85 11070 11382-113d0 11f41-11f42
1611e-1612f 16d63-16d6a 16ea0-16ed3 1ccd6-1ccf9 1e030-1e08f 1e2ae 1e4ec-1e6f5`);

const EACH_DROPPED = new RegExp(`[${DROPPED}]`, "gu");
const EACH_RUN = new RegExp(`[^${KEPT}]+`, "gu");

/** The bytes that a domain name is compared by. The URL parser's would vary with the engine. */
export function canonicalDomain(key: Bytes): Bytes {
  const name = key.length > MAX_LENGTH ? undefined : strictText(key);
  if (name === undefined) {
    return key;
  }
  const labels = name
    .replace(EACH_DROPPED, "")
    .replace(EACH_RUN, (run) => Array.from(run.normalize("NFKC"), fold).join("").normalize("NFKC"))
    .split(/[.\u3002]/)
    .map((label) => (/[\x80-\uffff]/.test(label) ? `xn--${punycode(label)}` : label));
  while (labels.at(-1) === "") {
    labels.pop();
  }
  return utf8(labels.join("."));
}

/** As in IDNA, the sharp s and the final sigma stay, and Cherokee goes to capitals. */
function fold(letter: string): string {
  if (letter === "\xdf" || letter === "\u1e9e") {
    return "\xdf";
  }
  const folded = letter === "\u03c2" ? letter : foldLetter(letter);
  const unit = folded.charCodeAt(0);
  if (unit >= 0xab70 && unit <= 0xabbf) {
    return String.fromCharCode(unit - 0xab70 + 0x13a0);
  }
  return unit >= 0x13f8 && unit <= 0x13fd ? String.fromCharCode(unit - 8) : folded;
}

/** Turns ranges in hex into the inside of a character class. */
function rangesOf(ranges: string): string {
  return ranges.replace(/(\w+)\s*/g, "\\u{$1}");
}
