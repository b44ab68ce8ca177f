import { type Bytes, concat, equal, utf8, varint } from "./bytes.js";
import { sha256 } from "./crypto.js";
import type { Manifest } from "./manifest.js";
import { Reader } from "./reader.js";

const CHECK_LENGTH = 16;
const HEADER_LENGTH = 5;

/** The lengths of a scheme's messages, which the manifest fixes. */
export interface Lengths {
  readonly query: number;
  readonly answer: number;
  readonly preamble: number;
}

export interface Reply {
  readonly preamble: Bytes;
  readonly answers: Bytes[];
}

export function mostQueries({ query, answer }: Lengths): number {
  return Math.max(1, Math.min(64, Math.floor(2 ** 22 / (query + answer))));
}

export async function frameRequest(manifest: Manifest, queries: Bytes[]): Promise<Bytes> {
  const content = concat([
    utf8("PIRL\x01"),
    manifest.id,
    varint(manifest.version),
    manifest.digest.subarray(0, 8),
    varint(queries.length),
    ...queries,
  ]);
  return concat([content, (await sha256(content)).subarray(0, CHECK_LENGTH)]);
}

export function replyLength(lengths: Lengths, count: number): number {
  return HEADER_LENGTH + lengths.preamble + count * lengths.answer + CHECK_LENGTH;
}

/** Any flaw is `DAMAGED`, also in the header, since a request's format fixes its reply's. */
export async function readReply(
  reply: Bytes,
  request: Bytes,
  lengths: Lengths,
  count: number,
): Promise<Reply> {
  const from = new Reader(reply, "the reply");
  if (!equal(from.bytes(HEADER_LENGTH), utf8("PIRA\x01"))) {
    throw from.damaged("it does not start with PIRA, format 1");
  }
  const preamble = from.bytes(lengths.preamble);
  const answers = Array.from({ length: count }, () => from.bytes(lengths.answer));
  const check = from.bytes(CHECK_LENGTH);
  from.expectEnd();
  const digest = await sha256(request.subarray(-CHECK_LENGTH), reply.subarray(0, -CHECK_LENGTH));
  if (!equal(check, digest.subarray(0, CHECK_LENGTH))) {
    throw from.damaged("its checksum does not match");
  }
  return { preamble, answers };
}
