import { createHash } from "node:crypto";

export function sha1Of(password: string): string {
  return createHash("sha1").update(password).digest("hex").toUpperCase();
}

/** Lines as Have I Been Pwned writes them. */
export function breachLines(counts: Record<string, number>, fillers = 0): string {
  const made = Array.from({ length: fillers }, (_, i) => [`filler ${i}`, 1 + (i % 7)] as const);
  return [...Object.entries(counts), ...made]
    .map(([password, count]) => `${sha1Of(password)}:${count}`)
    .sort()
    .join("\r\n");
}
