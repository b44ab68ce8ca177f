package org.pircsi.wallet.make;

import com.google.auto.service.AutoService;
import java.io.InputStream;
import java.nio.LongBuffer;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.StaleException;
import org.pircsi.format.wire.HintMaker;
import org.pircsi.format.wire.HintReply;
import org.pircsi.format.wire.HintRequest;
import org.pircsi.wallet.hint.Words;
import org.pircsi.wallet.state.HintKey;

/** What a helper does for a wallet: the pass of a sync, over its own copy of the records. */
@AutoService(HintMaker.class)
public final class HelperWork implements HintMaker {
  /** The window, the folder's own copy of it, and a leg of the reply. */
  private static final int BUFFER_BYTES = 34 << 20;

  private static final int LEAST_BUFFER_BYTES = 1 << 20;

  @Override
  public Job parse(byte[] body, Manifest current) throws StaleException {
    HintRequest request = HintRequest.parse(body, current);
    if (request.expansion() > HintKey.NEWEST_EXPANSION) {
      throw PircsiException.invalid(
          "this helper does not know the key expansion %d; upgrade it", request.expansion());
    }
    return new Job() {
      @Override
      public long replyLength() {
        return HintReply.length(request);
      }

      @Override
      public long workingBytes() {
        long length = current.recordLength();
        long perHint = length + HintRequest.HINT_OVERHEAD;
        long buffers = Math.min(BUFFER_BYTES, 2 * perHint * current.recordCount());
        return request.count() * perHint + 4 * length + buffers + LEAST_BUFFER_BYTES;
      }

      @Override
      public InputStream reply(Messages records) {
        return new HintReply(request, body, new Pass(request, records));
      }
    };
  }

  private static final class Pass implements HintReply.Source {
    private final Messages records;
    private final HintPass pass;

    Pass(HintRequest request, Messages records) {
      HintKey key = new HintKey(request.key(), request.expansion(), request.sparsity());
      this.records = records;
      this.pass =
          new HintPass(key, request.first(), request.count(), records.length(), request.tags());
    }

    @Override
    public void fold(int firstRecord, int count, LongBuffer tags) {
      pass.fold(this::copy, firstRecord, count, tags);
    }

    @Override
    public void value(int hint, byte[] buffer, int offset) {
      Words.store(pass.hints()[hint].value(), buffer, offset, records.length());
    }

    private void copy(int first, int count, byte[] buffer) {
      int length = records.length();
      for (int done = 0; done < count; ) {
        int within = (first + done) % records.perSegment();
        int run = Math.min(count - done, records.perSegment() - within);
        records
            .segment((first + done) / records.perSegment())
            .get(within * length, buffer, done * length, run * length);
        done += run;
      }
    }
  }
}
