package org.pircsi.format.layout;

import java.util.List;

/** A list of passwords as a caller sees it who has hashed them already. */
record HashedKeys(FingerprintLayout layout) implements KeyIndex {
  @Override
  public long keyCount() {
    return layout.keyCount();
  }

  @Override
  public int recordsPerKey() {
    return layout.recordsPerKey();
  }

  @Override
  public KeyFolding folding() {
    return layout.folding();
  }

  @Override
  public double falseFoundChance() {
    return layout.falseFoundChance();
  }

  @Override
  public int[] locate(byte[] hex) {
    return layout.locateFolded(folding().rule().parseHash(hex));
  }

  @Override
  public List<byte[]> values(byte[] hex, List<byte[]> records) {
    return match(hex, records).values();
  }

  @Override
  public Match match(byte[] hex, List<byte[]> records) {
    return layout.matchFolded(hex, folding().rule().parseHash(hex), records);
  }

  @Override
  public KeyIndex byHash() {
    return this;
  }

  @Override
  public boolean locatesLike(KeyIndex other) {
    return layout.locatesLike(other);
  }
}
