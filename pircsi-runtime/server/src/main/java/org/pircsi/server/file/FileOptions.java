package org.pircsi.server.file;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.server.parts.PartThreads;
import org.pircsi.server.parts.StateStore;
import org.pircsi.server.parts.StateStore.IfUnwritable;

/**
 * What to serve from a database file.
 *
 * @param preparedIn where the directory of prepared states goes, if not beside the database
 * @param preparers the most threads that the heap lets prepare at once
 * @param passMemory the heap that schemes may work in while they answer
 */
public record FileOptions(
    Path database,
    List<Scheme> schemes,
    @Nullable Path preparedIn,
    int preparers,
    long passMemory,
    Consumer<String> notices,
    StateStore.Progress progress) {
  /** A place that was asked for must work. Beside the database, a read-only mount is ordinary. */
  StateStore newStateStore() {
    String name = database.getFileName() + ".prepared";
    return new StateStore(
        preparedIn == null ? database.resolveSibling(name) : preparedIn.resolve(name),
        new PartThreads("pircsi-prepare", preparers),
        preparedIn == null ? IfUnwritable.PREPARE_UNSAVED : IfUnwritable.FAIL,
        notices,
        progress);
  }
}
