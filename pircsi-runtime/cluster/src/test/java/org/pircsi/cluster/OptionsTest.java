package org.pircsi.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pircsi.cluster.engine.Address;
import org.pircsi.cluster.engine.Network;
import org.pircsi.cluster.engine.NodeOptions;

/** Nothing here starts an engine, so no address is ever bound or contacted. */
class OptionsTest {
  private static final Address LOCAL = Address.parse(Address.DEFAULT);
  private static final Address ELSEWHERE = Address.parse("192.0.2.1:7000");

  @Test
  void leavingLoopbackNeedsTlsOrTheOperatorsWord() throws Exception {
    Network plain =
        new Network(List.of(LOCAL, Address.parse("[::1]:7002")), Optional.empty(), false);
    assertThatThrownBy(() -> new Network(List.of(LOCAL, ELSEWHERE), Optional.empty(), false))
        .hasMessageContainingAll("192.0.2.1:7000", "--peer-keystore", "--trusted-network");
    assertThatThrownBy(() -> listenElsewhere(plain)).hasMessageContaining("not on loopback");

    Network trusted = new Network(List.of(ELSEWHERE), Optional.empty(), true);
    Network tls = new Network(List.of(ELSEWHERE), Optional.of(SSLContext.getDefault()), false);
    assertThat(listenElsewhere(trusted).address()).isEqualTo(ELSEWHERE);
    assertThat(listenElsewhere(tls).address()).isEqualTo(ELSEWHERE);
  }

  @Test
  void anAddressIsThatOfOneMachine() {
    for (String text : List.of("0.0.0.0:7000", "[::]:7000", "228.1.2.4:7000")) {
      assertThatThrownBy(() -> Address.parse(text)).hasMessageContaining("no address of one");
    }
    Address six = Address.parse("[::1]:7000");
    assertThat(Address.parse(six.toString())).isEqualTo(six);
  }

  private static NodeOptions listenElsewhere(Network network) {
    return new NodeOptions(network, ELSEWHERE, 1 << 20, 1, Path.of("unused"));
  }

  @ParameterizedTest
  @CsvSource({"512M, 536870912", "1.5g, 1610612736", "2 GiB, 2147483648", "1TB, 1099511627776"})
  void sizes(String text, long bytes) {
    assertThat(Sizes.parse(text)).isEqualTo(bytes);
  }

  @ParameterizedTest
  @CsvSource({
    "node --listen 7000, is not HOST:PORT",
    "node --listen 127.0.0.1:80, port is from 1024",
    "node --listen 127.0.0.1:65535, port is from 1024",
    "node --peers http://127.0.0.1:7000, is not HOST:PORT",
    "node --capacity 512, is not a size",
    "node --capacity 1K, capacity is from 1M",
    "node --backups -1, 0 to 8 backups",
    "node --scratch no/such/folder, no/such/folder",
    "status --peer-password-file x, needs --peer-keystore",
    "status --peer-keystore missing.p12, missing.p12",
    "load missing.db, missing.db",
    "load missing.db --scheme latice, lattice",
    "load, DB",
  })
  void badInputIsOneClearLine(String arguments, String words) {
    Commands.Outcome outcome = Commands.cluster((Object[]) arguments.split(" "));
    assertThat(outcome.err()).startsWith("pircsi: ").hasLineCount(1).contains(words);
    assertThat(outcome.code()).isEqualTo(2);
  }
}
