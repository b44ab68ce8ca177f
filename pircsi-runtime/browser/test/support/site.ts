import assert from "node:assert/strict";
import { type ChildProcess, execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";

const LAUNCHER = process.env.PIRCSI ?? resolve("../../pircsi");

/** A file's content, or a folder's files by their paths. */
export type Input = string | Uint8Array | Record<string, string | Uint8Array>;

/** A real database in a temporary folder, and a real server for it on loopback. */
export class Site {
  readonly #folder = mkdtempSync(join(tmpdir(), "pircsi-site-"));
  #server: ChildProcess | undefined;
  url = "";

  /** Writes a file or a folder, and gives its path. */
  write(name: string, input: Input): string {
    const isFile = typeof input === "string" || input instanceof Uint8Array;
    for (const [path, content] of Object.entries(isFile ? { "": input } : input)) {
      const file = join(this.#folder, name, path);
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, content);
    }
    return join(this.#folder, name);
  }

  async pack(input: Input, ...options: string[]): Promise<void> {
    await this.#run("pack", this.write("input", input), "-o", "db", ...options);
  }

  /** Returns once `lattice` answers the new version. */
  async update(...options: string[]): Promise<void> {
    const offer = async () =>
      (await fetch(`${this.url}/v1/manifest`)).headers.get("Pircsi-Schemes");
    const before = await offer();
    await this.#run("update", "db", ...options);
    for (let waited = 0; (await offer()) === before; waited += 100) {
      assert.ok(waited < 60_000, "the server did not follow the update");
      await sleep(100);
    }
  }

  /** After a stop, it takes the same port again. */
  async serve(...options: string[]): Promise<void> {
    const port = this.url ? new URL(this.url).port : "0";
    const server = spawn(LAUNCHER, ["serve", "db", "--port", port, ...options], {
      cwd: this.#folder,
    });
    this.#server = server;
    let log = "";
    server.stderr.on("data", (chunk) => {
      log += chunk;
    });
    for await (const line of createInterface(server.stdout)) {
      this.url = line.replace(/\/$/, "");
      return;
    }
    assert.fail(`the server printed no URL: ${log}`);
  }

  signal(signal: NodeJS.Signals): void {
    this.#server?.kill(signal);
  }

  async stop(): Promise<void> {
    const server = this.#server;
    if (server?.exitCode === null && server.signalCode === null) {
      server.kill("SIGKILL");
      await once(server, "exit");
    }
  }

  async remove(): Promise<void> {
    await this.stop();
    rmSync(this.#folder, { recursive: true, force: true });
  }

  #run(...words: string[]) {
    return promisify(execFile)(LAUNCHER, words, { cwd: this.#folder });
  }
}
