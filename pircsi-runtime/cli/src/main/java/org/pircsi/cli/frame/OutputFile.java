package org.pircsi.cli.frame;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.AtomicFile;
import org.pircsi.format.io.AtomicFile.Access;
import org.pircsi.format.io.FileErrors;

/**
 * Where {@code -o} sends a result. It is opened before anything is spent, so that a bad path costs
 * nothing, and a file is replaced whole or not at all.
 */
public final class OutputFile implements AutoCloseable {
  private final Console console;
  private final Path path;
  private final @Nullable OutputStream stream;
  private final @Nullable AtomicFile replacement;
  private final Cleanup cleanup;

  private OutputFile(
      Console console, Path path, @Nullable OutputStream stream, @Nullable AtomicFile replacement) {
    this.console = console;
    this.path = path;
    this.stream = stream == null ? null : new BufferedOutputStream(stream, 1 << 16);
    this.replacement = replacement;
    this.cleanup = new Cleanup(this::release);
  }

  /** Opens a path, or standard output for none or "-". It may not be one of the inputs. */
  public static OutputFile open(Console console, @Nullable Path path, List<Path> inputs) {
    if (path == null || List.of("-", "/dev/stdout").contains(path.toString())) {
      return new OutputFile(console, Path.of("-"), null, null);
    }
    refuseInputs(path, inputs);
    try {
      if (Files.exists(path) && !Files.isRegularFile(path)) {
        // A pipe or a device cannot be replaced.
        OutputStream device = Files.newOutputStream(path, StandardOpenOption.WRITE);
        return new OutputFile(console, path, device, null);
      }
      AtomicFile file = replace(path);
      return new OutputFile(console, path, Channels.newOutputStream(file.channel()), file);
    } catch (IOException e) {
      throw FileErrors.cannot("write", path, e);
    }
  }

  /** Checks, before long work, a file that other code will replace. */
  public static void check(Path path, List<Path> inputs) {
    refuseInputs(path, inputs);
    try {
      replace(path).close();
    } catch (IOException e) {
      throw FileErrors.cannot("write", path, e);
    }
  }

  private static AtomicFile replace(Path path) throws IOException {
    if (Files.exists(path) && !Files.isWritable(path)) {
      throw new AccessDeniedException(path.toString());
    }
    // A new file shows what was looked up. An old one has the permissions that its owner chose.
    return AtomicFile.create(path, Files.exists(path) ? Access.SHARED : Access.OWNER_ONLY);
  }

  private static void refuseInputs(Path path, List<Path> inputs) {
    try {
      for (Path input : inputs) {
        if (Files.isRegularFile(path) && Files.exists(input) && Files.isSameFile(path, input)) {
          throw PircsiException.invalid(
              "-o %s would overwrite a file that this command needs; name another", path);
        }
      }
    } catch (IOException e) {
      throw FileErrors.cannot("write", path, e);
    }
  }

  public void write(byte[] bytes) {
    if (stream == null) {
      console.data(bytes);
      return;
    }
    try {
      stream.write(bytes);
    } catch (IOException e) {
      throw FileErrors.cannot("write", path, e);
    }
  }

  /** Publishes what was written. */
  public void commit() {
    if (stream == null) {
      console.endData();
      return;
    }
    try {
      stream.flush();
      if (replacement != null) {
        replacement.commit();
      }
    } catch (IOException e) {
      throw FileErrors.cannot("write", path, e);
    }
  }

  @Override
  public void close() {
    cleanup.close();
  }

  private void release() {
    try {
      if (replacement != null) {
        replacement.close();
      } else if (stream != null) {
        stream.close();
      }
    } catch (IOException e) {
      console.warn(FileErrors.cannot("close", path, e).getMessage());
    }
  }
}
