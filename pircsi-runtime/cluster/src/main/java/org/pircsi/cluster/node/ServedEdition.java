package org.pircsi.cluster.node;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.TreeMap;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.scheme.Service;
import org.pircsi.cluster.data.Blob;
import org.pircsi.cluster.data.Blobs;
import org.pircsi.cluster.data.Edition;
import org.pircsi.cluster.data.SchemeBuild;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.server.backend.Content;
import org.pircsi.server.backend.ServedScheme;
import org.pircsi.server.backend.ServedVersion;
import org.pircsi.server.parts.ReadyPart;

/** One edition, as the HTTP front wants it. */
final class ServedEdition implements ServedVersion {
  /** Gives the bytes from an offset on: one or more, and no more than are asked for. */
  private interface Fetcher {
    ByteBuffer fetch(long offset, int most);
  }

  private final String name;
  private final Edition edition;
  private final Nodes nodes;
  private final Blobs blobs;
  private final Map<String, ServedScheme> schemes = new TreeMap<>();

  ServedEdition(String name, Edition edition, Nodes nodes, Blobs blobs, Services services) {
    this.name = name;
    this.edition = edition;
    this.nodes = nodes;
    this.blobs = blobs;
    for (int group = 0; group < edition.groups().size(); group++) {
      SchemeBuild scheme = edition.groups().get(group).scheme();
      Optional<Services.Installed> installed = services.find(scheme, edition.manifest());
      if (installed.isPresent()) {
        schemes.put(scheme.name(), new SharedScheme(group, installed.get().service()));
      }
    }
  }

  String name() {
    return name;
  }

  Map<String, ServedScheme> schemes() {
    return Collections.unmodifiableMap(schemes);
  }

  @Override
  public Manifest manifest() {
    return edition.manifest();
  }

  @Override
  public Optional<byte[]> attachment(String attachment) {
    return edition.attachments().get(attachment);
  }

  @Override
  public Content records() {
    return new Fetched(
        manifest().shape().byteCount(),
        (offset, most) -> ByteBuffer.wrap(nodes.read(name, offset, most)));
  }

  @Override
  public Optional<Content> difference(long fromVersion) {
    return edition
        .difference(fromVersion)
        .map(blob -> new Fetched(blob.length(), (offset, most) -> slice(blob, offset, most)));
  }

  private ByteBuffer slice(Blob blob, long offset, int most) {
    byte[] chunk = blobs.chunk(blob, (int) (offset / Blob.CHUNK_LENGTH));
    int start = (int) (offset % Blob.CHUNK_LENGTH);
    return ByteBuffer.wrap(chunk, start, Math.min(most, chunk.length - start));
  }

  @Override
  public byte[] evaluate(Query query) {
    return nodes.combine(name, query);
  }

  private record Fetched(long length, Fetcher fetcher) implements Content {
    private static final int PIECE_LENGTH = Blob.CHUNK_LENGTH;

    /** A piece, and the replies that it is put together from. */
    @Override
    public long heapPerReader() {
      return 2 * Math.min(length, PIECE_LENGTH);
    }

    @Override
    public Iterator<ByteBuffer> buffers(long offset, long count) {
      return new Iterator<>() {
        private long done;

        @Override
        public boolean hasNext() {
          return done < count;
        }

        @Override
        public ByteBuffer next() {
          if (!hasNext()) {
            throw new NoSuchElementException();
          }
          ByteBuffer piece =
              fetcher.fetch(offset + done, (int) Math.min(count - done, PIECE_LENGTH));
          done += piece.remaining();
          return piece;
        }
      };
    }
  }

  private final class SharedScheme implements ServedScheme {
    private final int group;
    private final Service service;

    SharedScheme(int group, Service service) {
      this.group = group;
      this.service = service;
    }

    @Override
    public ServedVersion version() {
      return ServedEdition.this;
    }

    @Override
    public Service service() {
      return service;
    }

    @Override
    public List<ByteBuffer> preamble() {
      return List.of(edition.groups().get(group).preamble().asReadOnlyBuffer());
    }

    @Override
    public List<byte[]> answer(List<byte[]> queries) {
      return ReadyPart.join(nodes.answer(name, group, queries));
    }
  }
}
