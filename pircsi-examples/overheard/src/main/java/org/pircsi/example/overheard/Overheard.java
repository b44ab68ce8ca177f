package org.pircsi.example.overheard;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.pircsi.api.Database;
import org.pircsi.api.Pircsi;
import org.pircsi.api.Retrieval;
import org.pircsi.api.SideInformation;
import org.pircsi.example.overheard.Relay.Packet;

/**
 * A receiver overhears one coded packet that was meant for others. It can decode nothing from it,
 * yet the packet cuts a private fetch from 60 chunks to 4, or to 2 if it happens to mix in the
 * wanted chunk.
 */
public final class Overheard {
  static final int CHUNKS = 60;
  static final int MIXED = 14;

  private Overheard() {}

  public static void main(String[] args) {
    Retrieval result = fetch(42);
    System.out.printf(
        Locale.ROOT,
        "got \"%s\" by %s, downloading %d of %d chunks%n",
        new String(result.content(), UTF_8),
        result.protocol(),
        result.messagesDownloaded(),
        CHUNKS);
  }

  static Retrieval fetch(int wanted) {
    Pircsi pircsi = Pircsi.load();
    List<byte[]> chunks =
        IntStream.range(0, CHUNKS)
            .mapToObj(i -> String.format(Locale.ROOT, "chunk %02d", i).getBytes(UTF_8))
            .toList();
    Packet packet = new Relay(pircsi.field(256), chunks).broadcast(MIXED);

    try (Database server = pircsi.inMemory(chunks)) {
      String digest = server.description().digest();
      return server.retrieve(
          wanted, SideInformation.of(digest, packet.codingVector(), packet.payload()));
    }
  }
}
