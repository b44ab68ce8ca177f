/** Archives, compression and xlsx, for packing. A lookup client does without it. */
module org.pircsi.codecs {
  requires com.fasterxml.aalto;
  requires java.xml;
  requires org.apache.commons.compress;
  requires org.dhatim.fastexcel.reader;
  requires org.pircsi.format;
  requires org.tukaani.xz;
  requires static com.google.auto.service;
  requires static org.jspecify;

  provides org.pircsi.format.codec.Codecs with
      org.pircsi.codecs.LibraryCodecs;
}
