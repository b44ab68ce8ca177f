package org.pircsi.api;

import org.pircsi.api.algebra.Field;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.algebra.Query;

/** GF(7), since the API's tests run before any field is built. */
public final class Mod7 implements Field {
  public static final Field FIELD = new Mod7();

  @Override
  public int order() {
    return 7;
  }

  @Override
  public int add(int a, int b) {
    return (a + b) % 7;
  }

  @Override
  public int negate(int a) {
    return (7 - a) % 7;
  }

  @Override
  public int multiply(int a, int b) {
    return a * b % 7;
  }

  @Override
  public int inverse(int a) {
    return a * a * a * a * a % 7;
  }

  @Override
  public byte[] evaluate(Query query, Messages messages) {
    throw new UnsupportedOperationException("these tests touch no message");
  }
}
