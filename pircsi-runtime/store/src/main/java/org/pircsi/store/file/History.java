package org.pircsi.store.file;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.pircsi.format.layout.Shape;
import org.pircsi.format.manifest.Difference;

/** The encoded differences that lead to a version, oldest first. Immutable. */
public final class History {
  public static final History NONE = new History(List.of());

  /** The most steps kept. */
  public static final int MAX_STEPS = 256;

  private static final long LEAST_ROOM = 1 << 20;
  private static final long MOST_ROOM = 1 << 30;

  private final List<ByteBuffer> steps;

  History(List<ByteBuffer> steps) {
    this.steps = List.copyOf(steps);
  }

  /** The bytes kept in all. Past half of the records, a new sync is about as cheap. */
  public static long room(Shape shape) {
    return Math.min(MOST_ROOM, Math.max(LEAST_ROOM, shape.byteCount() / 2));
  }

  /** The bytes that one step may have. */
  public static long roomForOneStep(Shape shape) {
    return Math.min(Difference.MAX_LENGTH, room(shape));
  }

  /** Adds the newest step, and drops the oldest ones that no longer fit. */
  public History plus(byte[] step, Shape shape) {
    List<ByteBuffer> kept = new ArrayList<>(steps);
    kept.add(ByteBuffer.wrap(step));
    long bytes = kept.stream().mapToLong(ByteBuffer::remaining).sum();
    while (kept.size() > MAX_STEPS || bytes > room(shape)) {
      bytes -= kept.remove(0).remaining();
    }
    return new History(kept);
  }

  public int size() {
    return steps.size();
  }

  /** New views of the encoded differences, oldest first. */
  public List<ByteBuffer> steps() {
    return steps.stream().map(ByteBuffer::asReadOnlyBuffer).toList();
  }

  ByteBuffer step(int number) {
    return steps.get(number).asReadOnlyBuffer();
  }
}
