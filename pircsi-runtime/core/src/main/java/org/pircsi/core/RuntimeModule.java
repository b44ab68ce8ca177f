package org.pircsi.core;

import com.google.inject.AbstractModule;
import com.google.inject.Guice;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.ProvisionException;
import com.google.inject.Scopes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.pircsi.api.Pircsi;
import org.pircsi.api.algebra.FieldProvider;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.protocol.Protocol;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.api.scheme.Schemes;
import org.pircsi.core.catalog.FieldCatalog;
import org.pircsi.core.catalog.SchemeCatalog;
import org.pircsi.core.plugin.PluginLoader;
import org.pircsi.format.catalog.Found;
import org.pircsi.format.catalog.ProtocolCatalog;

/**
 * The graph of the runtime: discovered protocols, fields and schemes, a catalog of each, and the
 * API's entry points. It uses plain providers: for {@code @Inject} and {@code @Provides}, Guice
 * generates classes through Unsafe, and newer JDKs would print a warning in every embedder's
 * process.
 */
final class RuntimeModule extends AbstractModule {
  private final PluginLoader plugins;
  private final Set<String> allowed;

  private RuntimeModule(PluginLoader plugins, Set<String> allowed) {
    this.plugins = plugins;
    this.allowed = allowed;
  }

  /** Builds one node of the graph, and discovers only the plugins that it needs. */
  static <T> T wire(Class<T> node, List<Path> pluginDirectories, Set<String> allowed) {
    RuntimeModule module = new RuntimeModule(PluginLoader.of(pluginDirectories), allowed);
    try {
      return Guice.createInjector(module).getInstance(node);
    } catch (ProvisionException e) {
      if (e.getCause() instanceof PircsiException named) {
        throw named;
      }
      throw e;
    }
  }

  @Override
  protected void configure() {
    binder().requireExplicitBindings();
    var protocols = discovered(new Key<List<Found<Protocol>>>() {}, Protocol.class);
    var fields = discovered(new Key<List<Found<FieldProvider>>>() {}, FieldProvider.class);
    var schemes = discovered(new Key<List<Found<Scheme>>>() {}, Scheme.class);

    var protocolCatalog =
        singleton(
            Key.get(ProtocolCatalog.class), () -> new ProtocolCatalog(protocols.get(), allowed));
    var fieldCatalog = singleton(Key.get(FieldCatalog.class), () -> new FieldCatalog(fields.get()));
    bind(Schemes.class).toProvider(() -> new SchemeCatalog(schemes.get()));
    bind(Pircsi.class).toProvider(() -> new WiredPircsi(protocolCatalog.get(), fieldCatalog.get()));
  }

  private <S> Provider<List<Found<S>>> discovered(Key<List<Found<S>>> key, Class<S> type) {
    return singleton(
        key,
        () -> {
          List<Found<S>> found = new ArrayList<>(Found.besideTheApi(type));
          found.addAll(plugins.load(type));
          return found;
        });
  }

  private <T> Provider<T> singleton(Key<T> key, Provider<T> maker) {
    bind(key).toProvider(maker).in(Scopes.SINGLETON);
    return getProvider(key);
  }
}
