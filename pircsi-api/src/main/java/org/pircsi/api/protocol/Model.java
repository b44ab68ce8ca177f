package org.pircsi.api.protocol;

/** Whether the side information involves the demand. The server may learn which. */
public enum Model {
  /** The paper's Model I: W is not in S. */
  DEMAND_OUTSIDE,
  /** The paper's Model II: W is in S. */
  DEMAND_INSIDE
}
