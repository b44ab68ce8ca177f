package org.pircsi.core.scheme;

import com.google.auto.service.AutoService;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.pircsi.api.Description;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.scheme.Channel;
import org.pircsi.api.scheme.Costs;
import org.pircsi.api.scheme.Scheme;

/** Downloads every record and keeps them, so the server has nothing to learn. */
@AutoService(Scheme.class)
public final class Download implements Scheme {
  private static final int SEGMENT_LENGTH = 1 << 18;

  @Override
  public String name() {
    return "download";
  }

  @Override
  public String summary() {
    return "fetches the whole database; for small ones";
  }

  @Override
  public Costs costs(Description database, long lookups) {
    long size = (long) database.recordCount() * database.recordLength();
    return new Costs(0, size, 0, size);
  }

  @Override
  public Client connect(Channel channel) {
    Messages records = download(channel);
    return (firsts, runLength) -> {
      List<byte[]> runs = new ArrayList<>();
      for (int first : firsts) {
        byte[] run = new byte[runLength * records.length()];
        for (int i = 0; i < runLength; i++) {
          records.copy(first + i, run, i * records.length());
        }
        runs.add(run);
      }
      return runs;
    };
  }

  private static Messages download(Channel channel) {
    int length = channel.database().recordLength();
    int perSegment = Math.max(1, SEGMENT_LENGTH / length);
    List<ByteBuffer> segments = new ArrayList<>();
    try (DataInputStream in = new DataInputStream(channel.records())) {
      for (int left = channel.database().recordCount(); left > 0; left -= perSegment) {
        byte[] segment = new byte[Math.min(left, perSegment) * length];
        in.readFully(segment);
        segments.add(ByteBuffer.wrap(segment));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Messages.of(segments, length);
  }
}
