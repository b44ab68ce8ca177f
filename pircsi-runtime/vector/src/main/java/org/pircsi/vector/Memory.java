package org.pircsi.vector;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Vector loads straight from a buffer, mapped or not. JDK 17 loads from a {@code ByteBuffer} and
 * JDK 25 only from a {@code MemorySegment}, which Java 17 source cannot name. Constant method
 * handles bridge the two, and the compiler inlines them away.
 */
public final class Memory {
  private static final MethodHandle VIEW;
  private static final MethodHandle LOAD;

  static {
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    try {
      boolean segments = Runtime.version().feature() >= 19;
      Class<?> source =
          segments ? Class.forName("java.lang.foreign.MemorySegment") : ByteBuffer.class;
      MethodHandle view =
          segments
              ? lookup.findStatic(source, "ofBuffer", methodType(source, Buffer.class))
              : MethodHandles.identity(source);
      MethodHandle load =
          lookup.findStatic(
              ByteVector.class,
              segments ? "fromMemorySegment" : "fromByteBuffer",
              methodType(
                  ByteVector.class,
                  VectorSpecies.class,
                  source,
                  segments ? long.class : int.class,
                  ByteOrder.class));
      load = MethodHandles.insertArguments(load, 3, ByteOrder.LITTLE_ENDIAN);
      load = MethodHandles.insertArguments(load, 0, ByteVector.SPECIES_PREFERRED);
      VIEW = view.asType(methodType(Object.class, ByteBuffer.class));
      LOAD = load.asType(methodType(ByteVector.class, Object.class, int.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this JDK's Vector API is unknown; run without its module", e);
    }
  }

  private Memory() {}

  /** What {@link #load} reads a buffer through. The buffer's position must be 0. */
  public static Object view(ByteBuffer buffer) {
    try {
      return VIEW.invokeExact(buffer);
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  /** The widest vector of bytes at an offset in a view. Bounds are checked. */
  public static ByteVector load(Object view, int offset) {
    try {
      return (ByteVector) LOAD.invokeExact(view, offset);
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }
}
