/**
 * The privacy auditor, which runs a protocol's own code and knows nothing of any scheme. Start at
 * {@link org.pircsi.audit.Auditor}.
 */
module org.pircsi.audit {
  requires transitive org.pircsi.api;
  requires static org.jspecify;

  exports org.pircsi.audit;
}
