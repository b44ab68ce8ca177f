package org.pircsi.field.kernel;

import java.util.List;

/**
 * JDK 17's compiler does not inline a method whose signature names a class that is not loaded.
 * Every buffer access calls such methods, and nothing loads those classes for certain. So in some
 * runs, by chance, each word that a kernel read would cost two calls, and the kernel twice the
 * time.
 */
final class BufferInlining {
  private static final List<String> CLASSES =
      List.of(
          "jdk.internal.misc.ScopedMemoryAccess$Scope",
          "jdk.internal.access.foreign.MemorySegmentProxy");

  private BufferInlining() {}

  /** Loads the classes, without using them. */
  static void enable() {
    for (String name : CLASSES) {
      // Later JDKs have no such class, and then this returns null.
      Class.forName(Object.class.getModule(), name);
    }
  }
}
