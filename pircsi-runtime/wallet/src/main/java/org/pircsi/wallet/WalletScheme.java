package org.pircsi.wallet;

import com.google.auto.service.AutoService;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Description;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.protocol.Randomness;
import org.pircsi.api.scheme.Channel;
import org.pircsi.api.scheme.Costs;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.api.wallet.Profile;
import org.pircsi.format.wire.Limits;
import org.pircsi.wallet.cost.WalletCosts;
import org.pircsi.wallet.hint.HintPool;
import org.pircsi.wallet.lookup.BatchDecoder;
import org.pircsi.wallet.lookup.Planner;
import org.pircsi.wallet.lookup.Planner.Planned;
import org.pircsi.wallet.lookup.Spend;
import org.pircsi.wallet.make.HintPass;
import org.pircsi.wallet.state.HintKey;
import org.pircsi.wallet.state.Sizing;
import org.pircsi.wallet.state.Stock;

/** A sparse wallet in memory, which syncs at its first lookup and whenever its plan is used up. */
@AutoService(Scheme.class)
public final class WalletScheme implements Scheme {
  @Override
  public String name() {
    return "wallet";
  }

  @Override
  public String summary() {
    return "streams the database once, then makes many cheap lookups";
  }

  @Override
  public Costs costs(Description database, long lookups) {
    return WalletCosts.ofScheme(database, lookups);
  }

  @Override
  public Client connect(Channel channel) {
    return new InMemory(channel);
  }

  private static final class InMemory implements Client {
    private final Channel channel;
    private final int recordCount;
    private final int recordLength;
    private final Sizing sizing;
    private @Nullable Synced synced;

    private record Synced(Stock stock, Planner planner) {}

    InMemory(Channel channel) {
      Description database = channel.database();
      this.channel = channel;
      this.recordCount = database.recordCount();
      this.recordLength = database.recordLength();
      this.sizing =
          Sizing.of(Profile.SPARSE, recordCount, database.recordsPerKey(), OptionalInt.empty());
    }

    @Override
    public List<byte[]> fetch(int[] firsts, int runLength) {
      int[] indices = new int[Math.multiplyExact(firsts.length, runLength)];
      Arrays.setAll(indices, i -> firsts[i / runLength] + i % runLength);
      byte[][] runs = new byte[firsts.length][runLength * recordLength];
      for (int done = 0; done < indices.length; ) {
        int count = Math.min(Limits.MAX_QUERIES, indices.length - done);
        for (byte[] record : exchange(Arrays.copyOfRange(indices, done, done + count))) {
          int offset = done % runLength * recordLength;
          System.arraycopy(record, 0, runs[done++ / runLength], offset, recordLength);
        }
      }
      return Arrays.asList(runs);
    }

    private List<byte[]> exchange(int[] indices) {
      Synced wallet = synced;
      // Until the answers are in, a failure must not leave hints that lack what a redraw added.
      synced = null;
      if (wallet == null || wallet.stock().pool().size() - indices.length < sizing.spareHints()) {
        wallet = sync(Math.max(sizing.hintCount(), indices.length + sizing.spareHints()));
      }
      Stock stock = wallet.stock();
      List<Query> queries = new ArrayList<>();
      for (int index : indices) {
        Planned planned = wallet.planner().plan(index, recordCount, stock.pool());
        stock.spend(planned.spend());
        queries.add(planned.query());
      }
      List<List<byte[]>> answers = channel.combine(queries);
      BatchDecoder decoder = new BatchDecoder(stock.pending(), recordLength);
      for (int i = 0; i < indices.length; i++) {
        Spend spend = stock.pending().get(i);
        if (spend.decoding().rowCount() > 0) {
          decoder.add(i, answers.get(i).get(spend.decoding().row()));
        }
      }
      List<byte[]> records = decoder.decode();
      stock.settle(records);
      synced = wallet;
      return records;
    }

    private Synced sync(int hintCount) {
      Sync.requireHeap(hintCount, recordLength, 0);
      HintKey key = HintKey.draw(sizing.sparsity());
      HintPass pass = new HintPass(key, 0, hintCount, recordLength, false);
      try (InputStream in = channel.records()) {
        pass.fold(
            (first, count, buffer) -> {
              if (in.readNBytes(buffer, 0, count * recordLength) < count * recordLength) {
                throw new EOFException("the records end early");
              }
            },
            0,
            recordCount,
            LongBuffer.allocate(0));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return new Synced(
          new Stock(new HintPool(Arrays.asList(pass.hints()))),
          new Planner(key.newSupports(), Randomness.secure()));
    }

    @Override
    public void close() {
      synced = null;
    }
  }
}
