package org.pircsi.api.wallet;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pircsi.api.Pircsi;
import org.pircsi.api.error.PircsiException;

/**
 * What a user asks of {@link Lookups#connect}. Immutable.
 *
 * @since 1.1
 */
public final class LookupOptions {
  private static final LookupOptions DEFAULTS =
      new LookupOptions(Pircsi.AUTO, 1, List.of(), new LookupListener() {});

  private final String scheme;
  private final long lookups;
  private final List<Path> plugins;
  private final LookupListener listener;

  private LookupOptions(String scheme, long lookups, List<Path> plugins, LookupListener listener) {
    this.scheme = scheme;
    this.lookups = lookups;
    this.plugins = plugins;
    this.listener = listener;
  }

  /** {@return options with nothing set} */
  public static LookupOptions defaults() {
    return DEFAULTS;
  }

  /**
   * {@return these options with a scheme} The default, {@code auto}, takes the cheapest built-in
   * scheme that the server offers, and never a plugin.
   *
   * @param scheme its name
   */
  public LookupOptions withScheme(String scheme) {
    return new LookupOptions(scheme, lookups, plugins, listener);
  }

  /**
   * {@return these options with the number of lookups that {@code auto} should expect} Without it,
   * {@code auto} goes by the number made so far. The server can guess it from the choice.
   *
   * @param lookups in keys if the database has keys, and otherwise in records
   */
  public LookupOptions withLookups(long lookups) {
    if (lookups < 1) {
      throw PircsiException.invalid("plan for at least 1 lookup, not %d", lookups);
    }
    return new LookupOptions(scheme, lookups, plugins, listener);
  }

  /**
   * {@return these options with one more directory to find the scheme in} A plugin runs with all
   * the rights of this process.
   *
   * @param directory holds modular or plain jars
   */
  public LookupOptions withPlugins(Path directory) {
    List<Path> more = new ArrayList<>(plugins);
    more.add(directory);
    return new LookupOptions(scheme, lookups, List.copyOf(more), listener);
  }

  /**
   * {@return these options with a listener}
   *
   * @param listener hears of progress and costs
   */
  public LookupOptions withListener(LookupListener listener) {
    return new LookupOptions(scheme, lookups, plugins, listener);
  }

  /** {@return the scheme's name, or {@code auto}} */
  public String scheme() {
    return scheme;
  }

  /** {@return the lookups to expect, 1 unless set} */
  public long lookups() {
    return lookups;
  }

  /** {@return the directories of plugin jars} */
  public List<Path> plugins() {
    return plugins;
  }

  /** {@return the listener} */
  public LookupListener listener() {
    return listener;
  }
}
