package org.pircsi.format.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;

/** Turns file system failures into errors that name the file and the cause. */
public final class FileErrors {
  private FileErrors() {}

  /** Explains a failure to do something, such as "read" or "write", with a file. */
  public static PircsiException cannot(String action, Path file, IOException failure) {
    String prefix = "cannot " + action + " " + file + ": ";
    if (failure instanceof NoSuchFileException || failure instanceof NotDirectoryException) {
      return new PircsiException(
          Reason.INVALID_INPUT, prefix + "no such file or directory", failure);
    }
    if (failure instanceof AccessDeniedException) {
      return new PircsiException(Reason.INVALID_INPUT, prefix + "permission denied", failure);
    }
    if (Files.isDirectory(file)) {
      return new PircsiException(Reason.INVALID_INPUT, prefix + "it is a directory", failure);
    }
    String cause =
        failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
    return new PircsiException(
        Reason.STORAGE,
        prefix + (cause == null ? failure.getClass().getSimpleName() : cause),
        failure);
  }
}
