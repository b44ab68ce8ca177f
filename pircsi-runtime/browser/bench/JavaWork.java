import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.ServiceLoader;
import org.pircsi.api.Description;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.scheme.Channel;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.api.scheme.Service;

/** What work.ts does, with the Java client: prints the milliseconds of each lookup. */
public final class JavaWork {
  public static void main(String[] args) {
    Scheme lattice =
        ServiceLoader.load(Scheme.class).stream()
            .map(ServiceLoader.Provider::get)
            .filter(scheme -> scheme.name().equals("lattice"))
            .findFirst()
            .orElseThrow();
    Description database = new Gibibyte(Description.Kind.RECORDS, "", 1, "", 1 << 22, 256, 0, 0);
    Channel channel = new Canned(database, lattice.service(database).orElseThrow());
    double[] times = new double[Integer.parseInt(args[0])];
    Scheme.Client client = null;
    for (int i = 0; i < times.length; i++) {
      long started = System.nanoTime();
      client = client == null ? lattice.connect(channel) : client;
      client.fetch(new int[] {4711 * i}, 1);
      times[i] = (System.nanoTime() - started) / 1e6;
    }
    System.out.println(Arrays.toString(times));
  }

  private record Gibibyte(
      Kind kind,
      String id,
      long version,
      String digest,
      int recordCount,
      int recordLength,
      long keyCount,
      int recordsPerKey)
      implements Description {}

  private record Zeros(byte[] preamble, List<byte[]> answers) implements Channel.Reply {}

  private record Canned(Description database, Service service) implements Channel {
    @Override
    public Reply ask(List<byte[]> queries) {
      return new Zeros(
          new byte[service.preambleLength()], List.of(new byte[service.answerLength()]));
    }

    @Override
    public InputStream records() {
      throw new UnsupportedOperationException();
    }

    @Override
    public List<List<byte[]>> combine(List<Query> queries) {
      throw new UnsupportedOperationException();
    }
  }
}
