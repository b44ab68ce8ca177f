import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;

/**
 * Opens connections to a port of loopback, starts a request on each, and never finishes it. It ends
 * by itself. Usage: java SlowClients.java PORT CONNECTIONS SECONDS KIND...
 */
public final class SlowClients {
  private static final int OPENED_AT_ONCE = 100;
  private static final long DRIP_NANOS = 1_000_000_000;

  private record Client(SocketChannel socket, ByteBuffer unsent) {}

  public static void main(String[] args) throws Exception {
    var server = new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(args[0]));
    for (String kind : List.of(args).subList(3, args.length)) {
      hold(server, opening(kind), Integer.parseInt(args[1]), Long.parseLong(args[2]));
    }
  }

  /** Each kind is the most that it can make a server hold. */
  private static ByteBuffer opening(String kind) {
    String post = "POST /v1/answer HTTP/1.1\r\nHost: trial\r\n";
    String text =
        switch (kind) {
          case "small" -> post + "Content-Length: 100000\r\n\r\nx";
          // Just over half of one of the collector's regions.
          case "large" -> post + "Content-Length: 530000\r\n\r\n" + "x".repeat(140_000);
          case "fields" -> post + "q:\n".repeat(2_700) + "q:";
          default -> throw new IllegalArgumentException(kind);
        };
    return ByteBuffer.allocateDirect(text.length()).put(text.getBytes(US_ASCII)).flip();
  }

  private static void hold(InetSocketAddress server, ByteBuffer opening, int count, long seconds)
      throws IOException, InterruptedException {
    List<Client> clients = new ArrayList<>();
    long start = System.nanoTime();
    long dripped = start;
    while (System.nanoTime() - start < seconds * 1_000_000_000) {
      for (int i = 0; i < OPENED_AT_ONCE && clients.size() < count; i++) {
        SocketChannel socket = SocketChannel.open();
        socket.configureBlocking(false);
        socket.connect(server);
        clients.add(new Client(socket, opening.duplicate()));
      }
      boolean drip = System.nanoTime() - dripped > DRIP_NANOS;
      dripped = drip ? System.nanoTime() : dripped;
      for (Client client : clients) {
        advance(client, drip);
      }
      Thread.sleep(20);
    }
    for (Client client : clients) {
      client.socket.close();
    }
  }

  private static void advance(Client client, boolean drip) throws IOException {
    try {
      if (client.socket.isOpen() && client.socket.finishConnect()) {
        if (client.unsent.hasRemaining()) {
          client.socket.write(client.unsent);
        } else if (drip) {
          client.socket.write(ByteBuffer.wrap(new byte[] {'x'}));
        }
      }
    } catch (IOException shed) {
      client.socket.close();
    }
  }
}
