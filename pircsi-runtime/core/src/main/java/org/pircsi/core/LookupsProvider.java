package org.pircsi.core;

import com.google.auto.service.AutoService;
import org.pircsi.api.Endpoint;
import org.pircsi.api.Pircsi;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.api.scheme.Schemes;
import org.pircsi.api.wallet.LookupOptions;
import org.pircsi.api.wallet.Lookups;
import org.pircsi.core.catalog.SchemeCatalog;
import org.pircsi.core.lookup.SchemeLookups;
import org.pircsi.format.catalog.Found;
import org.pircsi.format.origin.Origin;

/**
 * Connects lookups. An injector takes longer to start than a lookup takes, so the catalog is wired
 * only when the scheme has to come from a plugin directory.
 */
@AutoService(Lookups.Provider.class)
public final class LookupsProvider implements Lookups.Provider {
  @Override
  public Lookups connect(Endpoint endpoint, LookupOptions options) {
    SchemeCatalog atHand = new SchemeCatalog(Found.besideTheApi(Scheme.class));
    boolean enough = options.scheme().equals(Pircsi.AUTO) || atHand.has(options.scheme());
    Schemes schemes = enough ? atHand : Schemes.load(options.plugins());
    return SchemeLookups.connect(Origin.open(endpoint), endpoint, schemes, options);
  }
}
