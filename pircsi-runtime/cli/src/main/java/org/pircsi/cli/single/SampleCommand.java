package org.pircsi.cli.single;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.InstalledProtocol;
import org.pircsi.api.Pircsi;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.protocol.Model;
import org.pircsi.api.protocol.Protocol;
import org.pircsi.api.protocol.Randomness;
import org.pircsi.api.protocol.Setting;
import org.pircsi.api.protocol.Task;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.ExitCode;
import org.pircsi.cli.frame.Subcommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "sample",
    description = {
      "Print queries as the server would see them.",
      "Each has fresh side information, and is a JSON line in the order sent:",
      "[[[index, coefficient], ...], ...]"
    })
@SuppressWarnings("NullAway.Init") // Picocli sets required options.
public final class SampleCommand extends Subcommand {
  private static final int CHUNK = 1 << 16;

  @Option(names = "--protocol", required = true, paramLabel = "NAME", description = "The protocol.")
  private String name;

  @Option(names = "--messages", required = true, paramLabel = "K", description = "Messages in all.")
  private int messageCount;

  @Option(
      names = "--side-size",
      required = true,
      paramLabel = "M",
      description = "Messages in the side information.")
  private int sideSize;

  @Option(names = "--demand", paramLabel = "W", description = "The wanted index (default: 0).")
  private int demand;

  @Option(names = "--field", paramLabel = "Q", description = "The field's order (default: 256).")
  private int order = 256;

  @Option(names = "--count", paramLabel = "N", description = "Queries to print (default: 1).")
  private long count = 1;

  @Option(
      names = "--model",
      paramLabel = "1|2",
      description = "2 puts W in the support. The default is 1 if the protocol applies to it.")
  private @Nullable Integer model;

  @Override
  protected ExitCode run(Console console) {
    if (count < 0) {
      throw PircsiException.invalid("--count cannot be negative");
    }
    Pircsi pircsi = loadPircsi();
    Protocol protocol = pircsi.protocol(name);
    Setting setting = setting(pircsi, protocol);
    Randomness random = Randomness.secure();
    for (long sample = 0; sample < count; sample++) {
      print(protocol.plan(Task.draw(setting, demand, random), random).query(), console);
    }
    return ExitCode.SUCCESS;
  }

  private Setting setting(Pircsi pircsi, Protocol protocol) {
    Field field = pircsi.field(order);
    List<Setting> candidates = new ArrayList<>();
    for (Model candidate : models()) {
      Setting setting = new Setting(messageCount, sideSize, candidate, field);
      if (protocol.supports(setting)) {
        return setting;
      }
      candidates.add(setting);
    }
    String others =
        pircsi.protocols().stream()
            .map(InstalledProtocol::protocol)
            .filter(other -> candidates.stream().anyMatch(other::supports))
            .map(Protocol::name)
            .collect(joining(", "));
    throw PircsiException.invalid(
        "%s does not apply at K=%d, M=%d over GF(%d): it needs %s; change those, or use one of %s",
        name, messageCount, sideSize, order, protocol.appliesWhen(), others);
  }

  private List<Model> models() {
    if (model != null && model != 1 && model != 2) {
      throw PircsiException.invalid("--model is 1 (W outside the support) or 2 (W inside it)");
    }
    if (model != null ? model == 1 : sideSize <= 0) {
      return List.of(Model.DEMAND_OUTSIDE);
    }
    return model != null || sideSize >= messageCount
        ? List.of(Model.DEMAND_INSIDE)
        : List.of(Model.DEMAND_OUTSIDE, Model.DEMAND_INSIDE);
  }

  private static void print(Query query, Console console) {
    StringBuilder json = new StringBuilder("[");
    for (int c = 0; c < query.size(); c++) {
      json.append(c == 0 ? "[" : ",[");
      for (int term = query.start(c); term < query.end(c); term++) {
        json.append(term == query.start(c) ? "[" : ",[");
        json.append(query.index(term)).append(',').append(query.coefficient(term)).append(']');
        if (json.length() > CHUNK) {
          console.print(json.toString());
          json.setLength(0);
        }
      }
      json.append(']');
    }
    console.println(json.append(']').toString());
  }
}
