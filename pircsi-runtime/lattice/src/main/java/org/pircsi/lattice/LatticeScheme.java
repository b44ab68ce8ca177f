package org.pircsi.lattice;

import static org.pircsi.lattice.ring.Ring.DEGREE;

import com.google.auto.service.AutoService;
import java.security.SecureRandom;
import java.util.Optional;
import org.pircsi.api.Description;
import org.pircsi.api.scheme.Channel;
import org.pircsi.api.scheme.Costs;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.api.scheme.Service;

/**
 * A lookup with no sync and no state, for which the server scans the database. It hides the demand
 * if ring-LWE is hard, also for keys that encrypt images of their own secret.
 */
@AutoService(Scheme.class)
public final class LatticeScheme implements Scheme {
  /** For {@link java.util.ServiceLoader}. */
  public LatticeScheme() {}

  @Override
  public String name() {
    return "lattice";
  }

  @Override
  public String summary() {
    return "asks under encryption; for a few lookups, with no sync";
  }

  @Override
  public Costs costs(Description database, long lookups) {
    Shape shape = Shape.of(database);
    long queries = times(lookups, shape.queriesPerLookup());
    long requests = Shape.ceilDiv(queries, shape.queriesPerRequest());
    long down = times(queries, shape.answerLength()) + times(requests, shape.preambleLength());
    long scan = shape.groups() * ((long) shape.rows() * DEGREE + Digits.LENGTH);
    long polynomial = DEGREE * Long.BYTES;
    long held =
        (Wire.FIRST_BLOCK + shape.blocks()) * polynomial
            + Math.min(queries, shape.queriesPerRequest())
                * (shape.queryLength() + shape.answerLength() + 2 * polynomial)
            + shape.preambleLength()
            + shape.width()
            + (long) Math.max(1, database.recordsPerKey()) * database.recordLength();
    return new Costs(
        times(queries, shape.queryLength()),
        down < 0 ? Long.MAX_VALUE : down,
        times(queries, scan),
        held);
  }

  @Override
  public Client connect(Channel channel) {
    return new LatticeClient(channel, Shape.of(channel.database()), new SecureRandom());
  }

  @Override
  public Optional<Service> service(Description database) {
    Shape shape = Shape.of(database);
    return Optional.of(new Service(shape.queryLength(), BandPart.split(shape)));
  }

  /** A product that stops at the largest long. */
  private static long times(long count, long each) {
    return count > Long.MAX_VALUE / each ? Long.MAX_VALUE : count * each;
  }
}
