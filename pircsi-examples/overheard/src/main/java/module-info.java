/** An overheard coded packet pays for a private fetch. */
module org.pircsi.example.overheard {
  requires org.pircsi.api;
  requires static org.jspecify;
}
