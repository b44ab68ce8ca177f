/** Model II protocols: the demand is inside the side information. */
module org.pircsi.model2 {
  requires org.pircsi.api;
  requires static org.jspecify;
}
