package org.pircsi.store.source;

import org.pircsi.api.error.PircsiException;

/** Words the faults of one input, so that each names its place. */
interface Faults {
  /** The error for a problem on a line of text, or in a row of a sheet. */
  PircsiException fault(long line, String problem);
}
