package org.pircsi.wallet.make;

import java.nio.LongBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pircsi.wallet.hint.Hint;
import org.pircsi.wallet.hint.Words;
import org.pircsi.wallet.state.HintKey;
import org.pircsi.wallet.support.Folder;
import org.pircsi.wallet.verify.TagMap;

/** Folds the records, a window at a time, into a range of hints, and tags them on the way. */
public final class HintPass {
  /**
   * Where the records come from. They are asked for in order.
   *
   * @param <X> how reading may fail
   */
  public interface Records<X extends Exception> {
    /** Fills the start of a buffer with some records. */
    void read(int first, int count, byte[] buffer) throws X;
  }

  private final Folder folder;
  private final @Nullable TagMap tagMap;
  private final Hint[] hints;
  private final int recordLength;
  private byte[] window = new byte[0];

  public HintPass(HintKey key, int firstHint, int hintCount, int recordLength, boolean tags) {
    this.folder = key.newFolder(recordLength);
    this.tagMap = tags ? TagMap.of(key.secret()) : null;
    this.hints = new Hint[hintCount];
    this.recordLength = recordLength;
    Arrays.setAll(hints, i -> new Hint(firstHint + i, Words.zero(recordLength)));
  }

  /** Adds a run of records to the hints, and puts their tags, if wanted, in a buffer. */
  public <X extends Exception> void fold(Records<X> records, int from, int count, LongBuffer tags)
      throws X {
    for (int done = 0; done < count; ) {
      int first = from + done;
      int[] indices = new int[Math.min(folder.windowSize(), count - done)];
      Arrays.setAll(indices, i -> first + i);
      if (window.length < indices.length * recordLength) {
        window = new byte[indices.length * recordLength];
      }
      records.read(first, indices.length, window);
      if (tagMap != null) {
        tagMap.tagAll(window, indices.length, recordLength, tags);
      }
      folder.fold(indices, window, hints);
      done += indices.length;
    }
  }

  /** The live hints, which are finished once every record has been folded. */
  public Hint[] hints() {
    return hints;
  }
}
