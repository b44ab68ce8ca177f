package org.pircsi.api.scheme;

/**
 * A scheme and where it came from. Implemented by pircsi only.
 *
 * @since 1.1
 */
public interface InstalledScheme {
  /** {@return the scheme} */
  Scheme scheme();

  /** {@return the name of its module, or of its jar if it is in no named module} */
  String source();

  /** {@return whether it ships with pircsi, and so is one that {@code auto} may pick} */
  boolean builtIn();
}
