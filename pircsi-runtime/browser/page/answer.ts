// The box that gives the outcome.

import type { Description, KeyResult } from "../src/index.js";
import { counted, element, number, part } from "./dom.js";
import type { Failure } from "./messages.js";
import { wordingOf } from "./wording.js";

const MAX_VALUES = 20;
const MAX_FIELDS = 100;
const MAX_LETTERS = 2000;
const MAX_HEX_BYTES = 256;

const CIRCLE = "M12 2a10 10 0 1 0 0 20a10 10 0 1 0 0-20";
const TICK = `${CIRCLE}M7.5 12.5l3 3 6-6.5`;

/** By the class that colours the box. */
const SIGNS = {
  working: "M12 2a10 10 0 1 0 10 10",
  found: TICK,
  absent: `${CIRCLE}M8 12h8`,
  listed: `${CIRCLE}M12 7v6M12 16.5v.5`,
  clear: TICK,
  failure: "M12 3 1.5 21h21zM12 10v4.5M12 17.5v.2",
};

const box = part("answer");

export function clearAnswer(): void {
  box.replaceChildren();
}

export function showWorking(): void {
  show(
    "working",
    "Asking…",
    element("p", "", "The server is working on a question it cannot read."),
  );
}

export function showResult(result: KeyResult, description: Description, key: string): void {
  const wording = wordingOf(description);
  if (!result.found) {
    const spaced = key !== key.trim();
    show(
      wording.warns ? "clear" : "absent",
      "Not found",
      element("p", "", wording.absent),
      spaced ? element("p", "detail", "What you typed starts or ends with a space.") : "",
    );
    return;
  }
  const seen = result.count === undefined ? "" : `, seen ${counted(result.count, "time")}`;
  show(
    wording.warns ? "listed" : "found",
    `Found${seen}`,
    // A set's value is the key itself, which may be a password.
    ...(wording.found ? [element("p", "", wording.found)] : valuesOf(result)),
  );
}

export function showFailure({ message, needsToken }: Failure, wasLookup: boolean): void {
  const headline = wasLookup ? "The lookup failed" : "Cannot use the database";
  show(
    "failure",
    needsToken ? "A token is needed" : headline,
    element(
      "p",
      "",
      wasLookup
        ? "There is no answer: what you typed may or may not be there."
        : "Nothing can be looked up yet.",
    ),
    element("p", "detail", `Cause: ${message}.`),
  );
}

function show(tone: keyof typeof SIGNS, headline: string, ...body: (Node | string)[]): void {
  const namespace = "http://www.w3.org/2000/svg";
  const sign = document.createElementNS(namespace, "svg");
  sign.setAttribute("class", "sign");
  sign.setAttribute("viewBox", "0 0 24 24");
  sign.setAttribute("aria-hidden", "true");
  sign.appendChild(document.createElementNS(namespace, "path")).setAttribute("d", SIGNS[tone]);
  box.replaceChildren(element("div", `answer ${tone}`, sign, element("h2", "", headline), ...body));
  // On a phone it may lie below the screen's edge.
  sign.scrollIntoView({ block: "nearest" });
}

function valuesOf({ rows, columns, bytes }: KeyResult): HTMLElement[] {
  const shown =
    rows.length > 0
      ? rows.slice(0, MAX_VALUES).map((row) => rowOf(row, columns))
      : bytes.slice(0, MAX_VALUES).map((value) => data("p", "value", textOf(value)));
  const hidden = bytes.length - shown.length;
  return hidden > 0 ? [...shown, element("p", "detail", `And ${number(hidden)} more.`)] : shown;
}

function rowOf(row: Record<string, string>, columns: string[]): HTMLElement {
  const names = columns.filter((name) => Object.hasOwn(row, name));
  const fields = names.slice(0, MAX_FIELDS).map((name) => [name, row[name]]);
  if (names.length > MAX_FIELDS) {
    fields.push(["…", `and ${number(names.length - MAX_FIELDS)} more`]);
  }
  const cells = fields.flatMap(([name, field]) => [data("dt", "", name), data("dd", "", field)]);
  return element("dl", "row", ...cells);
}

/** A translator would send the text to its maker, and with it what was looked up. */
function data(tag: string, className: string, text: string): HTMLElement {
  const cut = text.length > MAX_LETTERS ? `${text.slice(0, MAX_LETTERS)}… (cut short)` : text;
  const made = element(tag, className, element("bdi", "", cut));
  made.translate = false;
  return made;
}

function textOf(value: Uint8Array): string {
  try {
    const text = new TextDecoder("utf-8", { fatal: true }).decode(value);
    if (!/[^\P{Cc}\t\n\r]/u.test(text)) {
      return text || "(empty)";
    }
  } catch {
    // Shown as hex below.
  }
  const pairs = Array.from(value.subarray(0, MAX_HEX_BYTES), (byte) =>
    byte.toString(16).padStart(2, "0"),
  );
  const more = value.length > MAX_HEX_BYTES ? " …" : "";
  return `${counted(value.length, "byte")}, not text:\n${pairs.join(" ")}${more}`;
}
