package org.pircsi.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.protocol.Protocol;
import org.pircsi.api.protocol.Setting;

/**
 * The installed protocols and fields, and the way to a {@link Database}. Loading takes a moment, so
 * keep the instance; it is thread-safe. Implemented by pircsi only.
 */
public interface Pircsi {
  /** The name of the selector: of the protocols that apply, the one that downloads least. */
  String AUTO = "auto";

  /** {@return pircsi with what is on the module path or class path} */
  static Pircsi load() {
    return builder().load();
  }

  /** {@return a builder, to add plugins} */
  static Builder builder() {
    return new Builder();
  }

  /** {@return every protocol, {@code auto} among them, in order of name} */
  List<InstalledProtocol> protocols();

  /**
   * {@return the protocol of a name}
   *
   * @param name the name; the error for an unknown one lists those known
   */
  Protocol protocol(String name);

  /**
   * {@return the protocol that {@code auto} picks}
   *
   * @param setting all that the choice depends on
   */
  Protocol select(Setting setting);

  /**
   * {@return GF(order), from a plugin if one outranks the built-in}
   *
   * @param order q
   */
  Field field(int order);

  /**
   * {@return the current version of a database}
   *
   * @param endpoint its server or file
   */
  Database open(Endpoint endpoint);

  /**
   * {@return a database in memory, for examples and tests}
   *
   * @param records one or more records of one length
   */
  Database inMemory(List<byte[]> records);

  /** Says which plugins to load. */
  final class Builder {
    private final List<Path> directories = new ArrayList<>();
    private final Set<String> allowed = new HashSet<>();

    private Builder() {}

    /**
     * Adds the jars of a directory. A plugin runs with all the rights of this process.
     *
     * @param directory holds modular or plain jars
     * @return this builder
     */
    public Builder plugins(Path directory) {
      directories.add(directory);
      return this;
    }

    /**
     * Lets {@code auto} pick a protocol that is not built in. Audit it first.
     *
     * @param protocol its name
     * @return this builder
     */
    public Builder allow(String protocol) {
      allowed.add(protocol);
      return this;
    }

    /** {@return pircsi with these plugins} */
    public Pircsi load() {
      return ServiceLoader.load(Provider.class, Pircsi.class.getClassLoader())
          .findFirst()
          .orElseThrow(
              () ->
                  new PircsiException(
                      Reason.PLUGIN,
                      "no runtime is installed; add org.pircsi:pircsi-runtime at run time"))
          .load(List.copyOf(directories), Set.copyOf(allowed));
    }
  }

  /** How the API finds the runtime. Implemented and called by pircsi only. */
  interface Provider {
    /**
     * {@return a wired runtime}
     *
     * @param pluginDirectories directories of jars
     * @param allowed the plugins that {@code auto} may pick
     */
    Pircsi load(List<Path> pluginDirectories, Set<String> allowed);
  }
}
