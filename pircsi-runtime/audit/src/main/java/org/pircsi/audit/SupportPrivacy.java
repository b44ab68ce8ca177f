package org.pircsi.audit;

/** Whether the query hides the support S as well as the demand. Privacy does not require it. */
public enum SupportPrivacy {
  /** The query has exactly the same distribution for every demand and support. */
  HIDDEN,
  /** The query says something about the support. */
  REVEALED,
  /** The audit did not settle it. */
  UNKNOWN
}
