package org.pircsi.wallet.hint;

import java.util.Arrays;

/**
 * One piece of coded side information. Its support is what the wallet's key expands to for its
 * number, plus the extra indices that redraws added. An extra is <i>owed</i> until the record
 * arrives and is added to the value.
 */
public final class Hint {
  private static final int[] NONE = {};

  private final int number;
  private final long[] value;
  private int[] extras;
  private int paid;

  public Hint(int number, long[] value) {
    this(number, value, NONE);
  }

  public Hint(int number, long[] value, int[] paidExtras) {
    this.number = number;
    this.value = value;
    this.extras = paidExtras;
    this.paid = paidExtras.length;
  }

  public int number() {
    return number;
  }

  /** The live array, which folding adds to. */
  public long[] value() {
    return value;
  }

  /** Every extra index, oldest first. The caller must not change the array. */
  public int[] extras() {
    return extras;
  }

  /** How many of the first extras the value includes. */
  public int paidExtras() {
    return paid;
  }

  void owe(int index) {
    extras = Arrays.copyOf(extras, extras.length + 1);
    extras[extras.length - 1] = index;
  }

  /** Adds the record of the oldest owed extra. */
  public void pay(long[] record) {
    Words.add(value, record);
    paid++;
  }
}
