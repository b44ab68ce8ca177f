package org.pircsi.format.io;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** Writes what {@link ByteReader} reads: big-endian integers, LEB128 varints and sized bytes. */
public final class ByteWriter {
  private byte[] bytes;
  private int size;

  public ByteWriter() {
    this(64);
  }

  public ByteWriter(int expectedSize) {
    bytes = new byte[expectedSize];
  }

  /** Starts a format: its magic in ASCII, then its version in one byte. */
  public ByteWriter header(String magic, int version) {
    return bytes(magic.getBytes(US_ASCII)).u8(version);
  }

  public ByteWriter u8(int value) {
    makeRoom(1);
    bytes[size++] = (byte) value;
    return this;
  }

  public ByteWriter i32(int value) {
    return u8(value >>> 24).u8(value >>> 16).u8(value >>> 8).u8(value);
  }

  public ByteWriter i64(long value) {
    return i32((int) (value >>> 32)).i32((int) value);
  }

  /** Writes a non-negative number seven bits a byte, low bits first. */
  public ByteWriter varint(long value) {
    long rest = value;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      u8((int) rest | 0x80);
    }
    return u8((int) rest);
  }

  public ByteWriter bytes(byte[] value) {
    return bytes(value, 0, value.length);
  }

  public ByteWriter bytes(byte[] value, int offset, int length) {
    makeRoom(length);
    System.arraycopy(value, offset, bytes, size, length);
    size += length;
    return this;
  }

  /** Writes a varint length, then the bytes. */
  public ByteWriter sized(byte[] value) {
    return varint(value.length).bytes(value);
  }

  public ByteWriter text(String value) {
    return sized(value.getBytes(UTF_8));
  }

  /** Appends the first bytes of the SHA-256 of everything written so far. */
  public ByteWriter seal(int checkLength) {
    return bytes(Sha256.of(bytes, 0, size), 0, checkLength);
  }

  public int size() {
    return size;
  }

  public byte[] toByteArray() {
    return Arrays.copyOf(bytes, size);
  }

  private void makeRoom(int more) {
    if (more > bytes.length - size) {
      int doubled = (int) Math.min(Integer.MAX_VALUE - 8, 2L * bytes.length);
      bytes = Arrays.copyOf(bytes, Math.max(Math.addExact(size, more), doubled));
    }
  }
}
