package org.pircsi.server.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Iterator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.server.backend.Content;
import org.pircsi.server.backend.ServedVersion;
import org.pircsi.store.file.DatabaseFile;

/** One version, mapped from its file. */
final class FileVersion implements ServedVersion {
  private record Stamp(@Nullable Object fileKey, @Nullable FileTime modified, long size) {
    static Stamp of(Path path) {
      try {
        BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
        return new Stamp(file.fileKey(), file.lastModifiedTime(), file.size());
      } catch (IOException e) {
        return new Stamp(null, null, 0);
      }
    }

    boolean isLaterStateOf(Stamp earlier) {
      return fileKey != null && fileKey.equals(earlier.fileKey) && !equals(earlier);
    }
  }

  final DatabaseFile file;
  private final Path path;
  private final Stamp stamp;
  private volatile boolean overwritten;

  FileVersion(DatabaseFile file, Path path) {
    this.file = file;
    this.path = path;
    this.stamp = Stamp.of(path);
  }

  /**
   * Throws if the file was written over in place, as by {@code cp}. That changes the mapped bytes,
   * so a scheme that still answers this version would give wrong answers.
   */
  void requireIntact() {
    if (overwritten || Stamp.of(path).isLaterStateOf(stamp)) {
      overwritten = true;
      throw new PircsiException(
          Reason.UNAVAILABLE,
          "the file of version " + manifest().version() + " was written over while it was served");
    }
  }

  /** Remembers it if the file was written over, which a later rename would hide. */
  void noteSuccessor(FileVersion next) {
    if (next.stamp.isLaterStateOf(stamp)) {
      overwritten = true;
    }
  }

  @Override
  public Manifest manifest() {
    return file.manifest();
  }

  @Override
  public Optional<byte[]> attachment(String name) {
    return file.attachment(name);
  }

  @Override
  public Content records() {
    return new Content() {
      @Override
      public long length() {
        return manifest().shape().byteCount();
      }

      @Override
      public Iterator<ByteBuffer> buffers(long offset, long length) {
        return file.recordBuffers(offset, length).iterator();
      }
    };
  }

  @Override
  public Optional<Content> difference(long fromVersion) {
    return file.difference(fromVersion).map(Content::of);
  }

  @Override
  public Optional<Messages> messages() {
    return Optional.of(file.messages());
  }

  @Override
  public byte[] evaluate(Query query) {
    return query.field().evaluate(query, file.messages());
  }
}
