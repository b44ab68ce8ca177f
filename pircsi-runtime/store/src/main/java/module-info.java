/** The database file: packing, keys and versions. */
module org.pircsi.store {
  requires org.pircsi.api;
  requires org.pircsi.format;
  requires org.apache.commons.csv;
  requires com.fasterxml.jackson.core;
  requires static org.jspecify;
}
