package org.pircsi.store.pack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pircsi.format.layout.FileLayout;
import org.pircsi.format.layout.Hasher;
import org.pircsi.format.layout.KeyFolding;
import org.pircsi.format.layout.Locator;
import org.pircsi.format.layout.LocatorBuilder;
import org.pircsi.format.layout.Shape;
import org.pircsi.store.file.DatabaseFile;
import org.pircsi.store.source.SourceFile;

/** Gives each file a record of a {@link FileLayout}, and writes them. */
final class FileRecords {
  private final List<SourceFile> files;
  private final KeyFolding folding;
  private final Job job;
  private final Hasher hasher;

  FileRecords(List<SourceFile> files, KeyFolding folding, Job job) {
    this.files = files;
    this.folding = folding;
    this.job = job;
    this.hasher = new Hasher(job.id());
  }

  boolean keysAreDistinct() {
    return folding.isExact() || byName().size() == files.size();
  }

  FileLayout writeInOrder(int recordLength) throws IOException {
    List<@Nullable SourceFile> slots = new ArrayList<>(files);
    if (slots.isEmpty()) {
      slots.add(null);
    }
    return write(slots, recordLength, null);
  }

  /** Files keep their indices, and new ones take the lowest vacant records, then new records. */
  FileLayout writeOver(DatabaseFile old, FileLayout oldLayout) throws IOException {
    Map<ByteBuffer, SourceFile> unplaced = byName();
    List<@Nullable SourceFile> slots = new ArrayList<>();
    byte[] record = new byte[old.messages().length()];
    for (int index = 0; index < old.messages().count(); index++) {
      old.messages().copy(index, record, 0);
      slots.add(unplaced.remove(ByteBuffer.wrap(FileLayout.nameIn(record))));
    }
    int vacant = 0;
    for (SourceFile file : unplaced.values()) {
      while (vacant < slots.size() && slots.get(vacant) != null) {
        vacant++;
      }
      if (vacant == slots.size()) {
        slots.add(file);
      } else {
        slots.set(vacant, file);
      }
    }
    return write(slots, record.length, oldLayout.locator());
  }

  private FileLayout write(
      List<@Nullable SourceFile> slots, int recordLength, @Nullable Locator earlier)
      throws IOException {
    Shape shape = new Shape(job.id(), slots.size(), recordLength);
    Meter meter = new Meter(job.listener(), Meter.WRITING, shape.byteCount());
    LocatorBuilder locator = new LocatorBuilder();
    byte[] record = new byte[recordLength];
    for (int index = 0; index < slots.size(); index++) {
      SourceFile file = slots.get(index);
      if (file == null) {
        FileLayout.seal(hasher, index, record, 0, FileLayout.vacantName());
      } else {
        byte[] name = nameOf(file);
        locator.put(name, index);
        FileBytes.read(file, record, FileLayout.CONTENT_OFFSET);
        FileLayout.seal(hasher, index, record, (int) file.size(), name);
      }
      job.out().append(record);
      meter.add(recordLength);
    }
    return new FileLayout(shape, folding, files.size(), locator.build(earlier));
  }

  private Map<ByteBuffer, SourceFile> byName() {
    Map<ByteBuffer, SourceFile> named = new LinkedHashMap<>();
    files.forEach(file -> named.put(ByteBuffer.wrap(nameOf(file)), file));
    return named;
  }

  private byte[] nameOf(SourceFile file) {
    return hasher.name(folding.apply(file.key().getBytes(UTF_8)));
  }
}
