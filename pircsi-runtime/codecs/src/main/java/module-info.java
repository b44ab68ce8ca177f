/** Archives, compression and xlsx, for packing. A lookup client does without it. */
module org.pircsi.codecs {
  requires org.pircsi.format;
  requires static org.jspecify;
}
