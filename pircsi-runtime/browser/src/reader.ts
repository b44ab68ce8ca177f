import { type Bytes, equal, utf8 } from "./bytes.js";
import { sha256 } from "./crypto.js";
import { PircsiError } from "./errors.js";

/** Reads untrusted bytes. Every read is checked against what is left, so a false size is free. */
export class Reader {
  readonly #bytes: Bytes;
  readonly #subject: string;
  #position = 0;
  #limit: number;

  /** Errors call the bytes the subject, as in "the manifest". */
  constructor(bytes: Bytes, subject: string) {
    this.#bytes = bytes;
    this.#subject = subject;
    this.#limit = bytes.length;
  }

  get remaining(): number {
    return this.#limit - this.#position;
  }

  /** Reads a magic and a format version from 1 to the newest, and returns the version. */
  header(magic: string, newest: number): number {
    if (!equal(this.bytes(magic.length), utf8(magic))) {
      throw this.damaged(`it does not start with ${magic}`);
    }
    const format = this.u8();
    if (format < 1 || format > newest) {
      throw new PircsiError(
        format < 1 ? "FORMAT_TOO_OLD" : "FORMAT_TOO_NEW",
        `${this.#subject} has format version ${format}, and this pircsi reads 1 to ${newest}; ` +
          (format < 1 ? "no release wrote it" : "upgrade pircsi"),
      );
    }
    return format;
  }

  /** Tests the check at the end, and stops later reads short of it. */
  async unseal(length: number): Promise<void> {
    this.#need(length);
    this.#limit -= length;
    const digest = await sha256(this.#bytes.subarray(0, this.#limit));
    if (!equal(digest.subarray(0, length), this.#bytes.subarray(this.#limit))) {
      throw this.damaged("its checksum does not match");
    }
  }

  u8(): number {
    this.#need(1);
    return this.#bytes[this.#position++];
  }

  /** Reads a varint, which may be too large for a number. */
  varint(): bigint {
    let value = 0n;
    for (let shift = 0n; shift < 63n; shift += 7n) {
      const next = this.u8();
      value |= BigInt(next & 127) << shift;
      if (next < 128) {
        return value;
      }
    }
    throw this.damaged("a number is too long");
  }

  /** Reads a varint that must lie in a range. The value may be secret, so errors leave it out. */
  count(name: string, least: number, most: number): number {
    const value = this.varint();
    if (value < least || value > most) {
      throw this.damaged(`its ${name} is not between ${least} and ${most}`);
    }
    return Number(value);
  }

  /** A view of the next bytes. */
  bytes(length: number): Bytes {
    this.#need(length);
    this.#position += length;
    return this.#bytes.subarray(this.#position - length, this.#position);
  }

  sized(): Bytes {
    return this.bytes(Number(this.varint()));
  }

  expectEnd(): void {
    if (this.remaining > 0) {
      throw this.damaged(`${this.remaining} bytes follow its end`);
    }
  }

  damaged(how: string): PircsiError {
    return new PircsiError("DAMAGED", `${this.#subject} is damaged: ${how}`);
  }

  #need(length: number): void {
    if (length > this.remaining) {
      throw this.damaged("it is cut short");
    }
  }
}
