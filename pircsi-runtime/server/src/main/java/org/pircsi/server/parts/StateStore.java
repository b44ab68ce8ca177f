package org.pircsi.server.parts;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;

/**
 * Keeps what schemes have prepared for one database: a directory for each scheme, and a checked
 * file for each part. Work that was cut short goes on from the parts that were finished. Several
 * servers may share a store; one prepares, and the others wait and use its files.
 */
public final class StateStore implements AutoCloseable {
  /**
   * Hears how many bytes of state are ready, from any thread; done equals total once the work ends,
   * well or not.
   */
  public interface Progress {
    void update(String task, long done, long total);
  }

  /** What to do if the directory cannot be written to. */
  public enum IfUnwritable {
    FAIL,
    PREPARE_UNSAVED
  }

  private static final Pattern STATE_NAME =
      Pattern.compile("([0-9a-f]{32})-([0-9]{1,18})-[0-9a-f]{16}\\.[0-9]+");
  private static final Pattern TEMPORARY_NAME =
      Pattern.compile("\\." + STATE_NAME + "\\.[0-9a-f]{16}\\.tmp");

  private final Path root;
  private final IfUnwritable ifUnwritable;
  private final Consumer<String> notices;
  private final Progress progress;
  private final PartThreads threads;

  /** The store closes the threads. */
  public StateStore(
      Path directory,
      PartThreads threads,
      IfUnwritable ifUnwritable,
      Consumer<String> notices,
      Progress progress) {
    this.root = directory;
    this.threads = threads;
    this.ifUnwritable = ifUnwritable;
    this.notices = notices;
    this.progress = progress;
  }

  /** Loads or prepares the parts, on all the threads, and gives them in the order asked for. */
  public List<ReadyPart> prepare(Preparation work) {
    Job job = new Job(work);
    try {
      job.run();
    } catch (IOException e) {
      throw cannotWrite(job.directory, e);
    }
    return work.numbers().stream().map(job::ready).toList();
  }

  /**
   * Deletes a scheme's other states, but for later versions, which another server may have reached.
   * A server that has a deleted state mapped goes on with it.
   */
  public void deleteOlderThan(Preparation work) {
    Job job = new Job(work);
    try {
      DirectoryLock lock = DirectoryLock.tryAcquire(job.directory).orElse(null);
      if (lock != null) {
        try (lock) {
          job.delete(name -> TEMPORARY_NAME.matcher(name).matches() || job.outdates(name));
        }
      }
    } catch (IOException e) {
      // The directory is missing or not ours to change. Old files cost only space.
    }
  }

  @Override
  public void close() {
    threads.close();
  }

  private static PircsiException cannotWrite(Path place, IOException cause) {
    String words =
        cause instanceof FileSystemException named ? named.getReason() : cause.getMessage();
    if (words == null) {
      words = cause instanceof AccessDeniedException ? "permission denied" : "it is no directory";
    }
    return new PircsiException(
        Reason.STORAGE,
        "cannot write prepared state to "
            + place
            + ": "
            + words
            + "; --prepared names another place",
        cause);
  }

  private interface StateMaker {
    ByteBuffer make(int number) throws IOException;
  }

  private final class Job {
    private final Preparation work;
    private final String scheme;
    private final Path directory;
    private final byte[] identity;
    private final String prefix;
    private final Map<Integer, ByteBuffer> states = new ConcurrentHashMap<>();

    Job(Preparation work) {
      this.work = work;
      this.scheme = work.scheme().name();
      this.directory = root.resolve(scheme);
      this.identity = work.identity();
      this.prefix = work.filePrefix(identity);
    }

    void run() throws IOException {
      loadMissing();
      if (missing().isEmpty()) {
        return;
      }
      DirectoryLock lock;
      try {
        Files.createDirectories(directory);
        if (!Files.isWritable(directory)) {
          throw new AccessDeniedException(directory.toString());
        }
        lock =
            DirectoryLock.acquire(
                directory, () -> notices.accept("waiting for another server to prepare " + scheme));
      } catch (IOException e) {
        if (ifUnwritable == IfUnwritable.FAIL || Thread.currentThread().isInterrupted()) {
          throw e;
        }
        prepareUnsaved(e);
        return;
      }
      try (lock) {
        loadMissing();
        delete(name -> TEMPORARY_NAME.matcher(name).matches());
        if (!missing().isEmpty()) {
          prepareSaved();
        }
      }
    }

    private void prepareSaved() {
      if (missing().stream().anyMatch(number -> file(number).exists())) {
        notices.accept("some of the state in " + directory + " is damaged; preparing it again");
      }
      makeMissing(directory, number -> file(number).save(state -> work.fill(number, state)));
    }

    private void prepareUnsaved(IOException cause) {
      notices.accept(
          cannotWrite(directory, cause).getMessage() + "; until then, each start prepares");
      Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
      makeMissing(
          temporary,
          number -> StateFile.unsaved(length(number), state -> work.fill(number, state)));
    }

    private void requireSpace(Path place) {
      long needed = work.stateBytes(missing());
      long free = place.toFile().getUsableSpace();
      // Some file systems report no size at all.
      if (free < needed && place.toFile().getTotalSpace() > 0) {
        throw new PircsiException(
            Reason.STORAGE,
            String.format(
                Locale.ROOT,
                "preparing %s takes %,d MiB in %s, which has %,d MiB free; make room, or name"
                    + " another directory with --prepared",
                scheme,
                ((needed - 1) >> 20) + 1,
                place,
                free >> 20));
      }
    }

    private void makeMissing(Path place, StateMaker maker) {
      requireSpace(place);
      notices.accept("preparing " + scheme + " for version " + work.version().version());
      long total = work.stateBytes(work.numbers());
      try {
        report(total);
        forEachMissing(
            number -> {
              try {
                states.put(number, maker.make(number));
              } catch (IOException e) {
                throw cannotWrite(place, e);
              }
              report(total);
            });
      } finally {
        progress.update("preparing " + scheme, total, total);
      }
    }

    private synchronized void report(long total) {
      long left = work.stateBytes(missing());
      if (left > 0) {
        progress.update("preparing " + scheme, total - left, total);
      }
    }

    private void loadMissing() {
      forEachMissing(number -> file(number).load().ifPresent(state -> states.put(number, state)));
    }

    private void forEachMissing(IntConsumer action) {
      threads.map(
          missing().stream()
              .<Callable<Integer>>map(
                  number ->
                      () -> {
                        action.accept(number);
                        return number;
                      })
              .toList());
    }

    private List<Integer> missing() {
      return work.numbers().stream()
          .filter(number -> length(number) > 0 && !states.containsKey(number))
          .toList();
    }

    private int length(int number) {
      return work.part(number).stateLength();
    }

    private StateFile file(int number) {
      return new StateFile(directory.resolve(prefix + number), identity, number, length(number));
    }

    ReadyPart ready(int number) {
      ByteBuffer state = states.getOrDefault(number, ByteBuffer.allocate(0));
      return new ReadyPart(scheme, work.part(number), work.rows().apply(number), state);
    }

    boolean outdates(String name) {
      Matcher other = STATE_NAME.matcher(name);
      return other.matches()
          && !name.startsWith(prefix)
          && !(other.group(1).equals(work.version().id())
              && Long.parseLong(other.group(2)) > work.version().version());
    }

    void delete(Predicate<String> doomed) throws IOException {
      try (Stream<Path> files = Files.list(directory)) {
        for (Path file : files.toList()) {
          if (doomed.test(String.valueOf(file.getFileName()))) {
            Files.deleteIfExists(file);
          }
        }
      }
    }
  }
}
