import type { KeyRule } from "../api.js";
import { type Bytes, strictText, text, unhex } from "../bytes.js";
import { sha1 } from "../crypto.js";
import { PircsiError } from "../errors.js";
import type { Reader } from "../reader.js";
import { canonicalDomain } from "./domains.js";
import { foldText } from "./folding.js";
import { md4 } from "./md4.js";

const FORMS = [undefined, "NFC", "NFD", "NFKC", "NFKD"];

/** Which spellings are the same key. */
export interface Rule {
  readonly name: KeyRule;
  /** The bytes in a password's hash, or 0 if keys are not hashed. */
  readonly hashLength: number;
  /** The bytes that a key is compared by. */
  fold(key: Bytes): Bytes | Promise<Bytes>;
}

/** The rules with the codes from 2 on. */
const SPECIAL_RULES: Rule[] = [
  { name: "domain", hashLength: 0, fold: canonicalDomain },
  { name: "sha1", hashLength: 20, fold: sha1 },
  { name: "ntlm", hashLength: 16, fold: ntlm },
];

/** Reads the key rule and the normal form. */
export function readRule(from: Reader): Rule {
  const code = from.count("key rule", 0, 1 + SPECIAL_RULES.length);
  const form = FORMS[from.count("normalisation form", 0, code > 1 ? 0 : FORMS.length - 1)];
  return code > 1
    ? SPECIAL_RULES[code - 2]
    : { name: "text", hashLength: 0, fold: (key) => foldText(key, code === 1, form) };
}

/** Reads a hash that the caller made. It is a secret, so the error leaves it out. */
export function parseHash({ hashLength }: Rule, key: Bytes): Bytes {
  if (hashLength === 0) {
    throw new PircsiError("INVALID_INPUT", "this database holds no hashes; leave out `hashed`");
  }
  const digits = text(key);
  if (digits.length !== 2 * hashLength || /[^0-9a-fA-F]/.test(digits)) {
    throw new PircsiError("INVALID_INPUT", `a hashed key must be ${2 * hashLength} hex digits`);
  }
  return unhex(digits);
}

/** A password that is not UTF-8 is read as ISO 8859-1. */
function ntlm(password: Bytes): Bytes {
  const letters = strictText(password);
  const units = letters?.split("").map((unit) => unit.charCodeAt(0)) ?? Array.from(password);
  return md4(Uint8Array.from(units.flatMap((unit) => [unit & 255, unit >> 8])));
}
