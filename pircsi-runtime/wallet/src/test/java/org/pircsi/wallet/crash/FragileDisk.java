package org.pircsi.wallet.crash;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;

/**
 * A disk in memory that can stop a program at any write, sync or rename, and can lose power. Then
 * each sector that was written and not synced is kept or lost by chance, and so are the latest
 * changes to a directory. Ordinary file code runs on it, through its {@link #path paths}.
 */
public final class FragileDisk {
  private static final int SECTOR = 512;

  /** Stands for the end of the process: no code under test catches it. */
  public static final class Crash extends Error {
    private static final long serialVersionUID = 1L;

    Crash() {
      super(null, null, false, false);
    }
  }

  /** A file's bytes, as programs see them and as they would outlast a power cut. */
  final class Content {
    private final Bytes live = new Bytes();
    private final Bytes durable = new Bytes();
    private final List<Consumer<Bytes>> unsynced = new ArrayList<>();

    Bytes bytes() {
      requireRunning();
      return live;
    }

    void write(long position, byte[] data) {
      boolean crashes = isLastStep("write " + data.length + " at " + position);
      for (int done = 0; done < data.length && !(crashes && random.nextInt(3) == 0); ) {
        int at = (int) position + done;
        byte[] sector =
            Arrays.copyOfRange(data, done, Math.min(data.length, done + SECTOR - at % SECTOR));
        change(bytes -> bytes.put(at, sector));
        done += sector.length;
      }
      requireRunning();
    }

    void truncate(long size) {
      if (size < live.size) {
        step("truncate", () -> change(bytes -> bytes.cut((int) size)));
      }
    }

    void sync() {
      step(
          "sync",
          () -> {
            if (honest) {
              unsynced.forEach(change -> change.accept(durable));
              unsynced.clear();
            }
          });
    }

    private void change(Consumer<Bytes> change) {
      change.accept(live);
      unsynced.add(change);
    }

    private void losePower() {
      int keptOfFour = random.nextInt(5);
      for (Consumer<Bytes> change : unsynced) {
        if (random.nextInt(4) < keptOfFour) {
          change.accept(durable);
        }
      }
      unsynced.clear();
      live.array = durable.array.clone();
      live.size = durable.size;
    }
  }

  static final class Bytes {
    byte[] array = new byte[0];
    int size;

    private void put(int at, byte[] data) {
      size = Math.max(size, at + data.length);
      array = size <= array.length ? array : Arrays.copyOf(array, 2 * size);
      System.arraycopy(data, 0, array, at, data.length);
    }

    private void cut(int newSize) {
      Arrays.fill(array, Math.min(size, newSize), size, (byte) 0);
      size = Math.min(size, newSize);
    }
  }

  private record NameChange(Path directory, Consumer<Map<Path, Content>> action) {}

  private final Random random;
  private final FragileFileSystem system = new FragileFileSystem(this);
  private final Map<Path, Content> names = new HashMap<>();
  private final Map<Path, Content> durableNames = new HashMap<>();
  private final List<NameChange> unsyncedNames = new ArrayList<>();
  private Consumer<String> observer = step -> {};
  private boolean honest = true;
  private long stepsLeft = Long.MAX_VALUE;

  public FragileDisk(Random random) {
    this.random = random;
  }

  public Path path(String name) {
    return system.wrap(FragileFileSystem.ROOT.resolve(name));
  }

  /**
   * Tells of every write, sync and change of a name, just before it happens. Returns who was told.
   */
  public Consumer<String> observe(Consumer<String> next) {
    Consumer<String> previous = observer;
    observer = next;
    return previous;
  }

  /** From now on, syncing a file does nothing, as on a drive that lies. */
  public void ignoreSyncs() {
    honest = false;
  }

  /** Lets some steps pass, and crashes before, in or just after the next. */
  public void crashAfter(int steps) {
    stepsLeft = steps;
  }

  public void restart(boolean afterPowerCut) {
    stepsLeft = Long.MAX_VALUE;
    if (afterPowerCut) {
      for (NameChange change : unsyncedNames.subList(0, random.nextInt(unsyncedNames.size() + 1))) {
        change.action().accept(durableNames);
      }
      unsyncedNames.clear();
      names.clear();
      names.putAll(durableNames);
      names.values().forEach(Content::losePower);
    }
  }

  Map<Path, Content> names() {
    requireRunning();
    return names;
  }

  void create(Path file) {
    Content content = new Content();
    changeName("create", file, directory -> directory.put(file, content));
  }

  void delete(Path file) {
    changeName("delete", file, directory -> directory.remove(file));
  }

  void rename(Path from, Path to) {
    changeName("rename", to, directory -> directory.put(to, directory.remove(from)));
  }

  void syncDirectory(Path directory) {
    step(
        "sync directory",
        () -> {
          for (NameChange change : List.copyOf(unsyncedNames)) {
            if (change.directory().equals(directory)) {
              change.action().accept(durableNames);
              unsyncedNames.remove(change);
            }
          }
        });
  }

  private void changeName(String name, Path file, Consumer<Map<Path, Content>> action) {
    step(
        name,
        () -> {
          action.accept(names);
          unsyncedNames.add(new NameChange(file.getParent(), action));
        });
  }

  private void step(String name, Runnable action) {
    if (!isLastStep(name) || random.nextBoolean()) {
      action.run();
    }
    requireRunning();
  }

  private boolean isLastStep(String name) {
    requireRunning();
    observer.accept(name);
    return --stepsLeft < 0;
  }

  private void requireRunning() {
    if (stepsLeft < 0) {
      throw new Crash();
    }
  }
}
