package org.pircsi.cli.demo;

import static org.pircsi.api.protocol.Model.DEMAND_INSIDE;
import static org.pircsi.api.protocol.Model.DEMAND_OUTSIDE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pircsi.api.Database;
import org.pircsi.api.Endpoint;
import org.pircsi.api.InstalledProtocol;
import org.pircsi.api.Pircsi;
import org.pircsi.api.Retrieval;
import org.pircsi.api.SideInformation;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.protocol.Protocol;
import org.pircsi.api.protocol.Randomness;
import org.pircsi.api.protocol.Setting;
import org.pircsi.cli.frame.Amounts;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.Table;
import org.pircsi.server.PircsiServer;
import org.pircsi.store.PackListener;
import org.pircsi.store.PackOptions;
import org.pircsi.store.Packer;

/** Fetches one record through each installed protocol, and checks its bytes. */
final class ProtocolTour {
  /** No more than the field's order, which some schemes need. */
  static final int RECORDS = 256;

  private final Console console;
  private final Path scratch;
  private final Pircsi pircsi;

  /** A protocol is shown in the first of these that it supports. */
  private final List<Setting> settings;

  ProtocolTour(Console console, Path scratch, Pircsi pircsi) {
    this.console = console;
    this.scratch = scratch;
    this.pircsi = pircsi;
    Field field = pircsi.field(RECORDS);
    this.settings =
        List.of(
            new Setting(RECORDS, 15, DEMAND_OUTSIDE, field),
            new Setting(RECORDS, 16, DEMAND_INSIDE, field),
            new Setting(RECORDS, 1, DEMAND_INSIDE, field),
            new Setting(RECORDS, 2, DEMAND_INSIDE, field),
            new Setting(RECORDS, 192, DEMAND_INSIDE, field),
            new Setting(RECORDS, RECORDS, DEMAND_INSIDE, field));
  }

  void run(byte[] sample) throws IOException {
    int length = sample.length / RECORDS;
    byte[] records = Arrays.copyOf(sample, RECORDS * length);
    Path file = scratch.resolve("records.db");
    Path input = Files.write(scratch.resolve("records"), records);
    Packer.pack(input, file, PackOptions.records(length), PackListener.SILENT);
    Table table =
        new Table().row("protocol", "side information", "download", "optimum", "of all", "bytes");
    try (PircsiServer server = PircsiServer.builder(file).port(0).start();
        Database database = pircsi.open(Endpoint.of(server.uri()))) {
      for (InstalledProtocol installed : pircsi.protocols()) {
        Protocol protocol = installed.protocol();
        Optional<Setting> setting = settings.stream().filter(protocol::supports).findFirst();
        if (setting.isEmpty()) {
          table.row(protocol.name(), "does not apply");
        } else {
          table.row(cells(protocol, retrieve(database, protocol, setting.get(), records)));
        }
      }
    }
    console.printf(
        "Each protocol fetches one of %d records of %s (optimum: 1/capacity):\n",
        RECORDS, Amounts.bytes(length));
    table.print(line -> console.println("  " + line));
  }

  private static Retrieval retrieve(
      Database database, Protocol protocol, Setting setting, byte[] records) {
    int index = Randomness.secure().below(RECORDS);
    SideInformation side =
        setting.model() == DEMAND_INSIDE
            ? database.mixWith(index, setting.sideSize(), setting.field())
            : database.mixWithout(index, setting.sideSize(), setting.field());
    Retrieval retrieval = database.retrieve(index, side, protocol.name());
    int length = records.length / RECORDS;
    byte[] expected = Arrays.copyOfRange(records, index * length, (index + 1) * length);
    if (!Arrays.equals(retrieval.content(), expected)) {
      throw new PircsiException(Reason.WRONG_ANSWER, protocol.name() + " returned wrong bytes");
    }
    return retrieval;
  }

  private static Object[] cells(Protocol protocol, Retrieval retrieval) {
    Setting setting = retrieval.setting();
    return new Object[] {
      protocol.name(),
      "M=" + setting.sideSize() + (setting.model() == DEMAND_INSIDE ? ", with W" : ", without W"),
      Amounts.count(retrieval.messagesDownloaded(), "record"),
      setting.leastDownload(),
      Amounts.percent((double) retrieval.messagesDownloaded() / RECORDS),
      "correct"
    };
  }
}
