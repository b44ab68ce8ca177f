package org.pircsi.core;

import java.util.List;
import org.pircsi.api.Database;
import org.pircsi.api.Endpoint;
import org.pircsi.api.InstalledProtocol;
import org.pircsi.api.Pircsi;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.protocol.Protocol;
import org.pircsi.api.protocol.Setting;
import org.pircsi.core.catalog.FieldCatalog;
import org.pircsi.core.database.OriginDatabase;
import org.pircsi.format.catalog.ProtocolCatalog;

/** The API's entry point, over the two catalogs. */
final class WiredPircsi implements Pircsi {
  private final ProtocolCatalog protocols;
  private final FieldCatalog fields;

  WiredPircsi(ProtocolCatalog protocols, FieldCatalog fields) {
    this.protocols = protocols;
    this.fields = fields;
  }

  @Override
  public List<InstalledProtocol> protocols() {
    return protocols.all();
  }

  @Override
  public Protocol protocol(String name) {
    return protocols.named(name);
  }

  @Override
  public Protocol select(Setting setting) {
    return protocols.choose(AUTO, setting);
  }

  @Override
  public Field field(int order) {
    return fields.field(order);
  }

  @Override
  public Database open(Endpoint endpoint) {
    return OriginDatabase.open(endpoint, protocols);
  }

  @Override
  public Database inMemory(List<byte[]> records) {
    return OriginDatabase.inMemory(records, protocols);
  }
}
