/** The database file: packing, keys and versions. */
module org.pircsi.store {
  requires org.pircsi.api;
  requires static org.jspecify;
}
