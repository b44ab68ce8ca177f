package org.pircsi.store.sort;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A scratch file of runs of ascending names, at about 16 bytes a name with its number. */
final class NameRuns implements Closeable {
  private final Scratch file;
  private final List<Long> ends = new ArrayList<>();
  private long previous;
  private long size;

  NameRuns(Scratch file) {
    this.file = file;
  }

  void add(NameBatch batch, int number) throws IOException {
    file.putVarint(batch.high(number) - previous);
    file.putLong(batch.low(number));
    file.putVarint(batch.value(number));
    previous = batch.high(number);
    size++;
  }

  void endRun() {
    ends.add(file.length());
    previous = 0;
  }

  /** The names in all runs. */
  long size() {
    return size;
  }

  /** A reader for each run, whose buffers share some memory. */
  List<Run> open(int memory) throws IOException {
    int bufferBytes = Scratch.shareOf(memory, ends.size());
    List<Run> runs = new ArrayList<>();
    long start = 0;
    for (long end : ends) {
      runs.add(new Run(file.reader(start, end, bufferBytes)));
      start = end;
    }
    return runs;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  /** Stands at one name of a run, at first the first. */
  static final class Run {
    private final Scratch.Reader in;
    boolean ended;
    long high;
    long low;
    long value;

    private Run(Scratch.Reader in) throws IOException {
      this.in = in;
      advance();
    }

    void advance() throws IOException {
      ended = !in.hasMore();
      if (!ended) {
        high += in.getVarint();
        low = in.getLong();
        value = in.getVarint();
      }
    }
  }
}
