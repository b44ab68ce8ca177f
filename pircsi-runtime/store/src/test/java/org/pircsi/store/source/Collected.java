package org.pircsi.store.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/** Keeps all that a source gives. */
final class Collected implements EntrySink, SourceListener {
  final List<byte[]> keys = new ArrayList<>();
  final List<String> entries = new ArrayList<>();
  final List<String> notes = new ArrayList<>();
  long done;
  long total;

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  @Override
  public void accept(byte[] key, byte[] value) {
    keys.add(key);
    entries.add(new String(key, UTF_8) + "=" + new String(value, UTF_8));
  }

  @Override
  public void progress(long done, long total) {
    this.done = done;
    this.total = total;
  }

  @Override
  public void note(String message) {
    notes.add(message);
  }
}
