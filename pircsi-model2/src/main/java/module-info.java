/** The Model II protocols, for a demand inside the side information: one for each range of M. */
module org.pircsi.model2 {
  requires org.pircsi.api;
  requires static com.google.auto.service;
  requires static org.jspecify;

  provides org.pircsi.api.protocol.Protocol with
      org.pircsi.model2.Disjoint,
      org.pircsi.model2.Full,
      org.pircsi.model2.Overlap,
      org.pircsi.model2.Pair,
      org.pircsi.model2.Single;
}
