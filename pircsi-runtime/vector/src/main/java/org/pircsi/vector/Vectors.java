package org.pircsi.vector;

import jdk.incubator.vector.ByteVector;

/** Tells providers whether to offer their kernels. It loads without the incubator module. */
public final class Vectors {
  /** Narrower vectors gain too little over what the compiler makes of the plain loops. */
  private static final int MIN_BYTES = 32;

  private Vectors() {}

  /** Whether the JVM has the Vector API on, and the processor has vectors worth using. */
  public static boolean available() {
    return ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
        && Processor.vectorBytes() >= MIN_BYTES;
  }

  private static final class Processor {
    static int vectorBytes() {
      return ByteVector.SPECIES_PREFERRED.length();
    }
  }
}
