import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;

/**
 * Prints a made-up corpus as Have I Been Pwned's downloader writes it: SHA-1 and count, CRLF, and
 * no last line end. Among the hashes are those of "present-1" to "present-1000", and "present-N"
 * has the count 37 N^2. Usage: {@code java MadeUpHashes.java COUNT sorted|unsorted}, for a COUNT
 * over 1,000.
 */
final class MadeUpHashes {
  private static final int PASSWORDS = 1000;
  private static final int HASH_LENGTH = 20;
  private static final int LONGEST_LINE = 64;
  private static final byte[] DIGITS = "0123456789ABCDEF".getBytes(US_ASCII);

  private final OutputStream out = new FileOutputStream(FileDescriptor.out);
  private final byte[] buffer = new byte[1 << 16];
  private int length;
  private boolean started;

  public static void main(String[] arguments) throws Exception {
    long others = Long.parseLong(arguments[0]) - PASSWORDS;
    boolean sorted = arguments[1].equals("sorted");
    Deque<Map.Entry<byte[], Long>> known = new ArrayDeque<>(passwords().entrySet());
    SplittableRandom random = new SplittableRandom(1);
    MadeUpHashes corpus = new MadeUpHashes();
    ByteBuffer hash = ByteBuffer.allocate(HASH_LENGTH);
    long step = Long.divideUnsigned(-1, Math.max(2, others));
    for (long line = 0; line < others; line++) {
      long start = sorted ? line * step + random.nextLong(step) : random.nextLong();
      hash.clear().putLong(start).putLong(random.nextLong()).putInt(random.nextInt());
      while (!known.isEmpty() && Arrays.compareUnsigned(known.peek().getKey(), hash.array()) < 0) {
        corpus.print(known.peek().getKey(), known.remove().getValue());
      }
      corpus.print(hash.array(), count(random));
    }
    for (Map.Entry<byte[], Long> password : known) {
      corpus.print(password.getKey(), password.getValue());
    }
    corpus.flush();
  }

  private static Map<byte[], Long> passwords() throws Exception {
    Map<byte[], Long> counts = new TreeMap<>(Arrays::compareUnsigned);
    for (long n = 1; n <= PASSWORDS; n++) {
      byte[] password = ("present-" + n).getBytes(US_ASCII);
      counts.put(MessageDigest.getInstance("SHA-1").digest(password), 37 * n * n);
    }
    return counts;
  }

  /** Half are below 4, one in 500 is over 1,000, and the largest are 50 million. */
  private static long count(SplittableRandom random) {
    return Math.min(50_000_000, (long) (2 / (1 - random.nextDouble())) - random.nextInt(2));
  }

  private void print(byte[] hash, long count) throws IOException {
    if (length > buffer.length - LONGEST_LINE) {
      flush();
    }
    if (started) {
      buffer[length++] = '\r';
      buffer[length++] = '\n';
    }
    started = true;
    for (byte next : hash) {
      buffer[length++] = DIGITS[(next >> 4) & 15];
      buffer[length++] = DIGITS[next & 15];
    }
    buffer[length++] = ':';
    printNumber(count);
  }

  private void printNumber(long number) {
    if (number >= 10) {
      printNumber(number / 10);
    }
    buffer[length++] = DIGITS[(int) (number % 10)];
  }

  private void flush() throws IOException {
    out.write(buffer, 0, length);
    length = 0;
  }
}
