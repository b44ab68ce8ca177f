package org.pircsi.wallet;

import java.io.IOException;
import java.io.InputStream;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.pircsi.api.Description.Kind;
import org.pircsi.api.algebra.Combination;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.protocol.Randomness;
import org.pircsi.api.wallet.Profile;
import org.pircsi.api.wallet.WalletListener;
import org.pircsi.format.io.ByteWriter;
import org.pircsi.format.layout.KeyIndex;
import org.pircsi.format.layout.Layout;
import org.pircsi.format.layout.Shape;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.Fetched;
import org.pircsi.format.origin.StaleException;
import org.pircsi.format.wire.HintReply;
import org.pircsi.format.wire.HintRequest;
import org.pircsi.wallet.hint.Hint;
import org.pircsi.wallet.hint.HintPool;
import org.pircsi.wallet.hint.Words;
import org.pircsi.wallet.lookup.Planner;
import org.pircsi.wallet.remote.Helper;
import org.pircsi.wallet.remote.Link;
import org.pircsi.wallet.state.HintKey;
import org.pircsi.wallet.state.Ledger;
import org.pircsi.wallet.state.Sizing;
import org.pircsi.wallet.state.Trust;
import org.pircsi.wallet.state.WalletSetup;
import org.pircsi.wallet.state.WalletState;
import org.pircsi.wallet.support.Supports;
import org.pircsi.wallet.verify.TagMap;
import org.pircsi.wallet.verify.Tags;

/**
 * The shipped lookup code, with the cipher replaced by the ideal that it imitates: each hint's
 * support is drawn index by index. Its records have 8 bytes, and a seal that never errs.
 */
final class IdealWallet {
  static final int LENGTH = 8;

  private static final WalletListener DEAF = new WalletListener() {};

  final Bench bench;
  final Manifest manifest;
  boolean redraw = true;
  boolean helped;
  boolean verified;

  /** A record that the publisher stored with a bad seal, or -1. */
  int badlySealed = -1;

  /** For each hint so far, the indices that its key expands to. */
  final List<int[]> supports = new ArrayList<>();

  private final WalletSetup setup;
  private final Tags tags;
  private Fetcher fetcher;

  IdealWallet(Bench bench, int hintCount, int sparsity) throws IOException {
    Manifest served = bench.server.manifest();
    HintKey key = new HintKey(new byte[HintRequest.KEY_LENGTH], HintKey.FIRST_EXPANSION, sparsity);
    Sizing sizing = new Sizing(Profile.SPARSE, hintCount, sparsity, hintCount);
    LongBuffer byIndex = LongBuffer.allocate(served.recordCount());
    TagMap.of(key.secret()).tagAll(bench.content, served.recordCount(), LENGTH, byIndex);
    this.bench = bench;
    this.manifest = new Manifest(new Sealed(served.layout()), 1, served.digestBytes());
    this.setup = new WalletSetup(bench.endpoint, OptionalInt.empty(), sizing, key, Trust.DEFAULT);
    this.tags = new Tags(key.secret(), byIndex.array());
  }

  /** Starts afresh, with every draw taken from this source. */
  void sync(Randomness random) {
    supports.clear();
    bench.server.requests.clear();
    bench.helper.requests.clear();
    bench.helper.hintMaker = request -> help(request, random);
    List<Hint> hints = new ArrayList<>();
    while (hints.size() < setup.sizing().hintCount()) {
      hints.add(new Hint(hints.size(), drawHint(random)));
    }
    Link server = new Link(bench.endpoint, bench::originAt);
    fetcher =
        new Fetcher(
            new WalletState(
                setup, manifest, new HintPool(hints), hints.size(), verified ? tags : null),
            new Planner(new DrawnSupports(), random),
            Ledger.NONE,
            server,
            helped ? new Helper(Bench.HELPER, server, DEAF) : null,
            DEAF);
  }

  /** Fetches records, and fails the test if a wrong one comes back. */
  void fetch(int... demands) {
    fetcher.begin(demands.length);
    for (Fetched fetched : fetcher.fetch(demands, 1)) {
      if (!Arrays.equals(fetched.stored(), bench.record(fetched.index()))) {
        throw new AssertionError("a wrong record came back");
      }
    }
  }

  private long[] drawHint(Randomness random) {
    int[] support =
        IntStream.range(0, manifest.recordCount())
            .filter(index -> random.chance(1, setup.sizing().sparsity()))
            .toArray();
    supports.add(support);
    long[] value = Words.zero(LENGTH);
    for (int index : support) {
      Words.add(value, Words.of(bench.record(index), 0, LENGTH));
    }
    return value;
  }

  private InputStream help(byte[] framed, Randomness random) throws StaleException {
    HintRequest request = HintRequest.parse(framed, manifest);
    if (request.first() != supports.size()) {
      throw new AssertionError("a hint is asked for twice, or left out");
    }
    return new HintReply(
        request,
        framed,
        new HintReply.Source() {
          @Override
          public void fold(int firstRecord, int count, LongBuffer unwanted) {}

          @Override
          public void value(int hint, byte[] buffer, int offset) {
            Words.store(drawHint(random), buffer, offset, LENGTH);
          }
        });
  }

  private final class DrawnSupports implements Supports {
    @Override
    public int firstHolding(int index, HintPool pool, int limit) {
      int position = 0;
      while (position < limit
          && Arrays.binarySearch(supports.get(pool.numberAt(position)), index) < 0) {
        position++;
      }
      return position;
    }

    @Override
    public Combination expand(Hint hint, int recordCount) {
      int[] support =
          IntStream.concat(Arrays.stream(supports.get(hint.number())), Arrays.stream(hint.extras()))
              .toArray();
      int[] ones = new int[support.length];
      Arrays.fill(ones, 1);
      return Combination.of(Field.of(2), support, ones);
    }

    @Override
    public boolean drawMembership(Randomness random) {
      return random.chance(redraw ? 1 : 0, setup.sizing().sparsity());
    }
  }

  private final class Sealed implements Layout {
    private final Layout plain;

    Sealed(Layout plain) {
      this.plain = plain;
    }

    @Override
    public byte[] content(int index, byte[] record) {
      if (index == badlySealed || !Arrays.equals(record, bench.record(index))) {
        throw new PircsiException(Reason.WRONG_ANSWER, "a record fails its seal");
      }
      return record;
    }

    @Override
    public Shape shape() {
      return plain.shape();
    }

    @Override
    public Kind kind() {
      return plain.kind();
    }

    @Override
    public byte[] record(int index, byte[] content) {
      return content;
    }

    @Override
    public Optional<KeyIndex> keys() {
      return Optional.empty();
    }

    @Override
    public void writeTo(ByteWriter out) {
      plain.writeTo(out);
    }
  }
}
