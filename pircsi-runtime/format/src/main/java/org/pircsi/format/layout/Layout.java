package org.pircsi.format.layout;

import java.util.Optional;
import org.pircsi.api.Description.Kind;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.io.ByteWriter;

/** How the records of one version of a database hold what was packed. Immutable and public. */
public interface Layout {
  /** Reads what {@link #writeTo} wrote. */
  static Layout read(ByteReader in, Shape shape) {
    int tag = in.u8();
    Layout layout =
        switch (tag) {
          case VerbatimLayout.TAG -> VerbatimLayout.read(in, shape);
          case KeyedLayout.TAG -> KeyedLayout.read(in, shape);
          case FileLayout.TAG -> FileLayout.read(in, shape);
          case FingerprintLayout.TAG -> FingerprintLayout.read(in, shape);
          default -> throw in.damaged("its layout is of the unknown type " + tag);
        };
    if (tag != FingerprintLayout.TAG && layout.rule().hashes()) {
      throw in.damaged("its key rule needs fingerprints");
    }
    return layout;
  }

  Shape shape();

  Kind kind();

  /** The oldest format of manifest that can describe this layout. */
  default int format() {
    return rule() == KeyRule.TEXT ? 1 : 2;
  }

  private KeyRule rule() {
    return keys().map(keys -> keys.folding().rule()).orElse(KeyRule.TEXT);
  }

  /**
   * Checks a stored record, and returns the bytes that a user who asked for its index gets.
   *
   * @throws org.pircsi.api.error.PircsiException WRONG_ANSWER if the record fails its check
   */
  byte[] content(int index, byte[] record);

  /**
   * Checks all of a stored record, also the framing that {@link #content} has no need of. A record
   * must pass this before it enters a hint.
   *
   * @throws org.pircsi.api.error.PircsiException WRONG_ANSWER if the record fails its check
   */
  default void check(int index, byte[] record) {
    content(index, record);
  }

  /** The inverse of {@link #content}: the stored record that holds a user's plain bytes. */
  byte[] record(int index, byte[] content);

  /** How to look up by key, if records have keys. */
  Optional<KeyIndex> keys();

  /** Writes a tag for the type, then its parameters. */
  void writeTo(ByteWriter out);
}
