package org.pircsi.api.scheme;

import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import org.pircsi.api.Description;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;

/**
 * The installed schemes, no two of one name. Loading takes a moment, so keep the instance; it is
 * thread-safe. Implemented by pircsi only.
 *
 * @since 1.1
 */
public interface Schemes {
  /**
   * {@return the schemes on the module path or class path, and those of some plugin directories} A
   * plugin runs with all the rights of this process.
   *
   * @param pluginDirectories each holds modular or plain jars
   */
  static Schemes load(List<Path> pluginDirectories) {
    for (Provider provider : ServiceLoader.load(Provider.class, Schemes.class.getClassLoader())) {
      return provider.schemes(List.copyOf(pluginDirectories));
    }
    throw new PircsiException(
        Reason.PLUGIN, "no runtime is installed; add org.pircsi:pircsi-runtime at run time");
  }

  /** {@return every scheme, in order of name} */
  List<InstalledScheme> all();

  /**
   * {@return the scheme of a name}
   *
   * @param name the name; the error for an unknown one lists those known
   */
  Scheme named(String name);

  /**
   * {@return the built-in scheme that {@code auto} picks} The choice depends on the arguments and
   * on the size of the Java heap, and never on what is looked up.
   *
   * @param database the version to look up in
   * @param lookups how many keys, or indices if the database has no keys
   * @param served the names of the schemes whose {@link Service} the server runs
   */
  Scheme cheapest(Description database, long lookups, Set<String> served);

  /**
   * How the API finds the runtime. Implemented and called by pircsi only.
   *
   * @since 1.1
   */
  interface Provider {
    /**
     * {@return the schemes}
     *
     * @param pluginDirectories directories of jars
     */
    Schemes schemes(List<Path> pluginDirectories);
  }
}
