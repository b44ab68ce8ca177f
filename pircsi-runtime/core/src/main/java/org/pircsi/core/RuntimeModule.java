package org.pircsi.core;

import com.google.inject.AbstractModule;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.multibindings.Multibinder;
import java.util.Set;
import org.pircsi.api.Pircsi;
import org.pircsi.api.algebra.FieldProvider;
import org.pircsi.core.catalog.FieldCatalog;
import org.pircsi.core.catalog.Installed;
import org.pircsi.core.catalog.ProtocolCatalog;

/**
 * Binds each discovered service into its set, and builds the runtime from those sets. It uses plain
 * providers: for {@code @Inject} and {@code @Provides}, Guice generates classes through Unsafe, and
 * newer JDKs would print a warning in every embedder's process.
 */
final class RuntimeModule extends AbstractModule {
  private final Services services;
  private final Set<String> allowed;

  RuntimeModule(Services services, Set<String> allowed) {
    this.services = services;
    this.allowed = allowed;
  }

  @Override
  protected void configure() {
    binder().requireExplicitBindings();
    Multibinder<Installed> protocols = Multibinder.newSetBinder(binder(), Installed.class);
    for (Installed protocol : services.protocols()) {
      protocols.addBinding().toProvider(() -> protocol);
    }
    Multibinder<FieldProvider> fields = Multibinder.newSetBinder(binder(), FieldProvider.class);
    for (FieldProvider provider : services.fieldProviders()) {
      fields.addBinding().toProvider(() -> provider);
    }

    Provider<Set<Installed>> allProtocols = getProvider(new Key<Set<Installed>>() {});
    Provider<Set<FieldProvider>> allFields = getProvider(new Key<Set<FieldProvider>>() {});
    bind(ProtocolCatalog.class).toProvider(() -> new ProtocolCatalog(allProtocols.get(), allowed));
    bind(FieldCatalog.class).toProvider(() -> new FieldCatalog(allFields.get()));

    Provider<ProtocolCatalog> protocolCatalog = getProvider(ProtocolCatalog.class);
    Provider<FieldCatalog> fieldCatalog = getProvider(FieldCatalog.class);
    bind(Pircsi.class).toProvider(() -> new WiredPircsi(protocolCatalog.get(), fieldCatalog.get()));
  }
}
