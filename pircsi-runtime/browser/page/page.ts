// The form, and its talk with the worker.

import type { Description } from "../src/index.js";
import { clearAnswer, showFailure, showResult, showWorking } from "./answer.js";
import { counted, part } from "./dom.js";
import type { Failure, Question, Report } from "./messages.js";
import { hideTraffic, showTraffic } from "./seen.js";
import { holdsPasswords, wordingOf } from "./wording.js";

declare const trustedTypes:
  | {
      createPolicy(name: string, rules: object): { createScriptURL(url: string): string };
    }
  | undefined;

const keyField = part<HTMLInputElement>("key");
const tokenField = part<HTMLInputElement>("token");
const reveal = part("reveal");
const setting = document.querySelector<HTMLMetaElement>("meta[name=pircsi-server]");
const server = new URL(setting?.content ?? ".", location.href).href;
const workerPolicy =
  typeof trustedTypes === "undefined"
    ? undefined
    : trustedTypes.createPolicy("worker", { createScriptURL: () => "worker.js" });

let worker: Worker | undefined;
/** The question whose report is wanted. Any other's would stand beside a key that is not its own. */
let pending: Question | undefined;
let lastId = 0;
let described: string | undefined;

function ask(key: string | undefined): void {
  const token = tokenField.value.trim() || undefined;
  pending = { id: ++lastId, server, token, key, isIndex: keyField.inputMode === "numeric" };
  worker ??= startWorker();
  worker.postMessage(pending);
}

function startWorker(): Worker {
  const url = workerPolicy?.createScriptURL("") ?? "worker.js";
  const started = new Worker(url, { type: "module" });
  started.addEventListener("message", ({ data }: MessageEvent<Report>) => receive(data));
  started.addEventListener("error", () => {
    started.terminate();
    worker = undefined;
    fail({ message: "this page's script did not load, or stopped", needsToken: false });
  });
  return started;
}

function receive(report: Report): void {
  if (report.id !== pending?.id) {
    return;
  }
  if (report.type === "failed") {
    fail(report.failure);
    return;
  }
  describe(report.description);
  putAwayToken();
  if (report.type === "answered") {
    showResult(report.result, report.description, pending.key ?? "");
    showTraffic(report.traffic);
  } else if (pending.key !== undefined) {
    fail({ message: "the server holds another kind of database than it did", needsToken: false });
  }
  pending = undefined;
}

function fail(failure: Failure): void {
  hideTraffic();
  showFailure(failure, pending?.key !== undefined);
  pending = undefined;
  if (!described) {
    part("about").textContent = "Not connected.";
  }
  if (failure.needsToken) {
    part("access").hidden = false;
    tokenField.focus();
  }
}

function putAwayToken(): void {
  if (document.activeElement === tokenField) {
    keyField.focus();
  }
  part("access").hidden = true;
}

function describe(description: Description): void {
  const { id, kind, keyCount, recordCount, version } = description;
  const wording = wordingOf(description);
  const size = counted(kind === "records" ? recordCount : keyCount, wording.item);
  part("about").textContent = `${size}, version ${version}`;
  if (described === id) {
    return;
  }
  // A server that changes its database must not lay bare a password that was typed for the old one.
  const hidesText =
    described !== undefined && keyField.type === "password" && keyField.value !== "";
  described = id;
  document.title = wording.heading;
  part("heading").textContent = wording.heading;
  part("label").textContent = wording.label;
  part("submit").textContent = wording.action;
  keyField.inputMode = kind === "records" ? "numeric" : "text";
  // A plain set may be a list of passwords too.
  reveal.hidden = kind !== "set" || description.keyRule === "domain";
  mask(holdsPasswords(description) || hidesText);
  reveal.hidden &&= !hidesText;
}

function mask(masked: boolean): void {
  keyField.type = masked ? "password" : "text";
  reveal.textContent = masked ? "Show" : "Hide";
  reveal.ariaLabel = `${reveal.textContent} what you type`;
}

reveal.addEventListener("click", () => mask(keyField.type === "text"));

keyField.addEventListener("input", () => {
  if (pending?.key !== undefined) {
    pending = undefined;
  }
  clearAnswer();
  hideTraffic();
});

part("form").addEventListener("submit", (event) => {
  event.preventDefault();
  hideTraffic();
  if (keyField.value !== "") {
    showWorking();
    ask(keyField.value);
    return;
  }
  keyField.focus();
  clearAnswer();
  ask(undefined);
});

// The back button would bring the page back as it was left.
addEventListener("pagehide", () => {
  keyField.value = "";
  tokenField.value = "";
  keyField.dispatchEvent(new Event("input"));
});

ask(undefined);
