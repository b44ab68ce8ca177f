import { type Bytes, text } from "../bytes.js";
import { limitPieces } from "../limits.js";
import { Reader } from "../reader.js";
import { readJsonRow } from "./json-row.js";

export const MAX_ATTACHMENT_LENGTH = 2 ** 20;

const [JSON_SYNTAX, QUOTED_SYNTAX, PLAIN_SYNTAX] = [0, 1, 2];

/** A row's fields by name, in the table's order. */
export type Row = Map<string, string>;

/** Splits a value into named fields, unless it is no row. */
export type Columns = (value: string) => Row | undefined;

/** Reads the attachment `columns`. A table without one is read as JSON. */
export async function readColumns(attachment: Bytes | undefined): Promise<Columns> {
  if (!attachment) {
    return readJsonRow;
  }
  const from = new Reader(attachment, "the list of the table's columns");
  from.header("PIRN", 1);
  await from.unseal(8);
  const syntax = from.count("syntax", JSON_SYNTAX, PLAIN_SYNTAX);
  const delimiter = String.fromCharCode(from.count("delimiter", 0, 0xffff));
  const length = from.count("number of columns", 0, 2 ** 14);
  const listed = Array.from({ length }, () => text(from.sized()));
  from.expectEnd();
  if (syntax === JSON_SYNTAX) {
    return readJsonRow;
  }
  const nameOf = namer(listed);
  return (value) => {
    const fields = split(value, delimiter, syntax === QUOTED_SYNTAX);
    const row: Row = new Map();
    for (let column = 0; column < Math.max(fields.length, length); column++) {
      row.set(nameOf(column), fields[column] ?? "");
    }
    return row;
  };
}

/** A key's rows. It has none at all if one of its values is no row. */
export function rowsOf(columns: Columns, values: readonly string[]): Row[] {
  const rows = [];
  let fields = 0;
  for (const value of values) {
    const row = columns(value);
    if (!row) {
      return [];
    }
    fields += row.size;
    limitPieces(fields, "fields");
    rows.push(row);
  }
  return rows;
}

/** Gives each column a name of its own. Columns must first be asked for in order. */
function namer(listed: readonly string[]): (column: number) => string {
  const names: string[] = [];
  const given = new Set<string>();
  const taken = new Set(listed);
  return (column) => {
    if (column === names.length) {
      let name = listed[column] ?? "";
      if (name === "" || given.has(name)) {
        name = `${name && `${name}_`}${column + 1}`;
        while (taken.has(name)) {
          name += "_";
        }
        taken.add(name);
      }
      given.add(name);
      names.push(name);
    }
    return names[column];
  };
}

function split(row: string, delimiter: string, quoted: boolean): string[] {
  const fields = [];
  const next = (mark: string, from: number) => {
    const at = row.indexOf(mark, from);
    return at < 0 ? row.length : at;
  };
  for (let at = 0; at <= row.length; at++) {
    let field = "";
    if (quoted && row[at] === '"') {
      let close = next('"', at + 1);
      while (row[close + 1] === '"') {
        close = next('"', close + 2);
      }
      field = row.slice(at + 1, close).replaceAll('""', '"');
      at = close + 1;
    }
    const end = next(delimiter, at);
    limitPieces(fields.push(field + row.slice(at, end)), "fields");
    at = end;
  }
  return fields;
}
