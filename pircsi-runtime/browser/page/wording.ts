import type { Description } from "../src/index.js";

/** How the page speaks of one sort of database. */
export interface Wording {
  readonly heading: string;
  readonly label: string;
  /** What the database holds, in the singular. */
  readonly item: string;
  readonly action: string;
  /** Whether being found is bad news. */
  readonly warns?: boolean;
  readonly found?: string;
  readonly absent: string;
}

const PASSWORDS: Wording = {
  heading: "Has your password leaked?",
  label: "Password",
  item: "password",
  action: "Check",
  warns: true,
  found: "This password is on the list. Change it wherever you use it.",
  absent: "This password is not on the list. That alone does not make it strong.",
};

const DOMAINS: Wording = {
  heading: "Is this domain listed?",
  label: "Domain name",
  item: "domain",
  action: "Check",
  warns: true,
  found: "This domain is on the list.",
  absent: "This exact name is not on the list. Its parent domain may be.",
};

const BY_KIND: Record<Description["kind"], Wording> = {
  set: {
    heading: "Is it on the list?",
    label: "Key",
    item: "key",
    action: "Check",
    found: "This key is on the list.",
    absent: "This key is not on the list.",
  },
  table: {
    heading: "Look it up privately",
    label: "Key",
    item: "key",
    action: "Look up",
    absent: "The table has no row with this key.",
  },
  files: {
    heading: "Fetch a file privately",
    label: "Path",
    item: "file",
    action: "Fetch",
    absent: "There is no file at this path.",
  },
  records: {
    heading: "Fetch a record privately",
    label: "Record number, from 0",
    item: "record",
    action: "Fetch",
    absent: "There is no such record.",
  },
};

export function holdsPasswords({ keyRule }: Description): boolean {
  return keyRule === "sha1" || keyRule === "ntlm";
}

export function wordingOf(description: Description): Wording {
  if (holdsPasswords(description)) {
    return PASSWORDS;
  }
  return description.keyRule === "domain" ? DOMAINS : BY_KIND[description.kind];
}
