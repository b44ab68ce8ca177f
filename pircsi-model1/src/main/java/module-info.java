/** Model I protocols: the demand is outside the side information. */
module org.pircsi.model1 {
  requires org.pircsi.api;
  requires static org.jspecify;
}
