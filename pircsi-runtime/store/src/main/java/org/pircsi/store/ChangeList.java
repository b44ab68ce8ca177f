package org.pircsi.store;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Keys to add to a set or table, and keys to remove from it, in place of its whole input. A key
 * that both files name ends up added. Removing a key never makes another read as absent. Immutable.
 *
 * @since 1.1
 */
public final class ChangeList {
  private final @Nullable Path additions;
  private final @Nullable Path removals;

  private ChangeList(@Nullable Path additions, @Nullable Path removals) {
    this.additions = additions;
    this.removals = removals;
  }

  /** {@return a list that changes no key, which serves to sign a database as it is} */
  public static ChangeList empty() {
    return new ChangeList(null, null);
  }

  /**
   * {@return this list, with its additions taken from a file} A key that the database has already
   * gets the file's rows, spelling or count in place of its own.
   *
   * @param file an input like the one that the database was packed from
   */
  public ChangeList withAdditions(Path file) {
    return new ChangeList(file, removals);
  }

  /**
   * {@return this list, with its removals taken from a file}
   *
   * @param file one key or hash a line, or an input like the one that the database was packed from
   */
  public ChangeList withRemovals(Path file) {
    return new ChangeList(additions, file);
  }

  Optional<Path> additions() {
    return Optional.ofNullable(additions);
  }

  Optional<Path> removals() {
    return Optional.ofNullable(removals);
  }
}
