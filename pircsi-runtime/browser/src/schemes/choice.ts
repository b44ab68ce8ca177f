import type { Scheme } from "../api.js";
import { PircsiError } from "../errors.js";
import type { Transport } from "../http/transport.js";
import type { Manifest } from "../manifest.js";
import type { Client, Costs } from "./client.js";
import { downloadClient, downloadCosts } from "./download.js";
import { latticeClient, latticeCosts } from "./lattice.js";

export type SchemeName = Exclude<Scheme, "auto">;

interface Definition {
  costs(manifest: Manifest, runs: number): Costs;
  connect(manifest: Manifest, transport: Transport): Client;
}

export const SCHEMES: Record<SchemeName, Definition> = {
  download: { costs: downloadCosts, connect: downloadClient },
  lattice: { costs: latticeCosts, connect: latticeClient },
};

/** A server scans about this many bytes while a network carries one. */
const SCANNED_PER_SENT = 200;
const FREE_TO_HOLD = 2 ** 26;

export function checkScheme(scheme: Scheme): Scheme {
  if (scheme !== "auto" && !Object.hasOwn(SCHEMES, scheme)) {
    throw new PircsiError("INVALID_INPUT", "the scheme must be auto, lattice or download");
  }
  return scheme;
}

/** The cheapest scheme, by the Java client's rule. The first wins a tie. */
export function cheapest(
  schemes: readonly SchemeName[],
  manifest: Manifest,
  lookups: number,
): SchemeName {
  const price = (name: SchemeName) => {
    const { traffic, scanned, held } = SCHEMES[name].costs(manifest, lookups);
    return traffic + scanned / SCANNED_PER_SENT + Math.max(0, held - FREE_TO_HOLD);
  };
  return schemes.reduce((best, name) => (price(name) < price(best) ? name : best));
}
