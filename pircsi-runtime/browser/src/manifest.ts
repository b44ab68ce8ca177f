import { type Bytes, hex } from "./bytes.js";
import { readFiles } from "./layouts/files.js";
import { readFingerprints } from "./layouts/fingerprints.js";
import { readKeyed } from "./layouts/keyed.js";
import type { Layout, Shape } from "./layouts/layout.js";
import { readVerbatim } from "./layouts/verbatim.js";
import { Reader } from "./reader.js";

export const MAX_MANIFEST_LENGTH = 2 ** 24;

/** By their stored codes. */
const LAYOUTS = [readVerbatim, readKeyed, readFiles, readFingerprints];

/** One version of a database. */
export interface Manifest extends Shape {
  readonly version: bigint;
  /** The SHA-256 of the records. */
  readonly digest: Bytes;
  /** Names the version in routes and headers. */
  readonly tag: string;
  readonly layout: Layout;
}

export async function readManifest(bytes: Bytes): Promise<Manifest> {
  const from = new Reader(bytes, "the manifest");
  const format = from.header("PIRM", 2);
  await from.unseal(8);
  const id = from.bytes(16);
  const version = from.varint();
  if (version < 1) {
    throw from.damaged("its database version is 0");
  }
  const recordCount = from.count("record count", 1, 2 ** 30);
  const shape = { id, recordCount, recordLength: from.count("record length", 1, 2 ** 26) };
  const digest = from.bytes(32);
  const readLayout = LAYOUTS[from.u8()];
  if (!readLayout) {
    throw from.damaged("its layout is of an unknown type");
  }
  const layout = readLayout(from, shape);
  from.expectEnd();

  const rule = layout.keys?.rule;
  const hasFingerprints = readLayout === readFingerprints;
  if (rule?.hashLength && !hasFingerprints) {
    throw from.damaged("its key rule needs fingerprints");
  }
  if (format !== (hasFingerprints || rule?.name === "domain" ? 2 : 1)) {
    throw from.damaged("its layout does not belong to its format version");
  }
  const tag = `${hex(id)}-${version}-${hex(digest.subarray(0, 8))}`;
  return { ...shape, version, digest, tag, layout };
}
