package org.pircsi.lattice;

import static org.pircsi.lattice.ring.Ring.DEGREE;

import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.pircsi.api.Description;
import org.pircsi.api.scheme.Channel;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.lattice.ring.PublicPolynomials;

/** Fetches the windows that hold runs of records. It keeps no secret between two requests. */
final class LatticeClient implements Scheme.Client {
  private final Channel channel;
  private final Shape shape;
  private final SecureRandom random;
  private final long[][] publics;

  LatticeClient(Channel channel, Shape shape, SecureRandom random) {
    this.channel = channel;
    this.shape = shape;
    this.random = random;
    this.publics = publics(shape);
  }

  /** The slots of the public polynomials that a query needs, by number. */
  static long[][] publics(Shape shape) {
    PublicPolynomials polynomials = new PublicPolynomials();
    long[][] publics = new long[Wire.FIRST_BLOCK + shape.blocks()][];
    for (int number = 0; number < publics.length; number++) {
      publics[number] = polynomials.slots(number);
    }
    return publics;
  }

  @Override
  public List<byte[]> fetch(int[] firsts, int runLength) {
    Description database = channel.database();
    Objects.checkIndex(runLength - 1, Math.max(1, database.recordsPerKey()));
    for (int first : firsts) {
      if (first < 0 || first > database.recordCount() - runLength) {
        throw new IllegalArgumentException("a run lies outside the database");
      }
    }
    List<byte[]> runs = new ArrayList<>(firsts.length);
    List<Piece> waiting = new ArrayList<>();
    for (int first : firsts) {
      byte[] run = new byte[Math.multiplyExact(runLength, database.recordLength())];
      runs.add(run);
      long start = (long) first * database.recordLength();
      for (int i = 0; i < shape.queriesPerLookup(); i++) {
        waiting.add(new Piece(shape.firstWindow(start) + i, start, run));
        if (waiting.size() == shape.queriesPerRequest()) {
          request(waiting);
          waiting.clear();
        }
      }
    }
    if (!waiting.isEmpty()) {
      request(waiting);
    }
    return runs;
  }

  private void request(List<Piece> pieces) {
    List<Secret> secrets = new ArrayList<>(pieces.size());
    byte[] window = new byte[shape.width()];
    try {
      List<byte[]> queries = new ArrayList<>(pieces.size());
      for (Piece piece : pieces) {
        Secret secret = new Secret(shape, publics, (int) (piece.window % shape.rows()), random);
        secrets.add(secret);
        queries.add(secret.query());
      }
      Channel.Reply reply = channel.ask(queries);
      byte[] preamble = reply.preamble();
      List<byte[]> answers = reply.answers();
      for (int i = 0; i < pieces.size(); i++) {
        Piece piece = pieces.get(i);
        int firstGroup = (int) (piece.window / shape.rows()) * shape.groupsPerBand();
        for (int group = 0; group < shape.groupsPerBand(); group++) {
          secrets
              .get(i)
              .decrypt(firstGroup + group, preamble, answers.get(i), window, group * DEGREE);
        }
        piece.copy(window, piece.window * shape.stride());
      }
    } finally {
      for (Secret secret : secrets) {
        secret.close();
      }
      Arrays.fill(window, (byte) 0);
    }
  }

  /** One of the windows that are fetched for a run. A record's toString would print the demand. */
  private static final class Piece {
    final long window;
    private final long runStart;
    private final byte[] run;

    Piece(long window, long runStart, byte[] run) {
      this.window = window;
      this.runStart = runStart;
      this.run = run;
    }

    /** Copies what the window shares with the run, which may be nothing. */
    void copy(byte[] bytes, long start) {
      long from = Math.max(start, runStart);
      long to = Math.min(start + bytes.length, runStart + run.length);
      if (from < to) {
        System.arraycopy(
            bytes, (int) (from - start), run, (int) (from - runStart), (int) (to - from));
      }
    }
  }
}
