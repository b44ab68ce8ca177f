/** The privacy auditor. */
module org.pircsi.audit {
  requires org.pircsi.api;
  requires static org.jspecify;
}
