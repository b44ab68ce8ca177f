package org.pircsi.store.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.FileErrors;

/** Lists the regular files under a directory, hidden ones too, and names whatever it leaves out. */
public final class DirectorySource {
  private DirectorySource() {}

  /**
   * {@return the files, in the byte order of their keys in UTF-8}
   *
   * @param directory the directory, or a link to it
   * @param followLinks whether links inside it are followed, rather than skipped
   * @param skipUnreadable whether what cannot be read, or has a name that is not UTF-8, is skipped
   *     rather than an error
   * @param listener hears of each thing that is skipped
   */
  public static List<SourceFile> list(
      Path directory, boolean followLinks, boolean skipUnreadable, SourceListener listener) {
    try {
      Path root = directory.toRealPath();
      if (!Files.isDirectory(root)) {
        throw PircsiException.invalid(
            "%s is not a directory; pack a file with --lines, --key or --record-size", directory);
      }
      Walk walk = new Walk(root, followLinks, skipUnreadable, listener);
      Files.walkFileTree(
          root,
          followLinks ? Set.of(FileVisitOption.FOLLOW_LINKS) : Set.of(),
          Integer.MAX_VALUE,
          walk);
      walk.files.sort(
          Comparator.comparing(file -> file.key().getBytes(UTF_8), Arrays::compareUnsigned));
      return walk.files;
    } catch (IOException e) {
      throw FileErrors.cannot("read", directory, e);
    }
  }

  /**
   * Notes what suggests that the files were not meant to be found by these paths.
   *
   * @param directory the directory
   * @param files what is packed of it
   * @param normalized whether the database compares keys in a Unicode normal form
   * @param listener hears the notes
   */
  public static void remark(
      Path directory, List<SourceFile> files, boolean normalized, SourceListener listener) {
    if (files.isEmpty()) {
      listener.note(directory + " is empty");
    } else if (HashSource.isRange(files.get(0))
        || HashSource.isRange(files.get(files.size() / 2))) {
      listener.note(LookAlike.HASHES.note(directory.toString()));
    }
    files.stream()
        .map(SourceFile::key)
        .filter(path -> !normalized && !Normalizer.isNormalized(path, Normalizer.Form.NFC))
        .findFirst()
        .ifPresent(
            path ->
                listener.note(
                    "paths such as "
                        + Quoted.of(path)
                        + " have decomposed accents, which typed text will not match without"
                        + " --normalize nfc"));
  }

  private static final class Walk extends SimpleFileVisitor<Path> {
    private final List<SourceFile> files = new ArrayList<>();
    private final Path root;
    private final boolean followLinks;
    private final boolean skipUnreadable;
    private final SourceListener listener;

    Walk(Path root, boolean followLinks, boolean skipUnreadable, SourceListener listener) {
      this.root = root;
      this.followLinks = followLinks;
      this.skipUnreadable = skipUnreadable;
      this.listener = listener;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
      if (attributes.isSymbolicLink() && !followLinks) {
        skip(file, "it is a link, which --follow-links would follow");
      } else if (attributes.isSymbolicLink()) {
        unreadable(file, "it is a link to nothing");
      } else if (!attributes.isRegularFile()) {
        skip(file, "it is a pipe, socket or device");
      } else if (!Files.isReadable(file)) {
        unreadable(file, "permission denied");
      } else {
        String key = keyOf(file);
        if (key == null) {
          unreadable(file, "its name is not UTF-8");
        } else {
          files.add(new SourceFile(key, file, attributes.size()));
        }
      }
      return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException failure) throws IOException {
      if (file.equals(root)) {
        throw failure;
      } else if (failure instanceof FileSystemLoopException) {
        skip(file, "it is a link to a directory that holds it");
      } else if (failure instanceof AccessDeniedException) {
        unreadable(file, "permission denied");
      } else {
        unreadable(file, String.valueOf(failure.getMessage()));
      }
      return FileVisitResult.CONTINUE;
    }

    private @Nullable String keyOf(Path file) {
      Path relative = root.relativize(file);
      StringJoiner names = new StringJoiner("/");
      relative.forEach(name -> names.add(name.toString()));
      if (names.toString().chars().allMatch(c -> c < 0x80)) {
        return names.toString();
      }
      // toString decodes by the locale and hides what it cannot; a URI keeps the name's bytes.
      String key = lastNames(file.toUri().getPath(), relative.getNameCount());
      String escaped = lastNames(file.toUri().toASCIIString(), relative.getNameCount());
      int genuine = escaped.toUpperCase(Locale.ROOT).split("%EF%BF%BD", -1).length - 1;
      return key.chars().filter(c -> c == '\uFFFD').count() == genuine ? key : null;
    }

    private static String lastNames(String path, int count) {
      List<String> names = List.of(path.split("/", -1));
      return String.join("/", names.subList(names.size() - count, names.size()));
    }

    private void unreadable(Path file, String why) {
      if (!skipUnreadable) {
        throw PircsiException.invalid(
            "cannot pack %s: %s; mend that, or leave such files out with --skip-unreadable",
            Quoted.whole(file.toString()), why);
      }
      skip(file, why);
    }

    private void skip(Path file, String why) {
      listener.note("skipped " + Quoted.whole(root.relativize(file).toString()) + ": " + why);
    }
  }
}
