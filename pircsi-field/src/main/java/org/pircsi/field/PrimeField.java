package org.pircsi.field;

/** The integers modulo a prime. It needs no tables, so it costs nothing to make. */
final class PrimeField extends FiniteField {
  PrimeField(int prime) {
    super(prime);
  }

  @Override
  public int add(int a, int b) {
    int sum = a + b;
    return sum < order() ? sum : sum - order();
  }

  @Override
  public int negate(int a) {
    return a == 0 ? 0 : order() - a;
  }

  @Override
  public int multiply(int a, int b) {
    // The product of two elements can pass 2^31, but not 2^32.
    return Integer.remainderUnsigned(a * b, order());
  }

  /** Raises to the power p-2, by Fermat's little theorem. */
  @Override
  int inverseOfNonZero(int a) {
    int result = 1;
    int square = a;
    for (int exponent = order() - 2; exponent > 0; exponent >>= 1) {
      if ((exponent & 1) != 0) {
        result = multiply(result, square);
      }
      square = multiply(square, square);
    }
    return result;
  }
}
