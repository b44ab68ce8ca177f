package org.pircsi.cli.frame;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pircsi.api.Database;
import org.pircsi.api.Description;
import org.pircsi.api.Endpoint;
import org.pircsi.api.Pircsi;
import org.pircsi.api.error.PircsiException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A command, with the options that all commands take. */
@Command(sortOptions = false, abbreviateSynopsis = true)
public abstract class Subcommand {
  /** After the command's own options in the help text. */
  private static final int LAST = 1000;

  @Option(
      names = "--plugins",
      paramLabel = "DIR",
      order = LAST,
      description = "Load the plugin jars in DIR. May be repeated.")
  private List<Path> plugins = new ArrayList<>();

  @Option(
      names = "--allow",
      paramLabel = "NAME",
      order = LAST + 1,
      description = "Let 'auto' pick this plugin. May be repeated.")
  private List<String> allowed = new ArrayList<>();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = LAST + 2,
      description = "Show this help.")
  boolean help;

  /** Does the command's work. A failure is a {@link PircsiException}. */
  protected abstract ExitCode run(Console console);

  public final ExitCode execute(Console console) {
    for (Path directory : plugins) {
      if (!Files.isDirectory(directory)) {
        throw PircsiException.invalid("--plugins takes a folder of jars; %s is none", directory);
      }
    }
    return run(console);
  }

  /** Whether an argument may be a key or a demand, which no message may repeat. */
  public boolean takesSecrets() {
    return false;
  }

  /** Wires the runtime with the plugins asked for. It takes a moment, so call it once. */
  protected final Pircsi loadPircsi() {
    Pircsi.Builder builder = Pircsi.builder();
    pluginDirectories().forEach(builder::plugins);
    allowed.forEach(builder::allow);
    return builder.load();
  }

  /** The installation's own folder of plugins, and then those named. */
  protected final List<Path> pluginDirectories() {
    List<Path> directories = new ArrayList<>();
    String home = System.getProperty("pircsi.home");
    if (home != null && Files.isDirectory(Path.of(home, "plugins"))) {
      directories.add(Path.of(home, "plugins"));
    }
    directories.addAll(plugins);
    return directories;
  }

  protected final Description describe(Endpoint endpoint) {
    try (Database database = loadPircsi().open(endpoint)) {
      return database.description();
    }
  }
}
