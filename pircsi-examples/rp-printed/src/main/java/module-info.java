/** A leaking specimen: randomized partitioning as the paper prints it. Never use it for privacy. */
module org.pircsi.example.rpprinted {
  requires org.pircsi.api;
  requires static com.google.auto.service;
  requires static org.jspecify;

  provides org.pircsi.api.protocol.Protocol with
      org.pircsi.example.rpprinted.PrintedRp;
}
