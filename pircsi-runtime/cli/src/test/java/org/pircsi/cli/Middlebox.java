package org.pircsi.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A proxy on loopback. Whatever host it is asked for, it resolves no name and reaches only the one
 * loopback server that it was given.
 */
final class Middlebox implements AutoCloseable {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final Pattern LENGTH = Pattern.compile("(?i)\r\ncontent-length: (\\d+)");

  interface Conduct {
    void serve(Visit visit) throws IOException;
  }

  /** What the clients asked for: heads of requests, or the fields of a SOCKS handshake. */
  final List<String> heard = new CopyOnWriteArrayList<>();

  private final ServerSocket listener = new ServerSocket(0, 50, LOOPBACK);
  private final int serverPort;

  Middlebox(URI server, Conduct conduct) throws IOException {
    serverPort = server.getPort();
    inBackground(
        () -> {
          while (true) {
            Socket client = listener.accept();
            inBackground(
                () -> {
                  try (client) {
                    conduct.serve(new Visit(client));
                  }
                });
          }
        });
  }

  String address() {
    return "127.0.0.1:" + listener.getLocalPort();
  }

  private interface Work {
    void run() throws IOException;
  }

  private static void inBackground(Work work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException e) {
                // The client hung up, or the test is over.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }

  /** One client's connection. */
  final class Visit {
    private final Socket client;
    private final DataInputStream in;

    Visit(Socket client) throws IOException {
      this.client = client;
      this.in = new DataInputStream(client.getInputStream());
    }

    String head() throws IOException {
      String head = upTo("\r\n\r\n");
      heard.add(head);
      return head;
    }

    private String upTo(String end) throws IOException {
      StringBuilder text = new StringBuilder();
      while (!text.toString().endsWith(end)) {
        text.append((char) in.readUnsignedByte());
      }
      return text.substring(0, text.length() - end.length());
    }

    static int bodyLength(String head) {
      Matcher length = LENGTH.matcher(head);
      return length.find() ? Integer.parseInt(length.group(1)) : 0;
    }

    /** The server's whole reply, a character for each byte. HTTP/1.0 keeps it from using chunks. */
    String fetch(String head) throws IOException {
      String plain =
          head.replaceFirst(" http://[^/]*", " ")
              .replaceFirst("HTTP/1.1", "HTTP/1.0")
              .replaceAll("\r\nConnection: [^\r]*", "");
      try (Socket server = new Socket(LOOPBACK, serverPort)) {
        server.getOutputStream().write((plain + "\r\n\r\n").getBytes(ISO_8859_1));
        server.getOutputStream().write(in.readNBytes(bodyLength(head)));
        return new String(server.getInputStream().readAllBytes(), ISO_8859_1)
            .replaceFirst("\r\n", "\r\nConnection: close\r\n");
      }
    }

    void send(String bytes) throws IOException {
      client.getOutputStream().write(bytes.getBytes(ISO_8859_1));
    }

    /** Answers at once, and leaves any body unread. */
    void refuse(int status, String header) throws IOException {
      send(
          String.format(
              "HTTP/1.1 %d No\r\n%s\r\nContent-Type: text/html\r\nContent-Length: 6\r\n"
                  + "Connection: close\r\n\r\n<html>",
              status, header));
    }

    /** Acts as an HTTP proxy does on a request whose head has been read. */
    void pass(String head) throws IOException {
      if (head.startsWith("CONNECT ")) {
        send("HTTP/1.1 200 Connected\r\n\r\n");
        tunnel();
      } else {
        send(fetch(head));
      }
    }

    void socks(String login) throws IOException {
      if (in.readUnsignedByte() == 4) {
        in.skipNBytes(1);
        int port = in.readUnsignedShort();
        in.skipNBytes(4);
        heard.add(upTo("\0") + "@" + upTo("\0") + ":" + port);
        send("\0Z\0\0\0\0\0\0");
        tunnel();
      } else if (admits(login)) {
        in.skipNBytes(3);
        String host = in.readUnsignedByte() == 3 ? sized() : "resolved " + in.readInt();
        heard.add(host + ":" + in.readUnsignedShort());
        send("\5\0\0\1\0\0\0\0\0\0");
        tunnel();
      }
    }

    private boolean admits(String login) throws IOException {
      String method = login.isEmpty() ? "\0" : "\2";
      boolean admitted = sized().contains(method);
      send("\5" + (admitted ? method : "\377"));
      if (admitted && !login.isEmpty()) {
        in.skipNBytes(1);
        admitted = login.equals(sized() + ":" + sized());
        send(admitted ? "\1\0" : "\1\1");
      }
      return admitted;
    }

    private String sized() throws IOException {
      return new String(in.readNBytes(in.readUnsignedByte()), ISO_8859_1);
    }

    private void tunnel() throws IOException {
      try (Socket server = new Socket(LOOPBACK, serverPort)) {
        inBackground(
            () -> {
              in.transferTo(server.getOutputStream());
              server.shutdownOutput();
            });
        server.getInputStream().transferTo(client.getOutputStream());
      }
    }
  }
}
