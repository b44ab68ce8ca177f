import { type Bytes, strictText, utf8 } from "../bytes.js";
import { CASE_TABLE } from "./case-table.js";

const MAX_FOLDED_LENGTH = 4096;

let foldedCase: Map<string, string> | undefined;

function readCaseTable(): Map<string, string> {
  const table = new Map<string, string>();
  const number = (digits: string) => Number.parseInt(digits, 16);
  for (const entry of CASE_TABLE.trim().split(/\s/)) {
    const [range, result] = entry.split(":");
    const [first, last = first] = range.split(/[-/]/).map(number);
    const [head, ...tail] = result.split(",").map(number);
    for (let point = first; point <= last; point += range.includes("/") ? 2 : 1) {
      table.set(String.fromCodePoint(point), String.fromCodePoint(head + point - first, ...tail));
    }
  }
  return table;
}

export function foldLetter(letter: string): string {
  foldedCase ??= readCaseTable();
  return foldedCase.get(letter) ?? letter;
}

/** The bytes that a key of text is compared by. */
export function foldText(key: Bytes, ignoreCase: boolean, form: string | undefined): Bytes {
  const folds = (ignoreCase || form) && key.length <= MAX_FOLDED_LENGTH;
  const text = folds ? strictText(key) : undefined;
  if (text === undefined) {
    return key;
  }
  const normalize = (letters: string) => (form ? letters.normalize(form) : letters);
  const normal = normalize(text);
  return utf8(ignoreCase ? normalize(Array.from(normal, foldLetter).join("")) : normal);
}
