/** Discovery, wiring, protocol selection and single retrievals. */
module org.pircsi.core {
  requires org.pircsi.api;
  requires org.pircsi.format;
  requires static org.jspecify;
}
