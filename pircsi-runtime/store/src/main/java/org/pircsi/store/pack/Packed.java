package org.pircsi.store.pack;

import java.util.Optional;
import org.pircsi.format.layout.Layout;

/**
 * How a packer arranged the records.
 *
 * @param layout the new version's layout
 * @param newLayoutCause on an update, why the old layout could not be kept
 */
public record Packed(Layout layout, Optional<String> newLayoutCause) {}
