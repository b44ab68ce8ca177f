/**
 * The byte formats that store, wallet and server share, and the {@code Origin} through which a
 * client reaches a database. The formats are promised to users; these classes are not.
 */
module org.pircsi.format {
  requires transitive org.pircsi.api;
  requires static org.jspecify;

  exports org.pircsi.format.catalog to
      org.pircsi.wallet,
      org.pircsi.core,
      org.pircsi.cli;
  exports org.pircsi.format.codec to
      org.pircsi.store,
      org.pircsi.codecs;
  exports org.pircsi.format.io to
      org.pircsi.store,
      org.pircsi.wallet,
      org.pircsi.server,
      org.pircsi.core,
      org.pircsi.cli,
      org.pircsi.cluster,
      org.pircsi.benchmarks;
  exports org.pircsi.format.layout to
      org.pircsi.store,
      org.pircsi.wallet,
      org.pircsi.server,
      org.pircsi.core,
      org.pircsi.cli,
      org.pircsi.cluster,
      org.pircsi.benchmarks;
  exports org.pircsi.format.manifest to
      org.pircsi.store,
      org.pircsi.wallet,
      org.pircsi.server,
      org.pircsi.core,
      org.pircsi.cli,
      org.pircsi.cluster,
      org.pircsi.benchmarks;
  exports org.pircsi.format.origin to
      org.pircsi.store,
      org.pircsi.wallet,
      org.pircsi.server,
      org.pircsi.core,
      org.pircsi.cli,
      org.pircsi.cluster,
      org.pircsi.benchmarks;
  exports org.pircsi.format.trust to
      org.pircsi.store,
      org.pircsi.wallet,
      org.pircsi.server,
      org.pircsi.core,
      org.pircsi.cli,
      org.pircsi.cluster,
      org.pircsi.benchmarks;
  exports org.pircsi.format.wire to
      org.pircsi.store,
      org.pircsi.wallet,
      org.pircsi.server,
      org.pircsi.core,
      org.pircsi.cli,
      org.pircsi.cluster,
      org.pircsi.benchmarks;

  uses org.pircsi.api.algebra.FieldProvider;
  uses org.pircsi.api.protocol.Protocol;
  uses org.pircsi.api.scheme.Scheme;
  uses org.pircsi.format.origin.OriginProvider;
  uses org.pircsi.format.wire.HintMaker;
}
