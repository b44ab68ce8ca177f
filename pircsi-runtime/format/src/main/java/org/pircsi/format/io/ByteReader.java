package org.pircsi.format.io;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;

/**
 * Reads untrusted bytes. Every read is checked against what is left, so a false size costs no
 * memory, and every fault is a {@link PircsiException} that names the subject.
 */
public final class ByteReader {
  private final byte[] bytes;
  private final String subject;
  private int position;
  private int limit;

  /** Reads an array; errors call it the subject, as in "the wallet my.wallet". */
  public ByteReader(byte[] bytes, String subject) {
    this.bytes = bytes;
    this.subject = subject;
    this.limit = bytes.length;
  }

  /** Reads a magic and a version from 1 to the newest, and returns the version. */
  public int header(String magic, int newestVersion) {
    byte[] expected = magic.getBytes(US_ASCII);
    if (remaining() < expected.length || !Arrays.equals(bytes(expected.length), expected)) {
      throw new PircsiException(
          Reason.DAMAGED,
          subject + " is damaged or is something else: it does not start with " + magic);
    }
    int version = u8();
    if (version < 1 || version > newestVersion) {
      throw new PircsiException(
          version < 1 ? Reason.FORMAT_TOO_OLD : Reason.FORMAT_TOO_NEW,
          subject
              + " has format version "
              + version
              + ", and this pircsi reads 1 to "
              + newestVersion
              + (version < 1 ? "; no release wrote it" : "; upgrade pircsi"));
    }
    return version;
  }

  /** Checks what {@link ByteWriter#seal} appended, and stops later reads short of it. */
  public ByteReader unseal(int checkLength) {
    need(checkLength);
    int end = limit - checkLength;
    if (!Arrays.equals(Sha256.of(bytes, 0, end), 0, checkLength, bytes, end, limit)) {
      throw damaged("its checksum does not match");
    }
    limit = end;
    return this;
  }

  public int u8() {
    need(1);
    return bytes[position++] & 0xFF;
  }

  public int i32() {
    return (u8() << 24) | (u8() << 16) | (u8() << 8) | u8();
  }

  public long i64() {
    return ((long) i32() << 32) | Integer.toUnsignedLong(i32());
  }

  public long varint() {
    long value = 0;
    for (int shift = 0; shift < 63; shift += 7) {
      int next = u8();
      value |= (long) (next & 0x7F) << shift;
      if (next < 0x80) {
        return value;
      }
    }
    throw damaged("a number is too long");
  }

  /** Reads a varint that must lie in a range. The value may be secret, so errors leave it out. */
  public int count(String name, int least, int most) {
    long value = varint();
    if (value < least || value > most) {
      throw damaged("its " + name + " is not between " + least + " and " + most);
    }
    return (int) value;
  }

  public byte[] bytes(int length) {
    need(length);
    position += length;
    return Arrays.copyOfRange(bytes, position - length, position);
  }

  public byte[] sized() {
    long length = varint();
    need(length);
    return bytes((int) length);
  }

  public String text() {
    return new String(sized(), UTF_8);
  }

  public int remaining() {
    return limit - position;
  }

  public void expectEnd() {
    if (remaining() > 0) {
      throw damaged(remaining() + " bytes follow its end");
    }
  }

  public PircsiException damaged(String how) {
    return new PircsiException(Reason.DAMAGED, subject + " is damaged: " + how);
  }

  private void need(long length) {
    if (length < 0 || length > remaining()) {
      throw damaged("it is cut short");
    }
  }
}
