package org.pircsi.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.openjdk.jmh.runner.RunnerException;

/** Runs groups of benchmarks, prints each figure, and writes results.tsv and growth.svg. */
public final class Main {
  private final List<String> groups = new ArrayList<>();
  private Path output = Path.of("target/results");
  private Path launcher = Path.of("./pircsi");
  private boolean tiny;

  private Main() {}

  public static void main(String... arguments) throws IOException, RunnerException {
    Main main = new Main();
    if (!main.parse(List.of(arguments).iterator())) {
      System.err.println("usage: run [--plain] [--tiny] [--output DIR] [--data DIR] [GROUP...]");
      System.err.println("groups: " + String.join(" ", Suite.GROUPS));
      System.exit(2);
    }
    main.run();
  }

  private boolean parse(Iterator<String> arguments) {
    while (arguments.hasNext()) {
      String argument = arguments.next();
      if (Suite.GROUPS.contains(argument)) {
        groups.add(argument);
      } else if (argument.equals("--tiny")) {
        tiny = true;
      } else if (argument.equals("--output") && arguments.hasNext()) {
        output = Path.of(arguments.next());
      } else if (argument.equals("--launcher") && arguments.hasNext()) {
        launcher = Path.of(arguments.next());
      } else if (argument.equals("--data") && arguments.hasNext()) {
        System.setProperty(Workload.DATA_PROPERTY, arguments.next());
      } else {
        return false;
      }
    }
    return true;
  }

  private void run() throws IOException, RunnerException {
    Files.createDirectories(output);
    List<Figure> figures = new ArrayList<>();
    List<String> lines = new ArrayList<>(List.of(Figure.HEADER));
    System.out.println(Figure.HEADER);
    Suite suite =
        new Suite(
            tiny,
            launcher,
            figure -> {
              figures.add(figure);
              lines.add(figure.line());
              System.out.println(figure.line());
            });
    for (String group : groups.isEmpty() ? Suite.GROUPS : groups) {
      suite.run(group);
      Files.write(output.resolve("results.tsv"), lines);
    }
    List<Figure> growth =
        figures.stream().filter(figure -> figure.name().startsWith(Suite.GROWTH)).toList();
    if (!growth.isEmpty()) {
      Files.writeString(output.resolve("growth.svg"), GrowthChart.draw(growth));
    }
  }
}
