package org.pircsi.server.file;

import java.util.Map;
import org.pircsi.server.backend.Backend;
import org.pircsi.server.backend.ServedScheme;
import org.pircsi.server.backend.ServedVersion;

/** Serves a database file, and schemes that are prepared from it. */
public final class FileBackend implements Backend {
  private final Follower follower;
  private final Preparer preparer;

  /** Checks the file, and returns when every scheme can answer. */
  public FileBackend(FileOptions options) {
    Reclaimer reclaimer = new Reclaimer();
    this.follower = new Follower(options.database(), options.notices(), reclaimer);
    this.preparer = Preparer.start(options, follower, reclaimer);
  }

  @Override
  public ServedVersion current() {
    return follower.latest();
  }

  @Override
  public Map<String, ServedScheme> schemes() {
    return Map.copyOf(preparer.ready());
  }

  @Override
  public void requireHealthy() {
    preparer.ready().values().forEach(scheme -> scheme.version().requireIntact());
  }

  @Override
  public void close() {
    preparer.close();
  }
}
