import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.pircsi.api.scheme.Schemes;
import org.pircsi.api.scheme.Service;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.wire.Routes;
import org.pircsi.format.wire.SchemeRequest;

/**
 * Takes a number of rounds and some URLs. In each round it sends one lattice query to each, and
 * checks that the replies are the same. It prints the median times of the last half of the rounds.
 */
public final class AnswerTimes {
  private AnswerTimes() {}

  public static void main(String[] args) throws IOException {
    int rounds = Integer.parseInt(args[0]);
    List<String> urls = List.of(args).subList(1, args.length);
    Manifest manifest;
    try (InputStream in = URI.create(urls.get(0)).resolve(Routes.MANIFEST).toURL().openStream()) {
      manifest = Manifest.decode(in.readAllBytes(), "the manifest");
    }
    Service service = Schemes.load(List.of()).named("lattice").service(manifest).orElseThrow();
    System.out.printf(
        "%d parts; a query has %,d bytes and its answer %,d%n",
        service.parts().size(), service.queryLength(), service.answerLength());

    double[][] millis = new double[urls.size()][rounds];
    Random random = new Random(1);
    for (int round = 0; round < rounds; round++) {
      // A server cannot tell random bytes from a query.
      byte[] query = new byte[service.queryLength()];
      random.nextBytes(query);
      byte[] request = SchemeRequest.frame(manifest, service, List.of(query));
      byte[] previous = null;
      for (int server = 0; server < urls.size(); server++) {
        long start = System.nanoTime();
        byte[] reply = post(urls.get(server), request);
        millis[server][round] = (System.nanoTime() - start) / 1e6;
        if (previous != null && !Arrays.equals(previous, reply)) {
          throw new IllegalStateException("the replies differ");
        }
        previous = reply;
      }
    }
    for (int server = 0; server < urls.size(); server++) {
      double median = median(millis[server]);
      System.out.printf(
          "%s: %.1f ms, %.2f times as fast as the first%n",
          urls.get(server), median, median(millis[0]) / median);
    }
  }

  private static byte[] post(String url, byte[] request) throws IOException {
    URI route = URI.create(url).resolve(Routes.schemeAnswer("lattice"));
    HttpURLConnection connection = (HttpURLConnection) route.toURL().openConnection();
    connection.setDoOutput(true);
    connection.setRequestProperty("Content-Type", Routes.MEDIA_TYPE);
    connection.getOutputStream().write(request);
    try (InputStream in = connection.getInputStream()) {
      return in.readAllBytes();
    }
  }

  private static double median(double[] all) {
    double[] warm = Arrays.copyOfRange(all, all.length / 2, all.length);
    Arrays.sort(warm);
    return warm[warm.length / 2];
  }
}
