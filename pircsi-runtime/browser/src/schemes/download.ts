import { type Bytes, equal } from "../bytes.js";
import { sha256 } from "../crypto.js";
import { PircsiError } from "../errors.js";
import type { Transport } from "../http/transport.js";
import type { Manifest } from "../manifest.js";
import { Shared } from "../shared.js";
import type { Client, Costs } from "./client.js";

export function downloadCosts({ recordCount, recordLength }: Manifest): Costs {
  return { traffic: recordCount * recordLength, scanned: 0, held: recordCount * recordLength };
}

/** Fetches the whole database, once. */
export function downloadClient(manifest: Manifest, transport: Transport): Client {
  const { recordCount, recordLength } = manifest;
  const limit = recordCount * recordLength;
  const read = async (all: Bytes) => {
    if (all.length !== limit || !equal(await sha256(all), manifest.digest)) {
      throw new PircsiError("DAMAGED", "the records do not match the manifest's digest");
    }
    return all;
  };
  const records = new Shared((signal) =>
    transport.call({ path: `/v1/records/${manifest.tag}`, limit, read }, signal),
  );
  return {
    get isOffline() {
      return records.isReady;
    },
    async fetch(firsts, runLength, signal) {
      const all = await records.get(signal);
      return firsts.map((first) =>
        all.subarray(first * recordLength, (first + runLength) * recordLength),
      );
    },
  };
}
