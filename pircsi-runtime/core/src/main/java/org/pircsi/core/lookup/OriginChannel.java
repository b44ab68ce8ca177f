package org.pircsi.core.lookup;

import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Description;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.scheme.Channel;
import org.pircsi.api.scheme.Service;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.RecordStream;
import org.pircsi.format.origin.StaleException;

/**
 * What a scheme holds in place of a socket. It keeps its first failure and then sends nothing more,
 * so the runtime learns of it whatever the scheme does with the exception.
 */
final class OriginChannel implements Channel, AutoCloseable {
  private final Line line;
  private final Manifest version;
  private final Exchanges exchanges;
  private final String scheme;
  private final @Nullable Service service;
  private @Nullable RecordStream lastStream;
  private @Nullable PircsiException failure;

  private interface Step<T> {
    T run() throws StaleException;
  }

  OriginChannel(Line line, Manifest version, String scheme, @Nullable Service service) {
    this.line = line;
    this.version = version;
    this.exchanges = new Exchanges(line, version);
    this.scheme = scheme;
    this.service = service;
  }

  @Override
  public Description database() {
    return version;
  }

  @Override
  public InputStream records() {
    close();
    lastStream = line.records(version);
    return new Records(lastStream);
  }

  @Override
  public List<List<byte[]>> combine(List<Query> queries) {
    return guard(() -> exchanges.combine(queries));
  }

  @Override
  public Reply ask(List<byte[]> queries) {
    Service own = service;
    if (own == null) {
      throw new PircsiException(Reason.PLUGIN, "the scheme '" + scheme + "' has no service to ask");
    }
    return guard(() -> exchanges.ask(scheme, own, queries));
  }

  Optional<byte[]> attachment(String name) throws StaleException {
    try {
      return exchanges.attachment(name);
    } catch (PircsiException e) {
      throwIfMoved(e);
      throw e;
    }
  }

  private <T> T guard(Step<T> step) {
    if (failure == null) {
      try {
        return step.run();
      } catch (StaleException moved) {
        failure = new PircsiException(Reason.UNAVAILABLE, "the database has changed", moved);
      } catch (PircsiException e) {
        failure = e;
      }
    }
    throw failure;
  }

  /** Throws what went wrong on this channel, if anything did. */
  void throwFailure() throws StaleException {
    if (failure != null) {
      throwIfMoved(failure);
      throw failure;
    }
  }

  private static void throwIfMoved(PircsiException failure) throws StaleException {
    if (failure.getCause() instanceof StaleException moved) {
      throw moved;
    }
    // A scheme may have been behind the manifest by a whole pack, so the manifest decides.
    if (failure.reason() == Reason.WRONG_DATABASE) {
      throw new StaleException(1);
    }
  }

  @Override
  public void close() {
    if (lastStream != null) {
      lastStream.close();
    }
  }

  private final class Records extends InputStream {
    private final RecordStream stream;
    private final long total = version.shape().byteCount();
    private long position;

    Records(RecordStream stream) {
      this.stream = stream;
    }

    @Override
    public int read() {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] target, int offset, int most) {
      Objects.checkFromIndexSize(offset, most, target.length);
      int length = (int) Math.min(most, total - position);
      if (length == 0) {
        return most == 0 ? 0 : -1;
      }
      position =
          guard(
              () -> {
                stream.readBytes(target, offset, length);
                return position + length;
              });
      line.listener().downloading(position, total);
      if (position == total) {
        stream.close();
        line.exchanged(0, total);
      }
      return length;
    }

    @Override
    public void close() {
      stream.close();
    }
  }
}
