package org.pircsi.store.pack;

import java.util.Optional;
import org.pircsi.format.layout.Layout;

/**
 * How a packer arranged the records.
 *
 * @param layout the new version's layout
 * @param newLayoutCause on an update, why the old layout could not be kept
 * @param keyChanges on an update, how the keys changed, if the records alone cannot tell
 */
public record Packed(
    Layout layout, Optional<String> newLayoutCause, Optional<KeyChanges> keyChanges) {
  public Packed(Layout layout, Optional<String> newLayoutCause) {
    this(layout, newLayoutCause, Optional.empty());
  }
}
