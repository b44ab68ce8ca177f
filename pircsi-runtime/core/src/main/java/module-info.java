/** Discovery, wiring, protocol selection and single retrievals. */
module org.pircsi.core {
  requires org.pircsi.api;
  requires static org.jspecify;
}
