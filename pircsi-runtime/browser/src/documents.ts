import type { Bytes } from "./bytes.js";
import type { Transport } from "./http/transport.js";
import { MAX_MANIFEST_LENGTH, type Manifest, readManifest } from "./manifest.js";
import { type Columns, MAX_ATTACHMENT_LENGTH, readColumns } from "./rows/columns.js";

/** A server's current version, and the tag of the one that its `lattice` answers, if it has one. */
export interface Offer {
  readonly manifest: Manifest;
  readonly latticeTag: string | undefined;
}

export function fetchOffer(transport: Transport, signal: AbortSignal): Promise<Offer> {
  const read = async (bytes: Bytes, headers: Headers) => ({
    manifest: await readManifest(bytes),
    latticeTag: headers.get("Pircsi-Schemes")?.match(/(?:^|,)\s*lattice=([^\s,;]*)/)?.[1],
  });
  return transport.call({ path: "/v1/manifest", limit: MAX_MANIFEST_LENGTH, read }, signal);
}

export function fetchLatticeManifest(transport: Transport, signal: AbortSignal): Promise<Manifest> {
  const path = "/v1/schemes/lattice/manifest";
  return transport.call({ path, limit: MAX_MANIFEST_LENGTH, read: readManifest }, signal);
}

export async function fetchColumns(
  transport: Transport,
  manifest: Manifest,
  signal: AbortSignal,
): Promise<Columns | undefined> {
  if (manifest.layout.kind !== "table") {
    return undefined;
  }
  const path = `/v1/attachments/${manifest.tag}/columns`;
  const missing = () => readColumns(undefined);
  return transport.call({ path, limit: MAX_ATTACHMENT_LENGTH, read: readColumns, missing }, signal);
}
