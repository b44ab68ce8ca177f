package org.pircsi.wallet.disk;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where this user's programs keep what must outlast a run, but is no document of the user's. */
final class StateDirectory {
  private static final String NAME = "pircsi";

  private StateDirectory() {}

  static Optional<Path> find() {
    return find(System.getenv(), System.getProperty("os.name"), System.getProperty("user.home"));
  }

  static Optional<Path> find(Map<String, String> variables, String system, String accountHome) {
    Path chosen = absolute(variables.get("XDG_STATE_HOME"));
    if (chosen == null && system.startsWith("Windows")) {
      chosen = absolute(variables.get("LOCALAPPDATA"));
    }
    if (chosen != null) {
      return Optional.of(chosen.resolve(NAME));
    }
    Path home = absolute(variables.get("HOME"));
    home = home == null ? absolute(accountHome) : home;
    String below = system.startsWith("Mac") ? "Library/Application Support" : ".local/state";
    return home == null ? Optional.empty() : Optional.of(home.resolve(below).resolve(NAME));
  }

  /** A relative path would name another place in each working directory, so it counts as unset. */
  private static @Nullable Path absolute(@Nullable String text) {
    try {
      return text != null && Path.of(text).isAbsolute() ? Path.of(text) : null;
    } catch (InvalidPathException e) {
      return null;
    }
  }
}
