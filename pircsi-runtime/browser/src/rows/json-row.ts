import { limitPieces } from "../limits.js";

const MAX_DEPTH = 1000;
const SPACE = /[ \t\n\r]*/y;
const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/y;
const NOT_A_NUMBER = /NaN|[-+]?(?:Infinity|INF)/y;

/**
 * The fields of a JSON object, or nothing if the text is not one. `JSON.parse` would round long
 * numbers, reorder names and refuse `NaN`.
 */
export function readJsonRow(text: string): Map<string, string> | undefined {
  try {
    return new Parser(text).row();
  } catch (error) {
    if (error instanceof SyntaxError) {
      return undefined;
    }
    throw error;
  }
}

class Parser {
  readonly #text: string;
  #at = 0;
  #pieces = 0;

  constructor(text: string) {
    this.#text = text;
  }

  row(): Map<string, string> {
    const fields = new Map<string, string>();
    this.#list("{", "}", () => {
      const name = this.#name();
      const json = this.#value(1);
      fields.set(name, json[0] === '"' ? JSON.parse(json) : json);
    });
    if (this.#peek() !== undefined) {
      throw new SyntaxError();
    }
    return fields;
  }

  /** The next value as JSON without white space. */
  #value(depth: number): string {
    const next = this.#peek();
    if (next === '"') {
      return quoted(this.#string());
    }
    if (next !== "{" && next !== "[") {
      return this.#match(LITERAL) ?? quoted(this.#match(NOT_A_NUMBER) ?? fail());
    }
    if (depth >= MAX_DEPTH) {
      fail();
    }
    const close = next === "{" ? "}" : "]";
    let items = "";
    this.#list(next, close, () => {
      items += items && ",";
      items += next === "{" ? `${quoted(this.#name())}:` : "";
      items += this.#value(depth + 1);
    });
    return next + items + close;
  }

  #list(open: string, close: string, readItem: () => void): void {
    this.#expect(open);
    for (let first = true; this.#peek() !== close; first = false) {
      if (!first) {
        this.#expect(",");
      }
      limitPieces(++this.#pieces, "fields");
      readItem();
    }
    this.#at++;
  }

  #name(): string {
    const name = this.#string();
    this.#expect(":");
    return name;
  }

  #string(): string {
    this.#expect('"');
    const start = this.#at - 1;
    while (this.#at < this.#text.length && this.#text[this.#at] !== '"') {
      this.#at += this.#text[this.#at] === "\\" ? 2 : 1;
    }
    return JSON.parse(this.#text.slice(start, ++this.#at));
  }

  #expect(mark: string): void {
    if (this.#peek() !== mark) {
      fail();
    }
    this.#at++;
  }

  #peek(): string | undefined {
    this.#match(SPACE);
    return this.#text[this.#at];
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#at;
    const found = pattern.exec(this.#text)?.[0];
    this.#at += found?.length ?? 0;
    return found;
  }
}

function fail(): never {
  throw new SyntaxError();
}

/** Also escapes whatever could steer a terminal or break a line. */
function quoted(text: string): string {
  return JSON.stringify(text).replace(
    /[\x7f-\x9f\u2028\u2029]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
