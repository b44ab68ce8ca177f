package org.pircsi.api.algebra;

import java.util.Arrays;
import org.pircsi.api.error.PircsiException;

/**
 * The shape of coded side information: a support S in ascending order, with a non-zero coefficient
 * for each index. Both are secret, so {@code toString} shows neither. Immutable.
 */
public final class Combination {
  private final Field field;
  private final int[] support;
  private final char[] coefficients;

  private Combination(Field field, int[] support, char[] coefficients) {
    this.field = field;
    this.support = support;
    this.coefficients = coefficients;
  }

  /**
   * {@return the combination of the given terms}
   *
   * @param field the field of the coefficients
   * @param support distinct indices, in any order
   * @param coefficients a non-zero element for each index, in the same order
   */
  public static Combination of(Field field, int[] support, int[] coefficients) {
    if (support.length != coefficients.length) {
      throw PircsiException.invalid(
          "there are %d indices but %d coefficients; give one coefficient for each index",
          support.length, coefficients.length);
    }
    int order = field.order();
    char[] narrow = new char[support.length];
    boolean ascending = true;
    for (int term = 0; term < support.length; term++) {
      if (support[term] < 0) {
        throw PircsiException.invalid("term %d has a negative index; indices start at 0", term + 1);
      }
      if (coefficients[term] <= 0 || coefficients[term] >= order) {
        throw PircsiException.invalid(
            "term %d has %s; use 1 to %d over GF(%d), or leave the term out",
            term + 1,
            coefficients[term] == 0 ? "a zero coefficient" : "a coefficient outside the field",
            order - 1,
            order);
      }
      narrow[term] = (char) coefficients[term];
      ascending &= term == 0 || support[term - 1] < support[term];
    }
    int[] indices = support.clone();
    if (!ascending) {
      Terms.sort(indices, narrow, 0, indices.length);
      for (int term = 1; term < indices.length; term++) {
        if (indices[term - 1] == indices[term]) {
          throw PircsiException.invalid("the support has a repeated index; list each index once");
        }
      }
    }
    return new Combination(field, indices, narrow);
  }

  /** {@return the field of the coefficients} */
  public Field field() {
    return field;
  }

  /** {@return M, the number of terms} */
  public int size() {
    return support.length;
  }

  /**
   * {@return the index of a term}
   *
   * @param term from 0 to M-1, in ascending order of index
   */
  public int index(int term) {
    return support[term];
  }

  /**
   * {@return the coefficient of a term}
   *
   * @param term from 0 to M-1, in ascending order of index
   */
  public int coefficient(int term) {
    return coefficients[term];
  }

  /**
   * {@return the term that has an index, or -1 if there is none}
   *
   * @param index a message's index
   */
  public int termOf(int index) {
    return Math.max(-1, Arrays.binarySearch(support, index));
  }

  /**
   * {@return whether the support holds an index}
   *
   * @param index a message's index
   */
  public boolean contains(int index) {
    return termOf(index) >= 0;
  }

  /** {@return a copy of the support, ascending} */
  public int[] support() {
    return support.clone();
  }

  @Override
  public String toString() {
    return "Combination[secret]";
  }
}
