package org.pircsi.cli.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pircsi.api.protocol.Plan;
import org.pircsi.api.protocol.Protocol;
import org.pircsi.api.protocol.Randomness;
import org.pircsi.api.protocol.Setting;
import org.pircsi.api.protocol.Task;
import org.pircsi.cli.Main;
import org.pircsi.cli.frame.Console;

class AuditCommandTest {
  private record Result(int code, String out, String err) {}

  /** Asks for the demand in the clear. */
  public static final class Blunt implements Protocol {
    @Override
    public String name() {
      return "blunt";
    }

    @Override
    public String appliesWhen() {
      return "always";
    }

    @Override
    public String downloadFormula() {
      return "1";
    }

    @Override
    public boolean supports(Setting setting) {
      return true;
    }

    @Override
    public int download(Setting setting) {
      return 1;
    }

    @Override
    public Plan plan(Task task, Randomness random) {
      return Plan.of(task.newQuery().add(task.demand(), 1).endCombination().build(), 0, 1);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rp --messages 4 --side-size 1 | GF(3), demand outside the support: private",
        "rp --messages 6 --side-size 1 --field 256 | private on index structure alone",
        "rp --messages 1001 --side-size 9 --samples 200 | no leak found",
        "auto --messages 4 --side-size 2 | demand inside the support: private",
        "model2-single | model2-single in 24 settings: 24 private",
        "rp --messages 3 --field 4 | rp in 3 settings: 3 private"
      })
  void passesABuiltInProtocol(String arguments, String expected) {
    Result result = audit(arguments);

    assertThat(result.out()).contains(expected);
    assertThat(result.code()).isZero();
  }

  @Test
  void showsAPluginsLeakAndExitsWithOne(@TempDir Path plugins) throws IOException {
    try (JarOutputStream jar =
        new JarOutputStream(Files.newOutputStream(plugins.resolve("blunt.jar")))) {
      jar.putNextEntry(new JarEntry("META-INF/services/" + Protocol.class.getName()));
      jar.write(Blunt.class.getName().getBytes(UTF_8));
    }

    Result result = audit("blunt --plugins", plugins.toString());

    assertThat(result.out()).contains("blunt at K=2, M=0", "LEAK", "P(W=1 | query) = 0");
    assertThat(result.err()).startsWith("auditing blunt in ");
    assertThat(result.code()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rp --messages 40 --side-size 3 --mode exact | would work",
        "rp --messages 2000000000 --side-size 3 | K=65536, M=3",
        "rp --messages 4 --side-size 4 | it applies when: W not in S",
        "rp --messages 4 --side-size 5 | --side-size must be",
        "rp --messages 0 | --messages must be",
        "rp --messages 1001 | give --side-size too",
        "rp --mode exact | --mode needs",
        "rp --samples 5 | at least 100 samples",
        "rp --field 6 | prime power",
        "rq | download-all"
      })
  void refusesWithTheWayOut(String arguments, String expected) {
    Result result = audit(arguments);

    assertThat(result.err()).contains(expected);
    assertThat(result.out()).isEmpty();
    assertThat(result.code()).isEqualTo(2);
  }

  private static Result audit(String arguments, String... more) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console = new Console(InputStream.nullInputStream(), out, err, Set.of(), Map.of());
    String[] words =
        Stream.concat(Stream.of(("audit --protocol " + arguments).split(" ")), Stream.of(more))
            .toArray(String[]::new);
    return new Result(Main.run(console, words), out.toString(UTF_8), err.toString(UTF_8));
  }
}
