/** A leaking specimen: randomized partitioning as the paper prints it. */
module org.pircsi.example.rpprinted {
  requires org.pircsi.api;
  requires static org.jspecify;
}
