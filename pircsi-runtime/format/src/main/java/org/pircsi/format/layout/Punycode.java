package org.pircsi.format.layout;

/** The encoder of RFC 3492, which the JDK has but offers only together with IDNA2003's mapping. */
final class Punycode {
  private static final String DIGITS = "abcdefghijklmnopqrstuvwxyz0123456789";
  private static final int BASE = 36;
  private static final int LEAST_THRESHOLD = 1;
  private static final int MOST_THRESHOLD = 26;
  private static final int SKEW = 38;
  private static final int DAMP = 700;
  private static final int FIRST_BIAS = 72;
  private static final int ASCII_END = 0x80;

  private Punycode() {}

  static String encode(String label) {
    int[] points = label.codePoints().toArray();
    StringBuilder out = new StringBuilder();
    label.chars().filter(c -> c < ASCII_END).forEach(out::appendCodePoint);
    int basic = out.length();
    if (basic > 0) {
      out.append('-');
    }
    int done = basic;
    int bias = FIRST_BIAS;
    int passed = ASCII_END;
    long delta = 0;
    for (int next : label.codePoints().filter(c -> c >= ASCII_END).distinct().sorted().toArray()) {
      delta += (long) (next - passed) * (done + 1);
      for (int point : points) {
        if (point < next) {
          delta++;
        } else if (point == next) {
          appendNumber(out, delta, bias);
          bias = adapted(delta / (done == basic ? DAMP : 2), done + 1);
          delta = 0;
          done++;
        }
      }
      delta++;
      passed = next + 1;
    }
    return out.toString();
  }

  private static void appendNumber(StringBuilder out, long number, int bias) {
    long rest = number;
    for (int k = BASE; ; k += BASE) {
      int threshold = Math.max(LEAST_THRESHOLD, Math.min(MOST_THRESHOLD, k - bias));
      if (rest < threshold) {
        out.append(DIGITS.charAt((int) rest));
        return;
      }
      out.append(DIGITS.charAt((int) (threshold + (rest - threshold) % (BASE - threshold))));
      rest = (rest - threshold) / (BASE - threshold);
    }
  }

  private static int adapted(long damped, int count) {
    long rest = damped + damped / count;
    int bias = 0;
    for (; rest > (BASE - LEAST_THRESHOLD) * MOST_THRESHOLD / 2; bias += BASE) {
      rest /= BASE - LEAST_THRESHOLD;
    }
    return bias + (int) ((BASE - LEAST_THRESHOLD + 1) * rest / (rest + SKEW));
  }
}
