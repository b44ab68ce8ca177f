const DIGITS = "abcdefghijklmnopqrstuvwxyz0123456789";
const BASE = 36;
const MOST_THRESHOLD = 26;
const ASCII_END = 0x80;

/** The encoder of RFC 3492. */
export function punycode(label: string): string {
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

function digitsOf(delta: number, bias: number): string {
  let digits = "";
  for (let k = BASE, rest = delta; ; k += BASE) {
    const threshold = Math.max(1, Math.min(MOST_THRESHOLD, k - bias));
    if (rest < threshold) {
      return digits + DIGITS[rest];
    }
    digits += DIGITS[threshold + ((rest - threshold) % (BASE - threshold))];
    rest = Math.floor((rest - threshold) / (BASE - threshold));
  }
}

function adapted(damped: number, count: number): number {
  let rest = damped + Math.floor(damped / count);
  let bias = 0;
  for (; rest > ((BASE - 1) * MOST_THRESHOLD) / 2; bias += BASE) {
    rest = Math.floor(rest / (BASE - 1));
  }
  return bias + Math.floor((BASE * rest) / (rest + 38));
}
