/** The Model I protocol, for a demand outside the side information, and the baseline. */
module org.pircsi.model1 {
  requires org.pircsi.api;
  requires static com.google.auto.service;
  requires static org.jspecify;

  provides org.pircsi.api.protocol.Protocol with
      org.pircsi.model1.DownloadAll,
      org.pircsi.model1.RandomizedPartitioning;
}
