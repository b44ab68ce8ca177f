package org.pircsi.format.io;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.attribute.PosixFilePermission.GROUP_READ;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_READ;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;

/** Keeps a command that root or a colleague runs from locking a service out of its own files. */
public final class Ownership {
  private Ownership() {}

  /**
   * Gives a new file the owner and group of a model, if there is one. Only root can give a file
   * away, and others can give it only to a group of their own.
   *
   * @return false if the model is readable through its group alone, and the new file is not
   */
  public static boolean copy(Path model, Path file) {
    PosixFileAttributes wanted;
    PosixFileAttributes actual;
    try {
      wanted = Files.readAttributes(model, PosixFileAttributes.class);
      actual = Files.readAttributes(file, PosixFileAttributes.class, NOFOLLOW_LINKS);
    } catch (IOException | UnsupportedOperationException e) {
      return true;
    }
    PosixFileAttributeView view =
        Files.getFileAttributeView(file, PosixFileAttributeView.class, NOFOLLOW_LINKS);
    boolean sameGroup = wanted.group().equals(actual.group());
    try {
      if (!sameGroup) {
        view.setGroup(wanted.group());
        sameGroup = true;
      }
      if (!wanted.owner().equals(actual.owner())) {
        view.setOwner(wanted.owner());
      }
    } catch (IOException notPermitted) {
      // The file stays the user's, and the old owner reads it through the group or as anyone.
    }
    return sameGroup
        || wanted.permissions().contains(OTHERS_READ)
        || !wanted.permissions().contains(GROUP_READ);
  }
}
