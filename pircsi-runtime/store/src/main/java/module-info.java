/** The database file: packing what people have, arranging it by key, and keeping versions. */
module org.pircsi.store {
  requires transitive org.pircsi.api;
  requires org.pircsi.format;
  requires com.fasterxml.jackson.core;
  requires org.apache.commons.csv;
  requires static com.google.auto.service;
  requires static org.jspecify;

  exports org.pircsi.store;
  exports org.pircsi.store.file to
      org.pircsi.server,
      org.pircsi.benchmarks;
  exports org.pircsi.store.source to
      org.pircsi.cli;

  uses org.pircsi.format.codec.Codecs;

  provides org.pircsi.format.origin.OriginProvider with
      org.pircsi.store.origin.FileOriginProvider;
}
