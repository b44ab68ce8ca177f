module consumer {
  requires org.pircsi.api;
}
