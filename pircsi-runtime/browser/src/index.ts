import type { ConnectOptions, Database } from "./api.js";
import { requireWebCrypto } from "./crypto.js";
import { Lookups } from "./lookups.js";
import { checkScheme } from "./schemes/choice.js";
import { Versions } from "./versions.js";

export type * from "./api.js";
export { PircsiError, type Reason } from "./errors.js";

/** Fetches a server's manifest. It keeps no connection open, so there is nothing to close. */
export async function connect(url: string | URL, options: ConnectOptions = {}): Promise<Database> {
  requireWebCrypto();
  const scheme = checkScheme(options.scheme ?? "auto");
  return new Lookups(await Versions.connect(url, options), scheme);
}
