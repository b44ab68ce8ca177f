// Built from pircsi-runtime/browser by `npm run build`. Do not edit.

// page/dom.ts
function part(id) {
  return document.getElementById(id);
}
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) {
    made.className = className;
  }
  made.append(...children);
  return made;
}
function number(value) {
  return value.toLocaleString("en");
}
function counted(count, noun) {
  return `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
}

// page/wording.ts
var PASSWORDS = {
  heading: "Has your password leaked?",
  label: "Password",
  item: "password",
  action: "Check",
  warns: true,
  found: "This password is on the list. Change it wherever you use it.",
  absent: "This password is not on the list. That alone does not make it strong."
};
var DOMAINS = {
  heading: "Is this domain listed?",
  label: "Domain name",
  item: "domain",
  action: "Check",
  warns: true,
  found: "This domain is on the list.",
  absent: "This exact name is not on the list. Its parent domain may be."
};
var BY_KIND = {
  set: {
    heading: "Is it on the list?",
    label: "Key",
    item: "key",
    action: "Check",
    found: "This key is on the list.",
    absent: "This key is not on the list."
  },
  table: {
    heading: "Look it up privately",
    label: "Key",
    item: "key",
    action: "Look up",
    absent: "The table has no row with this key."
  },
  files: {
    heading: "Fetch a file privately",
    label: "Path",
    item: "file",
    action: "Fetch",
    absent: "There is no file at this path."
  },
  records: {
    heading: "Fetch a record privately",
    label: "Record number, from 0",
    item: "record",
    action: "Fetch",
    absent: "There is no such record."
  }
};
function holdsPasswords({ keyRule }) {
  return keyRule === "sha1" || keyRule === "ntlm";
}
function wordingOf(description) {
  if (holdsPasswords(description)) {
    return PASSWORDS;
  }
  return description.keyRule === "domain" ? DOMAINS : BY_KIND[description.kind];
}

// page/answer.ts
var MAX_VALUES = 20;
var MAX_FIELDS = 100;
var MAX_LETTERS = 2e3;
var MAX_HEX_BYTES = 256;
var CIRCLE = "M12 2a10 10 0 1 0 0 20a10 10 0 1 0 0-20";
var TICK = `${CIRCLE}M7.5 12.5l3 3 6-6.5`;
var SIGNS = {
  working: "M12 2a10 10 0 1 0 10 10",
  found: TICK,
  absent: `${CIRCLE}M8 12h8`,
  listed: `${CIRCLE}M12 7v6M12 16.5v.5`,
  clear: TICK,
  failure: "M12 3 1.5 21h21zM12 10v4.5M12 17.5v.2"
};
var box = part("answer");
function clearAnswer() {
  box.replaceChildren();
}
function showWorking() {
  show(
    "working",
    "Asking\u2026",
    element("p", "", "The server is working on a question it cannot read.")
  );
}
function showResult(result, description, key) {
  const wording = wordingOf(description);
  if (!result.found) {
    const spaced = key !== key.trim();
    show(
      wording.warns ? "clear" : "absent",
      "Not found",
      element("p", "", wording.absent),
      spaced ? element("p", "detail", "What you typed starts or ends with a space.") : ""
    );
    return;
  }
  const seen = result.count === void 0 ? "" : `, seen ${counted(result.count, "time")}`;
  show(
    wording.warns ? "listed" : "found",
    `Found${seen}`,
    ...wording.found ? [element("p", "", wording.found)] : valuesOf(result)
  );
}
function showFailure({ message, needsToken }, wasLookup) {
  const headline = wasLookup ? "The lookup failed" : "Cannot use the database";
  show(
    "failure",
    needsToken ? "A token is needed" : headline,
    element(
      "p",
      "",
      wasLookup ? "There is no answer: what you typed may or may not be there." : "Nothing can be looked up yet."
    ),
    element("p", "detail", `Cause: ${message}.`)
  );
}
function show(tone, headline, ...body) {
  const namespace = "http://www.w3.org/2000/svg";
  const sign = document.createElementNS(namespace, "svg");
  sign.setAttribute("class", "sign");
  sign.setAttribute("viewBox", "0 0 24 24");
  sign.setAttribute("aria-hidden", "true");
  sign.appendChild(document.createElementNS(namespace, "path")).setAttribute("d", SIGNS[tone]);
  box.replaceChildren(element("div", `answer ${tone}`, sign, element("h2", "", headline), ...body));
  sign.scrollIntoView({ block: "nearest" });
}
function valuesOf({ rows, columns, bytes }) {
  const shown = rows.length > 0 ? rows.slice(0, MAX_VALUES).map((row) => rowOf(row, columns)) : bytes.slice(0, MAX_VALUES).map((value) => data("p", "value", textOf(value)));
  const hidden = bytes.length - shown.length;
  return hidden > 0 ? [...shown, element("p", "detail", `And ${number(hidden)} more.`)] : shown;
}
function rowOf(row, columns) {
  const names = columns.filter((name) => Object.hasOwn(row, name));
  const fields = names.slice(0, MAX_FIELDS).map((name) => [name, row[name]]);
  if (names.length > MAX_FIELDS) {
    fields.push(["\u2026", `and ${number(names.length - MAX_FIELDS)} more`]);
  }
  const cells = fields.flatMap(([name, field]) => [data("dt", "", name), data("dd", "", field)]);
  return element("dl", "row", ...cells);
}
function data(tag, className, text) {
  const cut = text.length > MAX_LETTERS ? `${text.slice(0, MAX_LETTERS)}\u2026 (cut short)` : text;
  const made = element(tag, className, element("bdi", "", cut));
  made.translate = false;
  return made;
}
function textOf(value) {
  try {
    const text = new TextDecoder("utf-8", { fatal: true }).decode(value);
    if (!/[^\P{Cc}\t\n\r]/u.test(text)) {
      return text || "(empty)";
    }
  } catch {
  }
  const pairs = Array.from(
    value.subarray(0, MAX_HEX_BYTES),
    (byte) => byte.toString(16).padStart(2, "0")
  );
  const more = value.length > MAX_HEX_BYTES ? " \u2026" : "";
  return `${counted(value.length, "byte")}, not text:
${pairs.join(" ")}${more}`;
}

// page/seen.ts
var DOT_PIXELS = 3;
var ROWS = 28;
var DARKEST = [24, 26, 84];
var LIGHTEST = [226, 229, 255];
var panel = part("seen");
var canvas = part("noise");
function hideTraffic() {
  panel.hidden = true;
}
function showTraffic({ sent, received, milliseconds, query }) {
  panel.hidden = false;
  canvas.hidden = !query;
  part("sent").textContent = counted(sent, "byte");
  part("received").textContent = counted(received, "byte");
  part("time").textContent = `${number(Math.round(milliseconds))} ms`;
  part("caption").textContent = query ? `The last ${number(draw(query))} bytes of your query, one to a dot. Whatever you type, the query is just as long and looks just as random. No two are alike.` : "No query at all. This page fetched the whole database and searched it here.";
}
function draw(query) {
  const width = Math.max(1, Math.round(canvas.clientWidth / DOT_PIXELS));
  const height = Math.max(1, Math.min(ROWS, Math.floor(query.length / width)));
  const picture = new ImageData(width, height);
  for (const [dot, byte] of query.subarray(-width * height).entries()) {
    const shade = DARKEST.map((dark, i) => dark + (LIGHTEST[i] - dark) * byte / 255);
    picture.data.set([...shade, 255], 4 * dot);
  }
  canvas.width = width;
  canvas.height = height;
  canvas.getContext("2d")?.putImageData(picture, 0, 0);
  return width * height;
}

// page/page.ts
var keyField = part("key");
var tokenField = part("token");
var reveal = part("reveal");
var setting = document.querySelector("meta[name=pircsi-server]");
var server = new URL(setting?.content ?? ".", location.href).href;
var workerPolicy = typeof trustedTypes === "undefined" ? void 0 : trustedTypes.createPolicy("worker", { createScriptURL: () => "worker.js" });
var worker;
var pending;
var lastId = 0;
var described;
function ask(key) {
  const token = tokenField.value.trim() || void 0;
  pending = { id: ++lastId, server, token, key, isIndex: keyField.inputMode === "numeric" };
  worker ??= startWorker();
  worker.postMessage(pending);
}
function startWorker() {
  const url = workerPolicy?.createScriptURL("") ?? "worker.js";
  const started = new Worker(url, { type: "module" });
  started.addEventListener("message", ({ data: data2 }) => receive(data2));
  started.addEventListener("error", () => {
    started.terminate();
    worker = void 0;
    fail({ message: "this page's script did not load, or stopped", needsToken: false });
  });
  return started;
}
function receive(report) {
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
  } else if (pending.key !== void 0) {
    fail({ message: "the server holds another kind of database than it did", needsToken: false });
  }
  pending = void 0;
}
function fail(failure) {
  hideTraffic();
  showFailure(failure, pending?.key !== void 0);
  pending = void 0;
  if (!described) {
    part("about").textContent = "Not connected.";
  }
  if (failure.needsToken) {
    part("access").hidden = false;
    tokenField.focus();
  }
}
function putAwayToken() {
  if (document.activeElement === tokenField) {
    keyField.focus();
  }
  part("access").hidden = true;
}
function describe(description) {
  const { id, kind, keyCount, recordCount, version } = description;
  const wording = wordingOf(description);
  const size = counted(kind === "records" ? recordCount : keyCount, wording.item);
  part("about").textContent = `${size}, version ${version}`;
  if (described === id) {
    return;
  }
  const hidesText = described !== void 0 && keyField.type === "password" && keyField.value !== "";
  described = id;
  document.title = wording.heading;
  part("heading").textContent = wording.heading;
  part("label").textContent = wording.label;
  part("submit").textContent = wording.action;
  keyField.inputMode = kind === "records" ? "numeric" : "text";
  reveal.hidden = kind !== "set" || description.keyRule === "domain";
  mask(holdsPasswords(description) || hidesText);
  reveal.hidden &&= !hidesText;
}
function mask(masked) {
  keyField.type = masked ? "password" : "text";
  reveal.textContent = masked ? "Show" : "Hide";
  reveal.ariaLabel = `${reveal.textContent} what you type`;
}
reveal.addEventListener("click", () => mask(keyField.type === "text"));
keyField.addEventListener("input", () => {
  if (pending?.key !== void 0) {
    pending = void 0;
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
  ask(void 0);
});
addEventListener("pagehide", () => {
  keyField.value = "";
  tokenField.value = "";
  keyField.dispatchEvent(new Event("input"));
});
ask(void 0);
