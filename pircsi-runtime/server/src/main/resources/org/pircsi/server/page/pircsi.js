// Built from pircsi-runtime/browser by `npm run build`. Do not edit.

// src/bytes.ts
var encoder = new TextEncoder();
var strictDecoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
var lenientDecoder = new TextDecoder("utf-8", { ignoreBOM: true });
function utf8(text2) {
  return encoder.encode(text2);
}
function strictText(bytes) {
  try {
    return strictDecoder.decode(bytes);
  } catch {
    return void 0;
  }
}
function text(bytes) {
  return lenientDecoder.decode(bytes);
}
function concat(parts) {
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}
function equal(a, b) {
  return a.length === b.length && a.every((byte, i) => byte === b[i]);
}
function hex(bytes) {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
function unhex(digits) {
  return Uint8Array.from(digits.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
}
function viewOf(bytes) {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
function u32(value) {
  return [value >>> 24, value >>> 16 & 255, value >>> 8 & 255, value & 255];
}
function varint(value) {
  const bytes = [];
  let rest = BigInt(value);
  for (; rest > 127n; rest >>= 7n) {
    bytes.push(Number(rest & 127n) | 128);
  }
  return [...bytes, Number(rest)];
}

// src/errors.ts
var PircsiError = class extends Error {
  name = "PircsiError";
  reason;
  /** The HTTP status, if a reply's status was the cause. 401 asks for a token. */
  status;
  constructor(reason, message, status) {
    super(message);
    this.reason = reason;
    this.status = status;
  }
};

// src/crypto.ts
function requireWebCrypto() {
  if (!globalThis.crypto?.subtle) {
    throw new PircsiError(
      "UNSUPPORTED",
      "WebCrypto is missing; serve this page over HTTPS or from localhost, or use Node 20 or later"
    );
  }
}
async function sha256(...parts) {
  const [first] = parts;
  const whole = parts.length === 1 && first instanceof Uint8Array ? first : concat(parts);
  return new Uint8Array(await crypto.subtle.digest("SHA-256", whole));
}
async function sha1(bytes) {
  return new Uint8Array(await crypto.subtle.digest("SHA-1", bytes));
}

// src/keys/case-table.ts
var CASE_TABLE = `
41-5a:61 b5:3bc c0-d6:e0 d8-de:f8 100/12e:101 132/136:133 139/147:13a 14a/176:14b 178:ff 179/17d:17a
17f:73 181:253 182/184:183 186:254 187:188 189-18a:256 18b:18c 18e:1dd 18f:259 190:25b 191:192
193:260 194:263 196:269 197:268 198:199 19c:26f 19d:272 19f:275 1a0/1a4:1a1 1a6:280 1a7:1a8 1a9:283
1ac:1ad 1ae:288 1af:1b0 1b1-1b2:28a 1b3/1b5:1b4 1b7:292 1b8:1b9 1bc:1bd 1c4:1c6 1c5:1c6 1c7:1c9
1c8:1c9 1ca:1cc 1cb/1db:1cc 1de/1ee:1df 1f1:1f3 1f2/1f4:1f3 1f6:195 1f7:1bf 1f8/21e:1f9 220:19e
222/232:223 23a:2c65 23b:23c 23d:19a 23e:2c66 241:242 243:180 244:289 245:28c 246/24e:247 345:3b9
370/372:371 376:377 37f:3f3 386:3ac 388-38a:3ad 38c:3cc 38e-38f:3cd 391-3a1:3b1 3a3-3ab:3c3 3c2:3c3
3cf:3d7 3d0:3b2 3d1:3b8 3d5:3c6 3d6:3c0 3d8/3ee:3d9 3f0:3ba 3f1:3c1 3f4:3b8 3f5:3b5 3f7:3f8 3f9:3f2
3fa:3fb 3fd-3ff:37b 400-40f:450 410-42f:430 460/480:461 48a/4be:48b 4c0:4cf 4c1/4cd:4c2 4d0/52e:4d1
531-556:561 10a0-10c5:2d00 10c7:2d27 10cd:2d2d 13a0-13ef:ab70 13f0-13f5:13f8 1c80:432 1c81:434
1c82:43e 1c83-1c84:441 1c85:442 1c86:44a 1c87:463 1c88:a64b 1c90-1cba:10d0 1cbd-1cbf:10fd
1e00/1e94:1e01 1e9b:1e61 1ea0/1efe:1ea1 1f08-1f0f:1f00 1f18-1f1d:1f10 1f28-1f2f:1f20 1f38-1f3f:1f30
1f48-1f4d:1f40 1f59/1f5f:1f51 1f68-1f6f:1f60 1fb8-1fb9:1fb0 1fba-1fbb:1f70 1fbe:3b9 1fc8-1fcb:1f72
1fd8-1fd9:1fd0 1fda-1fdb:1f76 1fe8-1fe9:1fe0 1fea-1feb:1f7a 1fec:1fe5 1ff8-1ff9:1f78 1ffa-1ffb:1f7c
2126:3c9 212a:6b 212b:e5 2132:214e 2160-216f:2170 2183:2184 24b6-24cf:24d0 2c00-2c2e:2c30 2c60:2c61
2c62:26b 2c63:1d7d 2c64:27d 2c67/2c6b:2c68 2c6d:251 2c6e:271 2c6f:250 2c70:252 2c72:2c73 2c75:2c76
2c7e-2c7f:23f 2c80/2ce2:2c81 2ceb/2ced:2cec 2cf2:2cf3 a640/a66c:a641 a680/a69a:a681 a722/a72e:a723
a732/a76e:a733 a779/a77b:a77a a77d:1d79 a77e/a786:a77f a78b:a78c a78d:265 a790/a792:a791
a796/a7a8:a797 a7aa:266 a7ab:25c a7ac:261 a7ad:26c a7ae:26a a7b0:29e a7b1:287 a7b2:29d a7b3:ab53
a7b4/a7be:a7b5 a7c2:a7c3 a7c4:a794 a7c5:282 a7c6:1d8e a7c7/a7c9:a7c8 a7f5:a7f6 ff21-ff3a:ff41
10400-10427:10428 104b0-104d3:104d8 10c80-10cb2:10cc0 118a0-118bf:118c0 16e40-16e5f:16e60
1e900-1e921:1e922 df:73,73 130:69,307 149:2bc,6e 1f0:6a,30c 390:3b9,308,301 3b0:3c5,308,301
587:565,582 1e96:68,331 1e97:74,308 1e98:77,30a 1e99:79,30a 1e9a:61,2be 1e9e:73,73 1f50:3c5,313
1f52:3c5,313,300 1f54:3c5,313,301 1f56:3c5,313,342 1f80:1f00,3b9 1f81:1f01,3b9 1f82:1f02,3b9
1f83:1f03,3b9 1f84:1f04,3b9 1f85:1f05,3b9 1f86:1f06,3b9 1f87:1f07,3b9 1f88:1f00,3b9 1f89:1f01,3b9
1f8a:1f02,3b9 1f8b:1f03,3b9 1f8c:1f04,3b9 1f8d:1f05,3b9 1f8e:1f06,3b9 1f8f:1f07,3b9 1f90:1f20,3b9
1f91:1f21,3b9 1f92:1f22,3b9 1f93:1f23,3b9 1f94:1f24,3b9 1f95:1f25,3b9 1f96:1f26,3b9 1f97:1f27,3b9
1f98:1f20,3b9 1f99:1f21,3b9 1f9a:1f22,3b9 1f9b:1f23,3b9 1f9c:1f24,3b9 1f9d:1f25,3b9 1f9e:1f26,3b9
1f9f:1f27,3b9 1fa0:1f60,3b9 1fa1:1f61,3b9 1fa2:1f62,3b9 1fa3:1f63,3b9 1fa4:1f64,3b9 1fa5:1f65,3b9
1fa6:1f66,3b9 1fa7:1f67,3b9 1fa8:1f60,3b9 1fa9:1f61,3b9 1faa:1f62,3b9 1fab:1f63,3b9 1fac:1f64,3b9
1fad:1f65,3b9 1fae:1f66,3b9 1faf:1f67,3b9 1fb2:1f70,3b9 1fb3:3b1,3b9 1fb4:3ac,3b9 1fb6:3b1,342
1fb7:3b1,342,3b9 1fbc:3b1,3b9 1fc2:1f74,3b9 1fc3:3b7,3b9 1fc4:3ae,3b9 1fc6:3b7,342 1fc7:3b7,342,3b9
1fcc:3b7,3b9 1fd2:3b9,308,300 1fd3:3b9,308,301 1fd6:3b9,342 1fd7:3b9,308,342 1fe2:3c5,308,300
1fe3:3c5,308,301 1fe4:3c1,313 1fe6:3c5,342 1fe7:3c5,308,342 1ff2:1f7c,3b9 1ff3:3c9,3b9 1ff4:3ce,3b9
1ff6:3c9,342 1ff7:3c9,342,3b9 1ffc:3c9,3b9 fb00:66,66 fb01:66,69 fb02:66,6c fb03:66,66,69
fb04:66,66,6c fb05:73,74 fb06:73,74 fb13:574,576 fb14:574,565 fb15:574,56b fb16:57e,576 fb17:574,56d
`;

// src/keys/folding.ts
var MAX_FOLDED_LENGTH = 4096;
var foldedCase;
function readCaseTable() {
  const table = /* @__PURE__ */ new Map();
  const number = (digits) => Number.parseInt(digits, 16);
  for (const entry of CASE_TABLE.trim().split(/\s/)) {
    const [range, result] = entry.split(":");
    const [first, last = first] = range.split(/[-/]/).map(number);
    const [head, ...tail] = result.split(",").map(number);
    for (let point = first; point <= last; point += range.includes("/") ? 2 : 1) {
      table.set(String.fromCodePoint(point), String.fromCodePoint(head + point - first, ...tail));
    }
  }
  return table;
}
function foldLetter(letter) {
  foldedCase ??= readCaseTable();
  return foldedCase.get(letter) ?? letter;
}
function foldText(key, ignoreCase, form) {
  const folds = (ignoreCase || form) && key.length <= MAX_FOLDED_LENGTH;
  const text2 = folds ? strictText(key) : void 0;
  if (text2 === void 0) {
    return key;
  }
  const normalize = (letters) => form ? letters.normalize(form) : letters;
  const normal = normalize(text2);
  return utf8(ignoreCase ? normalize(Array.from(normal, foldLetter).join("")) : normal);
}

// src/keys/punycode.ts
var DIGITS = "abcdefghijklmnopqrstuvwxyz0123456789";
var BASE = 36;
var MOST_THRESHOLD = 26;
var ASCII_END = 128;
function punycode(label) {
  const points = Array.from(label, (letter) => letter.codePointAt(0) ?? 0);
  let encoded = String.fromCharCode(...points.filter((point) => point < ASCII_END));
  const basic = encoded.length;
  encoded += basic > 0 ? "-" : "";
  let done = basic;
  let bias = 72;
  let passed = ASCII_END;
  let delta = 0;
  for (const next of new Set(points.filter((point) => point >= ASCII_END).sort((a, b) => a - b))) {
    delta += (next - passed) * (done + 1);
    for (const point of points) {
      if (point < next) {
        delta++;
      } else if (point === next) {
        encoded += digitsOf(delta, bias);
        bias = adapted(Math.floor(delta / (done === basic ? 700 : 2)), done + 1);
        delta = 0;
        done++;
      }
    }
    delta++;
    passed = next + 1;
  }
  return encoded;
}
function digitsOf(delta, bias) {
  let digits = "";
  for (let k = BASE, rest = delta; ; k += BASE) {
    const threshold = Math.max(1, Math.min(MOST_THRESHOLD, k - bias));
    if (rest < threshold) {
      return digits + DIGITS[rest];
    }
    digits += DIGITS[threshold + (rest - threshold) % (BASE - threshold)];
    rest = Math.floor((rest - threshold) / (BASE - threshold));
  }
}
function adapted(damped, count) {
  let rest = damped + Math.floor(damped / count);
  let bias = 0;
  for (; rest > (BASE - 1) * MOST_THRESHOLD / 2; bias += BASE) {
    rest = Math.floor(rest / (BASE - 1));
  }
  return bias + Math.floor(BASE * rest / (rest + 38));
}

// src/keys/domains.ts
var MAX_LENGTH = 1024;
var DROPPED = rangesOf("ad 34f 180b-180f 200b 2060-2064 fe00-fe0f feff 1bca0-1bca3 e0100-e01ef");
var KEPT = rangesOf(`897-89f 8ca-8d2 c3c 1715 1ac1-1aeb 1c89-1c8a 1dfa 2c2f 2c5f a7c0-a7c1
a7cb-a7f4 10570-105e4 10781-107ba 10d50-10d85 10efa-10eff 10f82-10f85 11070 11382-113d0 11f41-11f42
1611e-1612f 16d63-16d6a 16ea0-16ed3 1ccd6-1ccf9 1e030-1e08f 1e2ae 1e4ec-1e6f5`);
var EACH_DROPPED = new RegExp(`[${DROPPED}]`, "gu");
var EACH_RUN = new RegExp(`[^${KEPT}]+`, "gu");
function canonicalDomain(key) {
  const name = key.length > MAX_LENGTH ? void 0 : strictText(key);
  if (name === void 0) {
    return key;
  }
  const labels = name.replace(EACH_DROPPED, "").replace(EACH_RUN, (run) => Array.from(run.normalize("NFKC"), fold).join("").normalize("NFKC")).split(/[.\u3002]/).map((label) => /[\x80-\uffff]/.test(label) ? `xn--${punycode(label)}` : label);
  while (labels.at(-1) === "") {
    labels.pop();
  }
  return utf8(labels.join("."));
}
function fold(letter) {
  if (letter === "\xDF" || letter === "\u1E9E") {
    return "\xDF";
  }
  const folded = letter === "\u03C2" ? letter : foldLetter(letter);
  const unit = folded.charCodeAt(0);
  if (unit >= 43888 && unit <= 43967) {
    return String.fromCharCode(unit - 43888 + 5024);
  }
  return unit >= 5112 && unit <= 5117 ? String.fromCharCode(unit - 8) : folded;
}
function rangesOf(ranges) {
  return ranges.replace(/(\w+)\s*/g, "\\u{$1}");
}

// src/keys/md4.ts
var BLOCK = 64;
var ROUNDS = [
  {
    mix: (x, y, z) => x & y | ~x & z,
    constant: 0,
    shifts: [3, 7, 11, 19],
    order: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]
  },
  {
    mix: (x, y, z) => x & y | x & z | y & z,
    constant: 1518500249,
    shifts: [3, 5, 9, 13],
    order: [0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15]
  },
  {
    mix: (x, y, z) => x ^ y ^ z,
    constant: 1859775393,
    shifts: [3, 9, 11, 15],
    order: [0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15]
  }
];
function md4(message) {
  const padded = new Uint8Array(Math.ceil((message.length + 9) / BLOCK) * BLOCK);
  padded.set(message);
  padded[message.length] = 128;
  const words = viewOf(padded);
  words.setBigUint64(padded.length - 8, BigInt(message.length) * 8n, true);
  let state = [1732584193, 4023233417, 2562383102, 271733878];
  for (let block = 0; block < padded.length; block += BLOCK) {
    let [a, b, c, d] = state;
    for (const { mix, constant, shifts, order } of ROUNDS) {
      for (const [step, word] of order.entries()) {
        const sum = a + mix(b, c, d) + words.getInt32(block + 4 * word, true) + constant | 0;
        const shift = shifts[step % 4];
        [a, b, c, d] = [d, sum << shift | sum >>> 32 - shift, b, c];
      }
    }
    state = [a, b, c, d].map((word, i) => word + state[i] | 0);
  }
  return Uint8Array.from({ length: 16 }, (_, i) => state[i >> 2] >>> 8 * (i % 4));
}

// src/keys/rule.ts
var FORMS = [void 0, "NFC", "NFD", "NFKC", "NFKD"];
var SPECIAL_RULES = [
  { name: "domain", hashLength: 0, fold: canonicalDomain },
  { name: "sha1", hashLength: 20, fold: sha1 },
  { name: "ntlm", hashLength: 16, fold: ntlm }
];
function readRule(from) {
  const code = from.count("key rule", 0, 1 + SPECIAL_RULES.length);
  const form = FORMS[from.count("normalisation form", 0, code > 1 ? 0 : FORMS.length - 1)];
  return code > 1 ? SPECIAL_RULES[code - 2] : { name: "text", hashLength: 0, fold: (key) => foldText(key, code === 1, form) };
}
function parseHash({ hashLength }, key) {
  if (hashLength === 0) {
    throw new PircsiError("INVALID_INPUT", "this database holds no hashes; leave out `hashed`");
  }
  const digits = text(key);
  if (digits.length !== 2 * hashLength || /[^0-9a-fA-F]/.test(digits)) {
    throw new PircsiError("INVALID_INPUT", `a hashed key must be ${2 * hashLength} hex digits`);
  }
  return unhex(digits);
}
function ntlm(password) {
  const letters = strictText(password);
  const units = letters?.split("").map((unit) => unit.charCodeAt(0)) ?? Array.from(password);
  return md4(Uint8Array.from(units.flatMap((unit) => [unit & 255, unit >> 8])));
}

// src/limits.ts
var DEFAULT_MAX_BYTES = 2 ** 26;
var MAX_PIECES = 2 ** 20;
function limitPieces(count, what) {
  if (count > MAX_PIECES) {
    throw new PircsiError("REFUSED", `a key has more than ${MAX_PIECES} ${what}`);
  }
}

// src/reader.ts
var Reader = class {
  #bytes;
  #subject;
  #position = 0;
  #limit;
  /** Errors call the bytes the subject, as in "the manifest". */
  constructor(bytes, subject) {
    this.#bytes = bytes;
    this.#subject = subject;
    this.#limit = bytes.length;
  }
  get remaining() {
    return this.#limit - this.#position;
  }
  /** Reads a magic and a format version from 1 to the newest, and returns the version. */
  header(magic, newest) {
    if (!equal(this.bytes(magic.length), utf8(magic))) {
      throw this.damaged(`it does not start with ${magic}`);
    }
    const format = this.u8();
    if (format < 1 || format > newest) {
      throw new PircsiError(
        format < 1 ? "FORMAT_TOO_OLD" : "FORMAT_TOO_NEW",
        `${this.#subject} has format version ${format}, and this pircsi reads 1 to ${newest}; ` + (format < 1 ? "no release wrote it" : "upgrade pircsi")
      );
    }
    return format;
  }
  /** Tests the check at the end, and stops later reads short of it. */
  async unseal(length) {
    this.#need(length);
    this.#limit -= length;
    const digest = await sha256(this.#bytes.subarray(0, this.#limit));
    if (!equal(digest.subarray(0, length), this.#bytes.subarray(this.#limit))) {
      throw this.damaged("its checksum does not match");
    }
  }
  u8() {
    this.#need(1);
    return this.#bytes[this.#position++];
  }
  /** Reads a varint, which may be too large for a number. */
  varint() {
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
  count(name, least, most) {
    const value = this.varint();
    if (value < least || value > most) {
      throw this.damaged(`its ${name} is not between ${least} and ${most}`);
    }
    return Number(value);
  }
  /** A view of the next bytes. */
  bytes(length) {
    this.#need(length);
    this.#position += length;
    return this.#bytes.subarray(this.#position - length, this.#position);
  }
  sized() {
    return this.bytes(Number(this.varint()));
  }
  expectEnd() {
    if (this.remaining > 0) {
      throw this.damaged(`${this.remaining} bytes follow its end`);
    }
  }
  damaged(how) {
    return new PircsiError("DAMAGED", `${this.#subject} is damaged: ${how}`);
  }
  #need(length) {
    if (length > this.remaining) {
      throw this.damaged("it is cut short");
    }
  }
};

// src/rows/json-row.ts
var MAX_DEPTH = 1e3;
var SPACE = /[ \t\n\r]*/y;
var LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/y;
var NOT_A_NUMBER = /NaN|[-+]?(?:Infinity|INF)/y;
function readJsonRow(text2) {
  try {
    return new Parser(text2).row();
  } catch (error) {
    if (error instanceof SyntaxError) {
      return void 0;
    }
    throw error;
  }
}
var Parser = class {
  #text;
  #at = 0;
  #pieces = 0;
  constructor(text2) {
    this.#text = text2;
  }
  row() {
    const fields = /* @__PURE__ */ new Map();
    this.#list("{", "}", () => {
      const name = this.#name();
      const json = this.#value(1);
      fields.set(name, json[0] === '"' ? JSON.parse(json) : json);
    });
    if (this.#peek() !== void 0) {
      throw new SyntaxError();
    }
    return fields;
  }
  /** The next value as JSON without white space. */
  #value(depth) {
    const next = this.#peek();
    if (next === '"') {
      return quoted(this.#string());
    }
    if (next !== "{" && next !== "[") {
      return this.#match(LITERAL) ?? quoted(this.#match(NOT_A_NUMBER) ?? fail());
    }
    if (depth >= MAX_DEPTH) {
      fail();
    }
    const close = next === "{" ? "}" : "]";
    let items = "";
    this.#list(next, close, () => {
      items += items && ",";
      items += next === "{" ? `${quoted(this.#name())}:` : "";
      items += this.#value(depth + 1);
    });
    return next + items + close;
  }
  #list(open, close, readItem) {
    this.#expect(open);
    for (let first = true; this.#peek() !== close; first = false) {
      if (!first) {
        this.#expect(",");
      }
      limitPieces(++this.#pieces, "fields");
      readItem();
    }
    this.#at++;
  }
  #name() {
    const name = this.#string();
    this.#expect(":");
    return name;
  }
  #string() {
    this.#expect('"');
    const start = this.#at - 1;
    while (this.#at < this.#text.length && this.#text[this.#at] !== '"') {
      this.#at += this.#text[this.#at] === "\\" ? 2 : 1;
    }
    return JSON.parse(this.#text.slice(start, ++this.#at));
  }
  #expect(mark) {
    if (this.#peek() !== mark) {
      fail();
    }
    this.#at++;
  }
  #peek() {
    this.#match(SPACE);
    return this.#text[this.#at];
  }
  #match(pattern) {
    pattern.lastIndex = this.#at;
    const found = pattern.exec(this.#text)?.[0];
    this.#at += found?.length ?? 0;
    return found;
  }
};
function fail() {
  throw new SyntaxError();
}
function quoted(text2) {
  return JSON.stringify(text2).replace(
    /[\x7f-\x9f\u2028\u2029]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`
  );
}

// src/rows/columns.ts
var MAX_ATTACHMENT_LENGTH = 2 ** 20;
var [JSON_SYNTAX, QUOTED_SYNTAX, PLAIN_SYNTAX] = [0, 1, 2];
async function readColumns(attachment) {
  if (!attachment) {
    return readJsonRow;
  }
  const from = new Reader(attachment, "the list of the table's columns");
  from.header("PIRN", 1);
  await from.unseal(8);
  const syntax = from.count("syntax", JSON_SYNTAX, PLAIN_SYNTAX);
  const delimiter = String.fromCharCode(from.count("delimiter", 0, 65535));
  const length = from.count("number of columns", 0, 2 ** 14);
  const listed = Array.from({ length }, () => text(from.sized()));
  from.expectEnd();
  if (syntax === JSON_SYNTAX) {
    return readJsonRow;
  }
  const nameOf2 = namer(listed);
  return (value) => {
    const fields = split(value, delimiter, syntax === QUOTED_SYNTAX);
    const row = /* @__PURE__ */ new Map();
    for (let column = 0; column < Math.max(fields.length, length); column++) {
      row.set(nameOf2(column), fields[column] ?? "");
    }
    return row;
  };
}
function rowsOf(columns, values) {
  const rows = [];
  let fields = 0;
  for (const value of values) {
    const row = columns(value);
    if (!row) {
      return [];
    }
    fields += row.size;
    limitPieces(fields, "fields");
    rows.push(row);
  }
  return rows;
}
function namer(listed) {
  const names = [];
  const given = /* @__PURE__ */ new Set();
  const taken = new Set(listed);
  return (column) => {
    if (column === names.length) {
      let name = listed[column] ?? "";
      if (name === "" || given.has(name)) {
        name = `${name && `${name}_`}${column + 1}`;
        while (taken.has(name)) {
          name += "_";
        }
        taken.add(name);
      }
      given.add(name);
      names.push(name);
    }
    return names[column];
  };
}
function split(row, delimiter, quoted2) {
  const fields = [];
  const next = (mark, from) => {
    const at = row.indexOf(mark, from);
    return at < 0 ? row.length : at;
  };
  for (let at = 0; at <= row.length; at++) {
    let field = "";
    if (quoted2 && row[at] === '"') {
      let close = next('"', at + 1);
      while (row[close + 1] === '"') {
        close = next('"', close + 2);
      }
      field = row.slice(at + 1, close).replaceAll('""', '"');
      at = close + 1;
    }
    const end = next(delimiter, at);
    limitPieces(fields.push(field + row.slice(at, end)), "fields");
    at = end;
  }
  return fields;
}

// src/shared.ts
var Shared = class {
  #fetch;
  #attempt;
  isReady = false;
  constructor(fetch2) {
    this.#fetch = fetch2;
  }
  async get(signal) {
    signal.throwIfAborted();
    if (!this.#attempt) {
      const control = new AbortController();
      this.#attempt = { result: this.#fetch(control.signal), control, waiting: 0 };
    }
    const attempt = this.#attempt;
    let giveUp = () => {
    };
    attempt.waiting++;
    try {
      const value = await new Promise((resolve, reject) => {
        giveUp = () => reject(signal.reason);
        signal.addEventListener("abort", giveUp);
        attempt.result.then(resolve, reject);
      });
      this.isReady = true;
      return value;
    } finally {
      signal.removeEventListener("abort", giveUp);
      if (--attempt.waiting === 0 && !this.isReady) {
        this.#attempt = void 0;
        attempt.control.abort();
      }
    }
  }
};

// src/schemes/download.ts
function downloadCosts({ recordCount, recordLength }) {
  return { traffic: recordCount * recordLength, scanned: 0, held: recordCount * recordLength };
}
function downloadClient(manifest, transport) {
  const { recordCount, recordLength } = manifest;
  const limit = recordCount * recordLength;
  const read = async (all) => {
    if (all.length !== limit || !equal(await sha256(all), manifest.digest)) {
      throw new PircsiError("DAMAGED", "the records do not match the manifest's digest");
    }
    return all;
  };
  const records = new Shared(
    (signal) => transport.call({ path: `/v1/records/${manifest.tag}`, limit, read }, signal)
  );
  return {
    get isOffline() {
      return records.isReady;
    },
    async fetch(firsts, runLength, signal) {
      const all = await records.get(signal);
      return firsts.map(
        (first) => all.subarray(first * recordLength, (first + runLength) * recordLength)
      );
    }
  };
}

// src/framing.ts
var CHECK_LENGTH = 16;
var HEADER_LENGTH = 5;
function mostQueries({ query, answer }) {
  return Math.max(1, Math.min(64, Math.floor(2 ** 22 / (query + answer))));
}
async function frameRequest(manifest, queries) {
  const content = concat([
    utf8("PIRL"),
    manifest.id,
    varint(manifest.version),
    manifest.digest.subarray(0, 8),
    varint(queries.length),
    ...queries
  ]);
  return concat([content, (await sha256(content)).subarray(0, CHECK_LENGTH)]);
}
function replyLength(lengths, count) {
  return HEADER_LENGTH + lengths.preamble + count * lengths.answer + CHECK_LENGTH;
}
async function readReply(reply, request, lengths, count) {
  const from = new Reader(reply, "the reply");
  if (!equal(from.bytes(HEADER_LENGTH), utf8("PIRA"))) {
    throw from.damaged("it does not start with PIRA, format 1");
  }
  const preamble = from.bytes(lengths.preamble);
  const answers = Array.from({ length: count }, () => from.bytes(lengths.answer));
  const check = from.bytes(CHECK_LENGTH);
  from.expectEnd();
  const digest = await sha256(request.subarray(-CHECK_LENGTH), reply.subarray(0, -CHECK_LENGTH));
  if (!equal(check, digest.subarray(0, CHECK_LENGTH))) {
    throw from.damaged("its checksum does not match");
  }
  return { preamble, answers };
}

// src/lattice/modulus.ts
var D = 2048;
var PRIMES = [33550337, 33538049];
var Q = PRIMES[0] * PRIMES[1];
var Q_BITS = 50;
var INVERSE_Q = 1 / Q;
var ROUNDER = 1.5 * 2 ** 52;
var LIMB = 2 ** 17;
var Q_LOW = Q % LIMB;
var Q_MIDDLE = Q % LIMB ** 2 - Q_LOW;
var Q_HIGH = Q - Q_MIDDLE - Q_LOW;
function reduce(x, p, inverseP) {
  return x - p * (x * inverseP + ROUNDER - ROUNDER);
}
function quotient(x) {
  return Math.floor((x + 0.5) * INVERSE_Q);
}
function modQ(x) {
  return x - Q * quotient(x);
}
function round(x, scale) {
  const scaled = x * scale;
  const guess = Math.floor(scaled * INVERSE_Q + 0.5);
  const rest = scaled - guess * Q_HIGH - guess * Q_MIDDLE - guess * Q_LOW;
  return guess + quotient(rest + (Q - 1) / 2) & scale - 1;
}
function lift(v, scale) {
  const step = Math.floor(Q / scale);
  return v * step + Math.floor(v * (Q - step * scale) / scale + 0.5);
}

// src/lattice/bits.ts
var STEP = 25;
var Packer = class {
  bytes;
  #at = 0;
  #word = 0;
  #waiting = 0;
  constructor(length) {
    this.bytes = new Uint8Array(length);
  }
  put(values, width) {
    for (let i = 0; i < values.length; i++) {
      if (width > STEP) {
        const high = Math.floor(values[i] * 2 ** -STEP);
        this.#step(high | 0, width - STEP);
        this.#step(values[i] - high * 2 ** STEP | 0, STEP);
      } else {
        this.#step(values[i] | 0, width);
      }
    }
    if (this.#waiting > 0) {
      this.bytes[this.#at] = this.#word << 8 - this.#waiting;
    }
  }
  #step(value, width) {
    const word = this.#word << width | value;
    let waiting = this.#waiting + width;
    for (; waiting >= 8; waiting -= 8) {
      this.bytes[this.#at++] = word >>> waiting - 8;
    }
    this.#word = word & 255;
    this.#waiting = waiting;
  }
};
function unpack(bytes, width) {
  const values = new Float64Array(Math.floor(8 * bytes.length / width));
  for (let i = 0, at = 0, word = 0, waiting = 0; i < values.length; i++) {
    for (; waiting < width; waiting += 8) {
      word = word << 8 | bytes[at++];
    }
    waiting -= width;
    values[i] = word >>> waiting & (1 << width) - 1;
  }
  return values;
}

// src/lattice/transform.ts
var Transform = class {
  #p;
  /** Powers of a root of order 2d, by their bit-reversed exponents. */
  #roots = new Float64Array(D);
  #inverseD;
  constructor(p) {
    this.#p = p;
    let root = 1;
    for (let base = 2; power(root, D, p) !== -1; base++) {
      root = power(base, (p - 1) / (2 * D), p);
    }
    this.#roots[0] = 1;
    for (let count = 1; count < D; count *= 2) {
      const factor = power(root, D / (2 * count), p);
      for (let i = 0; i < count; i++) {
        this.#roots[count + i] = reduce(this.#roots[i] * factor, p, 1 / p);
      }
    }
    this.#inverseD = power(D, p - 2, p);
  }
  /** The slots of a polynomial whose coefficients have up to 52 bits. */
  forward(coefficients) {
    const p = this.#p;
    const inverseP = 1 / p;
    const roots = this.#roots;
    const values = new Float64Array(D);
    for (let i = 0; i < D; i++) {
      values[i] = reduce(coefficients[i], p, inverseP);
    }
    for (let count = 1, half = D >> 1; count < D; count <<= 1, half >>= 1) {
      for (let block = 0, at = 0; block < count; block++, at += half) {
        const root = roots[count + block];
        for (const end = at + half; at < end; at++) {
          const kept = values[at];
          const turned = reduce(values[at + half] * root, p, inverseP);
          values[at] = kept + turned;
          values[at + half] = kept - turned;
        }
      }
    }
    return values;
  }
  /** The slots that `multiply` wants of its second factor: reduced, and divided by d. */
  factor(coefficients) {
    const p = this.#p;
    const slots = this.forward(coefficients);
    for (let i = 0; i < D; i++) {
      slots[i] = reduce(slots[i] * this.#inverseD, p, 1 / p);
    }
    return slots;
  }
  /** Writes the coefficients of a product into `values`. */
  multiply(slots, factor, values) {
    const p = this.#p;
    const inverseP = 1 / p;
    const roots = this.#roots;
    for (let i = 0; i < D; i++) {
      values[i] = reduce(slots[i] * factor[i], p, inverseP);
    }
    for (let count = D >> 1, half = 1; count >= 1; count >>= 1, half <<= 1) {
      for (let block = 0, at = 0; block < count; block++, at += half) {
        const root = roots[2 * count - 1 - block];
        for (const end = at + half; at < end; at++) {
          const left = values[at];
          const right = values[at + half];
          values[at] = reduce(left + right, p, inverseP);
          values[at + half] = reduce((right - left) * root, p, inverseP);
        }
      }
    }
  }
};
function power(base, exponent, p) {
  let result = 1;
  let square = reduce(base, p, 1 / p);
  for (let rest = exponent; rest > 0; rest >>>= 1) {
    result = rest & 1 ? reduce(result * square, p, 1 / p) : result;
    square = reduce(square * square, p, 1 / p);
  }
  return result;
}

// src/lattice/ring.ts
var [P0, P1] = PRIMES;
var transforms;
function eachPrime() {
  transforms ??= PRIMES.map((p) => new Transform(p));
  return transforms;
}
function slotsOf(coefficients) {
  return eachPrime().map((transform) => transform.forward(coefficients));
}
var Multiplier = class {
  #factor;
  #products = PRIMES.map(() => new Float64Array(D));
  #inverseP0 = power(P0, P1 - 2, P1);
  constructor(coefficients) {
    this.#factor = eachPrime().map((transform) => transform.factor(coefficients));
  }
  /** The product's centred coefficients, in an array that the next call overwrites. */
  times(slots) {
    for (const [i, transform] of eachPrime().entries()) {
      transform.multiply(slots[i], this.#factor[i], this.#products[i]);
    }
    const [low, high] = this.#products;
    const inverseP0 = this.#inverseP0;
    for (let i = 0; i < D; i++) {
      low[i] += P0 * reduce((high[i] - low[i]) * inverseP0, P1, 1 / P1);
    }
    return low;
  }
  forget() {
    for (const values of [...this.#factor, ...this.#products]) {
      values.fill(0);
    }
  }
};
function substituted(s, exponent) {
  const image = new Float64Array(D);
  for (let i = 0; i < D; i++) {
    const degree = i * exponent;
    image[degree % D] = degree & D ? -s[i] : s[i];
  }
  return image;
}

// src/lattice/sampler.ts
var TABLE = `
0ff52b4064a1f258 2e5a25d4026fff6d 489ae2682e3db9bb 5d2bc20de6f95105 6bc8694a862fcdce
7532d898e9d195d9 7ab396c980f5facb 7d9e4e8f6717ea70 7f054956150a592b 7fa1ce99f8dbf691
7fdfb3f00a8f3398 7ff5e6f7c97d68d8 7ffd1f95b372bd35 7fff40f7f7aedc63 7fffd2e62d057ef0
7ffff6503aaa2874 7ffffe1bab99a743 7fffffaa0140ce52 7ffffff21f8a3a77 7ffffffdf72301f4
7fffffffba9fd472 7ffffffff79b78ce 7fffffffff13f6f9 7fffffffffe87489 7ffffffffffdde23
7fffffffffffd31f 7ffffffffffffca6 7fffffffffffffc5 7ffffffffffffffc
`;
var LIMB_MASK = 2 ** 21 - 1;
var LIMBS = Int32Array.from(
  TABLE.trim().split(/\s/).flatMap((entry) => [0n, 21n, 42n].map((shift) => BigInt(`0x${entry}`) >> shift)),
  (limb) => Number(BigInt.asUintN(21, limb))
);
function drawSmall(count) {
  const random = crypto.getRandomValues(new Uint8Array(8 * count));
  const words = new DataView(random.buffer);
  const values = new Float64Array(count);
  const limbs = LIMBS;
  for (let i = 0; i < count; i++) {
    const upper = words.getInt32(8 * i);
    const lower = words.getInt32(8 * i + 4);
    const low = lower & LIMB_MASK;
    const middle = (upper << 11 | lower >>> 21) & LIMB_MASK;
    const high = upper >>> 10 & LIMB_MASK;
    let size = 0;
    for (let at = 0; at < limbs.length; at += 3) {
      const borrow = middle - limbs[at + 1] + (low - limbs[at] >> 31) >> 31;
      size += 1 + (high - limbs[at + 2] + borrow >> 31);
    }
    const sign = upper >> 31;
    values[i] = (size ^ sign) - sign;
  }
  random.fill(0);
  return values;
}

// src/lattice/shape.ts
var MASK_BITS = 20;
var BODY_BITS = 12;
var MAX_STREAM_LENGTH = 2 ** 42;
var MAX_ROWS = 2 ** 22;
var MAX_GROUPS = 1024;
function shapeOf(count, length, perKey) {
  const total = count * length;
  const run = Math.max(1, Math.min(perKey, count));
  const mostGroups = Math.min(MAX_GROUPS, 1 + Math.floor(total / 2 ** 25));
  let best;
  for (let groups = 1; groups <= mostGroups && total <= MAX_STREAM_LENGTH; groups++) {
    const width = groups * D;
    const overlapping = (Math.floor(width / length) - run + 1) * length;
    const touched = Math.ceil((width - gcd(width, length) + run * length) / width);
    const ways = [
      [overlapping, 1],
      [width, touched]
    ];
    for (const [stride, queries] of ways.filter(([stride2]) => stride2 >= 1)) {
      const windows = 1 + Math.ceil(Math.max(0, total - width) / stride);
      for (let bands = 1; bands * groups <= mostGroups; bands++) {
        const rows = Math.ceil(windows / bands);
        const shape = sized(width, stride, Math.min(windows, queries), rows, bands);
        if (rows <= MAX_ROWS && (!best || price(shape) < price(best))) {
          best = shape;
        }
      }
    }
  }
  return best;
}
function sized(width, stride, queriesPerLookup, rows, bands) {
  let rowBits = 16;
  for (let room = 1; 13 * rows > room; room *= 4) {
    rowBits++;
  }
  return {
    width,
    stride,
    queriesPerLookup,
    rows,
    bands,
    rowBits,
    query: 2 * D * Q_BITS / 8 + Math.ceil(rows * rowBits / 8),
    answer: bands * width * BODY_BITS / 8,
    preamble: bands * width * MASK_BITS / 8
  };
}
function price({ queriesPerLookup, query, answer, preamble, width }) {
  return queriesPerLookup * (query + answer) + preamble + 4 * width;
}
function gcd(a, b) {
  return b === 0 ? a : gcd(b, a % b);
}

// src/lattice/query.ts
var KEY_EXPONENTS = [5, 2 * D - 1];
var KEY_SCALE = 2 ** 25;
var DELTA = Math.floor(Q / 256);
function publicCount({ rows }) {
  return KEY_EXPONENTS.length + Math.ceil(rows / D);
}
var Query = class {
  bytes;
  #shape;
  #band;
  #secret;
  constructor(shape, publics2, window) {
    const s = drawSmall(D);
    this.#shape = shape;
    this.#band = Math.floor(window / shape.rows);
    this.#secret = new Multiplier(s);
    const out = new Packer(shape.query);
    for (const [i, exponent] of KEY_EXPONENTS.entries()) {
      out.put(keyOf(this.#secret.times(publics2[i]), substituted(s, exponent)), Q_BITS);
    }
    const row = window - this.#band * shape.rows;
    for (let from = 0; from < shape.rows; from += D) {
      const pad = this.#secret.times(publics2[KEY_EXPONENTS.length + from / D]);
      const count = Math.min(D, shape.rows - from);
      out.put(selectorOf(pad, count, row - from, 2 ** shape.rowBits), shape.rowBits);
    }
    s.fill(0);
    this.bytes = out.bytes;
  }
  /** Writes the window's bytes. Any reply of the right length decodes to something. */
  decode(preamble, answer, window) {
    const groups = this.#shape.width / D;
    for (let i = 0; i < groups; i++) {
      const group = this.#band * groups + i;
      const pad = this.#secret.times(slotsOf(lifted(preamble, group, MASK_BITS)));
      const body = lifted(answer, group, BODY_BITS);
      for (let column = 0; column < D; column++) {
        window[i * D + column] = round(modQ(body[column] - pad[column]), 256) + 128;
      }
    }
  }
  forget() {
    this.#secret.forget();
  }
};
function keyOf(pad, image) {
  const values = drawSmall(D);
  for (let i = 0; i < D; i++) {
    values[i] = modQ(pad[i] + KEY_SCALE * image[i] + values[i]);
  }
  image.fill(0);
  return values;
}
function selectorOf(pad, count, wanted, scale) {
  const values = drawSmall(count);
  for (let i = 0; i < count; i++) {
    const isWanted = ~(i - wanted | wanted - i) >>> 31;
    values[i] = round(modQ(pad[i] + values[i] + DELTA * isWanted), scale);
  }
  return values;
}
function lifted(packed, group, bits) {
  const length = D * bits / 8;
  const values = unpack(packed.subarray(group * length, (group + 1) * length), bits);
  const scale = 2 ** bits;
  for (let i = 0; i < D; i++) {
    values[i] = lift(values[i], scale);
  }
  return values;
}

// src/lattice/public.ts
var KEY = "pircsi lattice 1";
var HIGH_MASK = 2 ** (Q_BITS - 32) - 1;
var SPARE_WORDS = 64;
async function publicPolynomial(i) {
  const key = await crypto.subtle.importKey("raw", utf8(KEY), "AES-CTR", false, ["encrypt"]);
  const counter = new DataView(new ArrayBuffer(16));
  counter.setUint32(4, i);
  const coefficients = new Float64Array(D);
  for (let filled = 0, block = 0; filled < D; block += (D + SPARE_WORDS) / 2) {
    counter.setUint32(12, block);
    const zeros = new Uint8Array(8 * (D + SPARE_WORDS));
    const cipher = { name: "AES-CTR", counter, length: 64 };
    const stream = new DataView(await crypto.subtle.encrypt(cipher, key, zeros));
    filled = fill(coefficients, filled, stream);
  }
  return coefficients;
}
function fill(coefficients, from, stream) {
  let filled = from;
  for (let at = 0; at < stream.byteLength && filled < D; at += 8) {
    const value = (stream.getUint32(at) & HIGH_MASK) * 2 ** 32 + stream.getUint32(at + 4);
    if (value < Q) {
      coefficients[filled++] = value;
    }
  }
  return filled;
}

// src/lattice/runs.ts
var publics = [];
async function fetchRuns(shape, offsets, length, ask) {
  const { width, stride, queriesPerLookup } = shape;
  const lastStart = shape.bands * shape.rows - queriesPerLookup;
  const starts = offsets.map((offset) => Math.min(Math.floor(offset / stride), lastStart));
  const windows = starts.flatMap(
    (start) => Array.from({ length: queriesPerLookup }, (_, i) => start + i)
  );
  const slots = await publicSlots(publicCount(shape));
  const decoded = new Uint8Array(windows.length * width);
  for (let from = 0; from < windows.length; from += mostQueries(shape)) {
    const batch = windows.slice(from, from + mostQueries(shape));
    const queries = batch.map((window) => new Query(shape, slots, window));
    try {
      const { preamble, answers } = await ask(queries.map((query) => query.bytes));
      for (const [i, query] of queries.entries()) {
        query.decode(preamble, answers[i], decoded.subarray((from + i) * width));
      }
    } finally {
      for (const query of queries) {
        query.forget();
      }
    }
  }
  return offsets.map((offset, i) => {
    const at = i * queriesPerLookup * width + offset - starts[i] * stride;
    return decoded.subarray(at, at + length);
  });
}
function publicSlots(count) {
  while (publics.length < count) {
    publics.push(publicPolynomial(publics.length).then(slotsOf));
  }
  return Promise.all(publics.slice(0, count));
}

// src/schemes/lattice.ts
var SLOTS_BYTES = PRIMES.length * D * Float64Array.BYTES_PER_ELEMENT;
var shapes = /* @__PURE__ */ new WeakMap();
function shapeFor(manifest) {
  const { recordCount, recordLength, layout } = manifest;
  const shape = shapes.get(manifest) ?? shapeOf(recordCount, recordLength, layout.keys?.recordsPerKey ?? 1);
  if (!shape) {
    throw new PircsiError("REFUSED", "the database is too large for lattice");
  }
  shapes.set(manifest, shape);
  return shape;
}
function latticeCosts(manifest, runs) {
  const shape = shapeFor(manifest);
  const queries = runs * shape.queriesPerLookup;
  const perRequest = Math.min(queries, mostQueries(shape));
  const perQuery = shape.query + shape.answer;
  return {
    traffic: queries * perQuery + Math.ceil(queries / perRequest) * shape.preamble,
    scanned: queries * manifest.recordCount * manifest.recordLength,
    held: queries * shape.width + perRequest * (perQuery + 2 * SLOTS_BYTES) + shape.preamble + publicCount(shape) * SLOTS_BYTES
  };
}
function latticeClient(manifest, transport) {
  const shape = shapeFor(manifest);
  const ask = async (queries, signal) => {
    const body = await frameRequest(manifest, queries);
    const limit = replyLength(shape, queries.length);
    const read = (reply) => readReply(reply, body, shape, queries.length);
    return transport.call({ path: "/v1/schemes/lattice/answer", body, limit, read }, signal);
  };
  return {
    isOffline: false,
    fetch: (firsts, runLength, signal) => fetchRuns(
      shape,
      firsts.map((first) => first * manifest.recordLength),
      runLength * manifest.recordLength,
      (queries) => ask(queries, signal)
    )
  };
}

// src/schemes/choice.ts
var SCHEMES = {
  download: { costs: downloadCosts, connect: downloadClient },
  lattice: { costs: latticeCosts, connect: latticeClient }
};
var SCANNED_PER_SENT = 200;
var FREE_TO_HOLD = 2 ** 26;
function checkScheme(scheme) {
  if (scheme !== "auto" && !Object.hasOwn(SCHEMES, scheme)) {
    throw new PircsiError("INVALID_INPUT", "the scheme must be auto, lattice or download");
  }
  return scheme;
}
function cheapest(schemes, manifest, lookups) {
  const price2 = (name) => {
    const { traffic, scanned, held } = SCHEMES[name].costs(manifest, lookups);
    return traffic + scanned / SCANNED_PER_SENT + Math.max(0, held - FREE_TO_HOLD);
  };
  return schemes.reduce((best, name) => price2(name) < price2(best) ? name : best);
}

// src/lookups.ts
var Lookups = class {
  #versions;
  #scheme;
  constructor(versions, scheme) {
    this.#versions = versions;
    this.#scheme = scheme;
  }
  get description() {
    return this.#versions.description;
  }
  async find(key, options) {
    return (await this.findAll([key], options))[0];
  }
  async findAll(keys, options = {}) {
    const asked = listOf(keys).map(bytesOf);
    return this.#fetch(options, {
      count: asked.length,
      runLength: (manifest) => keysOf(manifest).recordsPerKey,
      demands: (manifest, columns) => Promise.all(asked.map((key) => demandFor(key, keysOf(manifest), columns, options.hashed)))
    });
  }
  async get(index, options) {
    return (await this.getAll([index], options))[0];
  }
  async getAll(indices, options = {}) {
    const asked = listOf(indices);
    if (!asked.every((index) => Number.isInteger(index) && index >= 0)) {
      throw invalid("an index must be a whole number, from 0");
    }
    return this.#fetch(options, {
      count: asked.length,
      runLength: () => 1,
      demands: async (manifest) => asked.map((index) => demandAt(index, manifest))
    });
  }
  async #fetch(options, wish) {
    const { scheme = this.#scheme, signal = new AbortController().signal } = options;
    signal.throwIfAborted();
    return wish.count === 0 ? [] : this.#versions.fetch(wish, checkScheme(scheme), signal);
  }
};
function demandAt(index, { recordCount, layout }) {
  const read = async (run) => {
    if (index >= recordCount) {
      throw invalid(`an index must be a whole number from 0 to ${recordCount - 1}`);
    }
    return (await layout.content(index, run)).slice();
  };
  return { first: Math.min(index, recordCount - 1), read };
}
async function demandFor(key, index, columns, hashed = false) {
  const folded = hashed ? parseHash(index.rule, key) : await index.rule.fold(key);
  const { first, read } = await index.locate(key, folded);
  return { first, read: async (run) => resultOf(await read(run), columns) };
}
function resultOf(match, columns) {
  const values = match.values.map(text);
  const rows = columns ? rowsOf(columns, values) : [];
  return {
    found: values.length > 0,
    values,
    bytes: match.values.map((value) => value.slice()),
    rows: rows.map((row) => Object.fromEntries(row)),
    columns: [...new Set(rows.flatMap((row) => [...row.keys()]))],
    count: match.count
  };
}
function keysOf({ layout }) {
  if (!layout.keys) {
    throw invalid("this database has no keys; look up by index");
  }
  return layout.keys;
}
function listOf(items) {
  if (typeof items !== "object" || !items?.[Symbol.iterator]) {
    throw invalid("findAll and getAll take a list");
  }
  return [...items];
}
function bytesOf(key) {
  if (typeof key === "string" && !/\p{Cs}/u.test(key)) {
    return utf8(key);
  }
  if (ArrayBuffer.isView(key) && key[Symbol.toStringTag] === "Uint8Array") {
    return Uint8Array.from(key);
  }
  throw invalid("a key must be a Uint8Array, or a string with no lone surrogate");
}
function invalid(message) {
  return new PircsiError("INVALID_INPUT", message);
}

// src/layouts/seals.ts
var SEAL_LENGTH = 8;
function nameOf(shape, foldedKey) {
  return sha256(shape.id, [0], foldedKey);
}
async function unsealed(shape, index, sealed) {
  const content = sealed.subarray(0, -SEAL_LENGTH);
  const seal = await sha256(shape.id, [1], u32(index), content);
  if (!equal(seal.subarray(0, SEAL_LENGTH), sealed.subarray(-SEAL_LENGTH))) {
    throw wrongAnswer("fails its check");
  }
  return content;
}
function unsealedRun(shape, first, run) {
  const length = shape.recordLength;
  return Promise.all(
    Array.from(
      { length: run.length / length },
      (_, i) => unsealed(shape, first + i, run.subarray(i * length, (i + 1) * length))
    )
  );
}
function wrongAnswer(how) {
  return new PircsiError("WRONG_ANSWER", `a fetched record ${how}; the server answered wrongly`);
}

// src/layouts/files.ts
var NAME_PART = 32 + SEAL_LENGTH;
var FRAMING = 4 + SEAL_LENGTH + NAME_PART;
function readFiles(from, shape) {
  if (shape.recordLength < FRAMING) {
    throw from.damaged("its records are too short to hold files");
  }
  const rule = readRule(from);
  const locator = readLocator(from);
  const keyCount = from.count("file count", 0, shape.recordCount);
  async function content(index, record) {
    const padded = await unsealed(shape, index, record.subarray(0, -NAME_PART));
    const length = viewOf(padded).getUint32(0);
    if (length > shape.recordLength - FRAMING) {
      throw wrongAnswer("is malformed");
    }
    return padded.subarray(4, 4 + length);
  }
  async function locate(_key, folded) {
    const name = await nameOf(shape, folded);
    const first = locator(name) % shape.recordCount;
    const read = async (record) => {
      const file = await content(first, record);
      const tail = await unsealed(shape, first, record.subarray(-NAME_PART - SEAL_LENGTH));
      return { values: equal(tail.subarray(SEAL_LENGTH), name) ? [file] : [] };
    };
    return { first, read };
  }
  return {
    kind: "files",
    content,
    keys: { keyCount, recordsPerKey: 1, rule, falseFoundChance: 0, locate }
  };
}
function readLocator(from) {
  const third = from.count("locator's shard size", 1, 4096);
  const width = from.count("locator's cell width", 1, 4);
  const shardLength = 1 + 3 * third * width;
  const shards = from.count("locator's shard count", 1, Math.floor(from.remaining / shardLength));
  const table = from.bytes(shards * shardLength);
  return (name) => {
    const words = viewOf(name);
    const shard = Number(BigInt(words.getUint32(0)) * BigInt(shards) >> 32n) * shardLength;
    const bits = splitMix(words.getBigUint64(8), table[shard]);
    let value = 0;
    for (let i = 0; i < 3; i++) {
      const piece = Number(bits >> BigInt(21 * i) & 0x1fffffn);
      const cell = i * third + Math.floor(piece * third / 2 ** 21);
      for (let byte = 0; byte < width; byte++) {
        value ^= table[shard + 1 + cell * width + byte] << 8 * byte;
      }
    }
    return value >>> 0;
  };
}
function splitMix(word, seed) {
  let x = BigInt.asUintN(64, word + BigInt(seed) * 0x9e3779b97f4a7c15n);
  x = BigInt.asUintN(64, (x ^ x >> 30n) * 0xbf58476d1ce4e5b9n);
  x = BigInt.asUintN(64, (x ^ x >> 27n) * 0x94d049bb133111ebn);
  return x ^ x >> 31n;
}

// src/layouts/bit-codes.ts
var BitCodes = class {
  #bytes;
  #position = 0;
  constructor(bytes) {
    this.#bytes = bytes;
  }
  bit() {
    const at = this.#position++;
    if (at >= 8 * this.#bytes.length) {
      throw wrongAnswer("is malformed");
    }
    return this.#bytes[at >>> 3] >> 7 - (at & 7) & 1;
  }
  number(width) {
    let value = 0n;
    for (let left = width; left > 0; left -= 30) {
      const step = Math.min(left, 30);
      let piece = 0;
      for (let i = 0; i < step; i++) {
        piece = piece << 1 | this.bit();
      }
      value = value << BigInt(step) | BigInt(piece);
    }
    return value;
  }
  /** Reads an exponential Golomb code. The caller checks the number's range. */
  code(order) {
    let zeros = 0;
    while (this.bit() === 0) {
      if (++zeros > 64 - order) {
        throw wrongAnswer("is malformed");
      }
    }
    return ((1n << BigInt(zeros)) - 1n << BigInt(order)) + this.number(zeros + order);
  }
};

// src/layouts/layout.ts
function mostRecordsPerKey({ recordCount, recordLength }) {
  return Math.min(recordCount, 4096, Math.floor(2 ** 28 / recordLength));
}

// src/layouts/fingerprints.ts
var LEAST_RECORD_LENGTH = 64;
var SAFETY_BITS = 32;
var NAME_BITS = 128;
function readFingerprints(from, shape) {
  if (shape.recordLength < LEAST_RECORD_LENGTH) {
    throw from.damaged("its records are too short to hold fingerprints");
  }
  const rule = readRule(from);
  const bits = from.count("fingerprint's length", SAFETY_BITS + 1, 64);
  const gapOrder = from.count("order of gaps", 1, bits - 1);
  const coding = { bits, gapOrder, countOrder: from.count("order of counts", 0, 62) };
  const keyCount = from.count("number of keys", 0, shape.recordCount * shape.recordLength);
  const shortCount = from.count("number of short entries", 0, 2 ** (bits - SAFETY_BITS));
  const homes = from.count("number of homes", 1, shape.recordCount);
  const recordsPerKey = from.count("number of records a key", 1, mostRecordsPerKey(shape));
  async function locate(key, folded) {
    const name = await nameOf(shape, folded);
    const home = Number(BigInt(viewOf(name).getUint32(0)) * BigInt(homes) >> 32n);
    const first = Math.min(home, shape.recordCount - recordsPerKey);
    const read = async (run) => {
      const entry = entryFor(name, await unsealedRun(shape, first, run), coding);
      if (!entry || entry.removed) {
        return { values: [] };
      }
      return { values: [key], ...entry.count !== void 0 && { count: Number(entry.count) } };
    };
    return { first, read };
  }
  return {
    kind: "set",
    content: (index, record) => unsealed(shape, index, record),
    keys: { keyCount, recordsPerKey, rule, falseFoundChance: shortCount / 2 ** bits, locate }
  };
}
function entryFor(name, records, coding) {
  const whole = BigInt(`0x${hex(name.subarray(0, NAME_BITS / 8))}`);
  const fingerprint = whole >> BigInt(NAME_BITS - coding.bits);
  const rest = BigInt.asUintN(NAME_BITS - coding.bits, whole);
  let short;
  let named;
  for (const record of records) {
    for (const entry of entriesOf(record, coding)) {
      if (entry.fingerprint === fingerprint && entry.rest === void 0) {
        short = entry;
      } else if (entry.fingerprint === fingerprint && entry.rest === rest) {
        named ??= entry;
      }
    }
  }
  return named ?? short;
}
function* entriesOf(record, { bits, gapOrder, countOrder }) {
  const codes = new BitCodes(record.subarray(4));
  let fingerprint = 0n;
  for (let left = viewOf(record).getUint32(0); left > 0; left--) {
    fingerprint += codes.code(gapOrder);
    const rest = codes.bit() ? codes.number(NAME_BITS - bits) : void 0;
    const removed = rest !== void 0 && codes.bit() === 1;
    const count = countOrder > 0 && !removed ? codes.code(countOrder) : void 0;
    if (fingerprint >> BigInt(bits) || (count ?? 0n) >> 63n) {
      throw wrongAnswer("is malformed");
    }
    yield { fingerprint, rest, removed, count };
  }
}

// src/layouts/keyed.ts
var KINDS = ["set", "table", "files"];
var PAYLOAD_OFFSET = 4;
var MAX_ENTRY_LENGTH = 2 ** 28;
function readKeyed(from, shape) {
  const kind = KINDS[from.count("kind", 0, KINDS.length - 1)];
  const rule = readRule(from);
  const keyCount = from.varint();
  const span = from.varint();
  const payload = BigInt(shape.recordLength - PAYLOAD_OFFSET - SEAL_LENGTH);
  const streamLength = BigInt(shape.recordCount) * payload;
  if (span < 1 || span > streamLength || keyCount > streamLength) {
    throw from.damaged("its keys do not fit in its records");
  }
  const recordsPerKey = from.count("number of records a key", 1, mostRecordsPerKey(shape));
  async function locate(_key, folded) {
    const hash = viewOf(await nameOf(shape, folded)).getBigUint64(0) >> 24n;
    const home = hash * span >> 40n;
    const first = Math.min(Number(home / payload), shape.recordCount - recordsPerKey);
    const read = async (run) => {
      const values = [];
      for (const entry of entriesOf2(await unsealedRun(shape, first, run), kind === "set")) {
        if (equal(await rule.fold(entry.key), folded)) {
          limitPieces(values.push(entry.value), "values");
        }
      }
      return { values };
    };
    return { first, read };
  }
  return {
    kind,
    content: (index, record) => unsealed(shape, index, record),
    keys: { keyCount: Number(keyCount), recordsPerKey, rule, falseFoundChance: 0, locate }
  };
}
function* entriesOf2(records, isSet) {
  const stream = streamFromFirstEntry(records);
  let at = 0;
  const length = () => {
    let value = 0;
    for (let shift = 0; shift < 63 && value <= MAX_ENTRY_LENGTH; shift += 7) {
      const byte = stream[at++] ?? 0;
      value += (byte & 127) * 2 ** shift;
      if (byte < 128 && value <= MAX_ENTRY_LENGTH) {
        return value;
      }
    }
    throw wrongAnswer("is malformed");
  };
  while (at < stream.length) {
    const valueLength = length() - 1;
    if (valueLength < 0) {
      continue;
    }
    const keyOffset = isSet ? 0 : length();
    const keyEnd = keyOffset + (isSet ? valueLength : length());
    const end = at + Math.max(valueLength, keyEnd);
    if (end > stream.length) {
      return;
    }
    const body = stream.subarray(at, end);
    at = end;
    yield { key: body.subarray(keyOffset, keyEnd), value: body.subarray(0, valueLength) };
  }
}
function streamFromFirstEntry(records) {
  const payloads = records.map((record) => record.subarray(PAYLOAD_OFFSET));
  const payload = payloads[0].length;
  let skipped = 0;
  for (let i = 0; i < records.length && skipped === i * payload; i++) {
    const continued = viewOf(records[i]).getUint32(0);
    if (continued > payload) {
      throw wrongAnswer("is malformed");
    }
    skipped += continued;
  }
  return concat(payloads).subarray(skipped);
}

// src/layouts/verbatim.ts
function readVerbatim(from, shape) {
  const lastLength = from.count("last record's length", 0, shape.recordLength);
  return {
    kind: "records",
    content: async (index, record) => index === shape.recordCount - 1 ? record.subarray(0, lastLength) : record
  };
}

// src/manifest.ts
var MAX_MANIFEST_LENGTH = 2 ** 24;
var LAYOUTS = [readVerbatim, readKeyed, readFiles, readFingerprints];
async function readManifest(bytes) {
  const from = new Reader(bytes, "the manifest");
  const format = from.header("PIRM", 2);
  await from.unseal(8);
  const id = from.bytes(16);
  const version = from.varint();
  if (version < 1) {
    throw from.damaged("its database version is 0");
  }
  const recordCount = from.count("record count", 1, 2 ** 30);
  const shape = { id, recordCount, recordLength: from.count("record length", 1, 2 ** 26) };
  const digest = from.bytes(32);
  const readLayout = LAYOUTS[from.u8()];
  if (!readLayout) {
    throw from.damaged("its layout is of an unknown type");
  }
  const layout = readLayout(from, shape);
  from.expectEnd();
  const rule = layout.keys?.rule;
  const hasFingerprints = readLayout === readFingerprints;
  if (rule?.hashLength && !hasFingerprints) {
    throw from.damaged("its key rule needs fingerprints");
  }
  if (format !== (hasFingerprints || rule?.name === "domain" ? 2 : 1)) {
    throw from.damaged("its layout does not belong to its format version");
  }
  const tag = `${hex(id)}-${version}-${hex(digest.subarray(0, 8))}`;
  return { ...shape, version, digest, tag, layout };
}

// src/documents.ts
function fetchOffer(transport, signal) {
  const read = async (bytes, headers) => ({
    manifest: await readManifest(bytes),
    latticeTag: headers.get("Pircsi-Schemes")?.match(/(?:^|,)\s*lattice=([^\s,;]*)/)?.[1]
  });
  return transport.call({ path: "/v1/manifest", limit: MAX_MANIFEST_LENGTH, read }, signal);
}
function fetchLatticeManifest(transport, signal) {
  const path = "/v1/schemes/lattice/manifest";
  return transport.call({ path, limit: MAX_MANIFEST_LENGTH, read: readManifest }, signal);
}
async function fetchColumns(transport, manifest, signal) {
  if (manifest.layout.kind !== "table") {
    return void 0;
  }
  const path = `/v1/attachments/${manifest.tag}/columns`;
  const missing = () => readColumns(void 0);
  return transport.call({ path, limit: MAX_ATTACHMENT_LENGTH, read: readColumns, missing }, signal);
}

// src/http/retries.ts
var FIRST_PAUSE_MS = 50;
var LONGEST_PAUSE_MS = 1e3;
var LONGEST_TIMER_MS = 2 ** 31 - 1;
var Fault = class extends Error {
  /** How long the server asked to be left alone. */
  retryAfterMs;
  constructor(message, retryAfterMs2 = 0) {
    super(message);
    this.retryAfterMs = retryAfterMs2;
  }
};
var Doubt = class extends Fault {
  error;
  constructor(error) {
    super(error.message);
    this.error = error;
  }
};
async function retrying(server, patienceMs, signal, attempt) {
  let deadline;
  let previous;
  for (let backoff = FIRST_PAUSE_MS; ; backoff = Math.min(2 * backoff, LONGEST_PAUSE_MS)) {
    signal.throwIfAborted();
    try {
      return await attempt();
    } catch (fault) {
      signal.throwIfAborted();
      if (!(fault instanceof Fault)) {
        throw fault;
      }
      deadline ??= performance.now() + patienceMs;
      const pause = Math.max(backoff, fault.retryAfterMs);
      const tooLate = performance.now() + pause > deadline;
      if (fault instanceof Doubt && (tooLate || fault.message === previous)) {
        throw fault.error;
      }
      if (tooLate) {
        throw new PircsiError(
          "UNAVAILABLE",
          `no intact reply from ${server} (${fault.message}); try again later`
        );
      }
      previous = fault.message;
      await sleep(pause, signal);
    }
  }
}
function sleep(ms, signal) {
  return new Promise((resolve) => {
    const wake = () => {
      clearTimeout(timer);
      signal.removeEventListener("abort", wake);
      resolve();
    };
    const timer = setTimeout(wake, Math.min(ms, LONGEST_TIMER_MS));
    signal.addEventListener("abort", wake);
  });
}

// src/http/refusals.ts
var Stale = class extends Error {
};
function codeOf(reply) {
  return reply.headers.get("Pircsi-Error");
}
function refusalOf(reply, body, server, hasToken) {
  const { status, headers } = reply;
  const code = codeOf(reply);
  const says = body.trim().replace(/[^ -~]/g, "?").slice(0, 200);
  const error = (reason, what) => new PircsiError(reason, `${server} ${what}`, status || void 0);
  const unauthorized = error(
    "REFUSED",
    hasToken ? "does not accept the token; ask its operator for the current one" : "needs a token; ask its operator for one"
  );
  switch (`${status} ${code}`) {
    case "409 stale":
      return new Stale();
    case "401 unauthorized":
      return unauthorized;
    case "404 wrong-database":
      return error("WRONG_DATABASE", "now holds another database; connect again");
    case "404 no-route":
      return error("INVALID_INPUT", "has no such database or scheme; check the URL's path");
    case "400 malformed":
    case "405 wrong-method":
    case "413 too-large":
      return error("REFUSED", `refused the request: ${says}`);
  }
  if (code || status >= 500 || status === 408 || status === 429) {
    return new Fault(code && says || `HTTP status ${status}`, retryAfterMs(headers));
  }
  if (status === 401 || status === 403) {
    return new Doubt(unauthorized);
  }
  if (status === 413) {
    return new Doubt(error("REFUSED", "is behind a proxy that limits uploads; raise that limit"));
  }
  const redirects = reply.type === "opaqueredirect" || status >= 300 && status < 400;
  return new Doubt(
    error(
      "INVALID_INPUT",
      redirects ? "redirects elsewhere; give the server's own URL" : `is not a pircsi server (HTTP status ${status}); check the URL`
    )
  );
}
function retryAfterMs(headers) {
  const value = headers.get("Retry-After") ?? "";
  return (/^\d+$/.test(value) ? Number(value) * 1e3 : Date.parse(value) - Date.now()) || 0;
}

// src/http/body.ts
async function readBody(response, limit, onChunk) {
  let buffer = new Uint8Array();
  let filled = 0;
  const chunks = response.body?.getReader();
  while (chunks) {
    const { value: chunk } = await chunks.read();
    if (!chunk) {
      break;
    }
    onChunk(chunk.length);
    const kept = chunk.subarray(0, limit - filled);
    if (filled + kept.length > buffer.length) {
      const larger = new Uint8Array(Math.min(limit, 2 * (filled + kept.length)));
      larger.set(buffer);
      buffer = larger;
    }
    buffer.set(kept, filled);
    filled += kept.length;
    if (kept.length < chunk.length) {
      await chunks.cancel();
      break;
    }
  }
  return buffer.subarray(0, filled);
}

// src/http/transport.ts
var DEFAULT_PATIENCE_MS = 1e4;
var LEAST_SILENCE_MS = 3e4;
var MOST_SILENCE_MS = 864e5;
var BYTES_PER_EXTRA_MS = 100;
var MAX_REFUSAL_LENGTH = 1024;
var Transport = class {
  #base;
  #options;
  #patience;
  constructor(url, options) {
    this.#base = baseOf(url);
    this.#options = options;
    this.#patience = options.patienceMs ?? DEFAULT_PATIENCE_MS;
    if (!(this.#patience >= 0)) {
      throw new PircsiError("INVALID_INPUT", "patienceMs must be 0 or more");
    }
    if (options.token !== void 0 && !/^[!-~]+$/.test(options.token)) {
      throw new PircsiError("INVALID_INPUT", "a token must be printable ASCII, with no spaces");
    }
  }
  call(call, signal) {
    return retrying(this.#base, this.#patience, signal, async () => {
      const { response, body } = await this.#exchange(call, signal);
      if (!isSuccess(response)) {
        const isMissing = response.status === 404 && codeOf(response) === "no-route";
        if (isMissing && call.missing) {
          return call.missing();
        }
        const refusal = refusalOf(response, text(body), this.#base, !!this.#options.token);
        const cannotBeStale = refusal instanceof Stale && call.path === "/v1/manifest";
        throw cannotBeStale ? new Fault("the reply does not belong to the request") : refusal;
      }
      try {
        return await call.read(body, response.headers);
      } catch (error) {
        const damaged = error instanceof PircsiError && error.reason === "DAMAGED";
        throw damaged ? new Fault(error.message) : error;
      }
    });
  }
  async #exchange(call, signal) {
    const { token, onExchange, fetch: send = fetch } = this.#options;
    const attempt = new AbortController();
    const stop = () => attempt.abort();
    const silence = Math.min(Math.max(LEAST_SILENCE_MS, this.#patience), MOST_SILENCE_MS);
    let timer = setTimeout(stop, silence + (call.body?.length ?? 0) / BYTES_PER_EXTRA_MS);
    let received = 0;
    signal.addEventListener("abort", stop);
    try {
      const response = await send(this.#base + call.path, {
        method: call.body ? "POST" : "GET",
        body: call.body ?? null,
        headers: {
          ...call.body && { "Content-Type": "application/octet-stream" },
          ...token && { Authorization: `Bearer ${token}` }
        },
        // A redirect would hand the token and the query to a host that the user never named.
        redirect: "manual",
        cache: "no-store",
        referrerPolicy: "no-referrer",
        signal: attempt.signal
      });
      const limit = isSuccess(response) ? call.limit : MAX_REFUSAL_LENGTH;
      const body = await readBody(response, limit, (length) => {
        received += length;
        clearTimeout(timer);
        timer = setTimeout(stop, silence);
      });
      if (received > limit && isSuccess(response)) {
        throw new Fault("the reply is too long");
      }
      return { response, body };
    } catch (error) {
      throw error instanceof Fault ? error : new Fault(attempt.signal.aborted ? "it fell silent" : this.#whyUnreachable(error));
    } finally {
      clearTimeout(timer);
      signal.removeEventListener("abort", stop);
      onExchange?.({ path: call.path, sent: call.body?.slice() ?? new Uint8Array(), received });
    }
  }
  /** Node names the cause. A browser hides it, and reports a refused origin in the same way. */
  #whyUnreachable(error) {
    const code = error?.cause?.code;
    if (typeof code === "string") {
      return `the connection failed: ${code}`;
    }
    const origin = globalThis.location?.origin;
    return origin && origin !== new URL(this.#base).origin ? `the connection failed, or the server lacks --allow-origin ${origin}` : "the connection failed";
  }
};
function isSuccess(response) {
  return response.status === 200 && !response.headers.get("Content-Type")?.startsWith("text/html");
}
function baseOf(address) {
  let url;
  try {
    url = new URL(address, globalThis.location?.href);
  } catch {
  }
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new PircsiError("INVALID_INPUT", "the server's URL must start with https:// or http://");
  }
  if (url.username || url.password || url.search || url.hash) {
    throw new PircsiError("INVALID_INPUT", "the server's URL can have no user, query or fragment");
  }
  return url.origin + url.pathname.replace(/\/$/, "");
}

// src/versions.ts
var ATTEMPTS = 4;
var Versions = class _Versions {
  #transport;
  #maxBytes;
  #sessions = /* @__PURE__ */ new Map();
  #offer;
  #lastUsed;
  /** Made since the offer's version appeared. */
  #lookups = 0;
  static async connect(url, options) {
    const { maxBytes = DEFAULT_MAX_BYTES, signal = new AbortController().signal } = options;
    if (!(maxBytes > 0)) {
      throw new PircsiError("INVALID_INPUT", "maxBytes must be more than 0");
    }
    const transport = new Transport(url, options);
    return new _Versions(transport, await fetchOffer(transport, signal), maxBytes);
  }
  constructor(transport, offer, maxBytes) {
    this.#transport = transport;
    this.#offer = offer;
    this.#lastUsed = offer.manifest;
    this.#maxBytes = maxBytes;
  }
  get description() {
    const { id, version, recordCount, recordLength, layout } = this.#lastUsed;
    return {
      id: hex(id),
      version: Number(version),
      kind: layout.kind,
      recordCount,
      recordLength,
      keyCount: layout.keys?.keyCount ?? 0,
      keyRule: layout.keys?.rule.name ?? "text",
      falseFoundChance: layout.keys?.falseFoundChance ?? 0,
      schemes: this.#offered()
    };
  }
  async fetch(wish, scheme, signal) {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      try {
        const session = await this.#sessionFor(wish, scheme, signal, attempt > 0);
        return await this.#fetchFrom(session, wish, signal);
      } catch (error) {
        if (!(error instanceof Stale)) {
          throw error;
        }
      }
    }
    throw new PircsiError("UNAVAILABLE", "the database keeps changing; try again later");
  }
  async #fetchFrom(session, wish, signal) {
    const { manifest, client } = session;
    const demands = await wish.demands(manifest, await session.columns.get(signal));
    const firsts = demands.map((demand) => demand.first);
    const runs = await client.fetch(firsts, wish.runLength(manifest), signal);
    this.#lastUsed = manifest;
    this.#lookups += wish.count;
    const results = [];
    for (const [i, demand] of demands.entries()) {
      results.push(await demand.read(runs[i]));
      signal.throwIfAborted();
    }
    return results;
  }
  async #sessionFor(wish, scheme, signal, wasStale) {
    if (wasStale || this.#sessions.get(this.#choose(wish, scheme))?.client.isOffline) {
      await this.#refresh(signal, wasStale);
    }
    const name = this.#choose(wish, scheme);
    let session = this.#sessions.get(name);
    const { manifest, latticeTag } = this.#offer;
    const tag = name === "lattice" ? latticeTag : manifest.tag;
    if (!session || session.manifest.tag !== tag) {
      const answered = tag === manifest.tag ? manifest : this.#sameDatabase(await fetchLatticeManifest(this.#transport, signal));
      session = this.#open(name, answered);
    }
    const held = this.#held(name, session.manifest, wish);
    if (held > this.#maxBytes) {
      throw new PircsiError(
        "REFUSED",
        `this call would hold ${held} bytes with ${name}, which is more than maxBytes; ` + (name === "download" ? "serve with --scheme lattice" : "look up less at once") + ", or raise the limit"
      );
    }
    return session;
  }
  #open(name, manifest) {
    const session = {
      manifest,
      columns: new Shared((signal) => fetchColumns(this.#transport, manifest, signal)),
      client: SCHEMES[name].connect(manifest, this.#transport)
    };
    this.#sessions.set(name, session);
    if (name === "lattice") {
      this.#offer = { ...this.#offer, latticeTag: manifest.tag };
    }
    return session;
  }
  #choose(wish, scheme) {
    const offered = this.#offered();
    if (scheme !== "auto") {
      if (!offered.includes(scheme)) {
        throw new PircsiError("REFUSED", `the server was not started with --scheme ${scheme}`);
      }
      return scheme;
    }
    const { manifest } = this.#offer;
    const fitting = offered.filter((name) => this.#held(name, manifest, wish) <= this.#maxBytes);
    return cheapest(fitting.length > 0 ? fitting : offered, manifest, this.#lookups + wish.count);
  }
  #held(name, manifest, wish) {
    return SCHEMES[name].costs(manifest, wish.count).held;
  }
  #offered() {
    return this.#offer.latticeTag === void 0 ? ["download"] : ["download", "lattice"];
  }
  async #refresh(signal, wasStale) {
    const offer = await fetchOffer(this.#transport, signal);
    const { version, tag } = this.#sameDatabase(offer.manifest);
    if (!wasStale && version < this.#offer.manifest.version) {
      return;
    }
    if (tag !== this.#offer.manifest.tag) {
      this.#sessions.delete("download");
      this.#lookups = 0;
    }
    this.#offer = offer;
  }
  #sameDatabase(manifest) {
    if (!equal(manifest.id, this.#lastUsed.id)) {
      throw new PircsiError(
        "WRONG_DATABASE",
        "the server now holds another database; connect again"
      );
    }
    return manifest;
  }
};

// src/index.ts
async function connect(url, options = {}) {
  requireWebCrypto();
  const scheme = checkScheme(options.scheme ?? "auto");
  return new Lookups(await Versions.connect(url, options), scheme);
}
export {
  PircsiError,
  connect
};
