package org.pircsi.core.database;

import java.util.List;
import java.util.Map;
import org.pircsi.api.Database;
import org.pircsi.api.Description;
import org.pircsi.api.Endpoint;
import org.pircsi.api.Retrieval;
import org.pircsi.api.SideInformation;
import org.pircsi.api.algebra.Combination;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.protocol.Model;
import org.pircsi.api.protocol.Randomness;
import org.pircsi.api.protocol.Setting;
import org.pircsi.api.protocol.Task;
import org.pircsi.format.catalog.ProtocolCatalog;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.Origin;
import org.pircsi.format.origin.RecordStream;
import org.pircsi.format.origin.Retries;
import org.pircsi.format.origin.StaleException;

/** The version of a database that its origin had when it was opened. */
public final class OriginDatabase implements Database {
  private final Origin origin;
  private final Endpoint endpoint;
  private final Manifest manifest;
  private final Retriever retriever;

  private OriginDatabase(Origin origin, Endpoint endpoint, ProtocolCatalog protocols) {
    this.origin = origin;
    this.endpoint = endpoint;
    this.manifest = Retries.run(endpoint, origin::manifest);
    this.retriever = new Retriever(origin, endpoint, manifest, protocols);
  }

  public static Database open(Endpoint endpoint, ProtocolCatalog protocols) {
    Origin origin = Origin.open(endpoint);
    try {
      return new OriginDatabase(origin, endpoint, protocols);
    } catch (RuntimeException e) {
      origin.close();
      throw e;
    }
  }

  public static Database inMemory(List<byte[]> records, ProtocolCatalog protocols) {
    // The endpoint only supplies the patience, which an array never tries.
    return new OriginDatabase(new MemoryOrigin(records), Endpoint.of("memory"), protocols);
  }

  @Override
  public Description description() {
    return manifest;
  }

  @Override
  public SideInformation mixWith(int index, int size, Field field) {
    return mixUniform(index, new Setting(manifest.recordCount(), size, Model.DEMAND_INSIDE, field));
  }

  @Override
  public SideInformation mixWithout(int index, int size, Field field) {
    return mixUniform(
        index, new Setting(manifest.recordCount(), size, Model.DEMAND_OUTSIDE, field));
  }

  private SideInformation mixUniform(int index, Setting setting) {
    Combination side = Task.draw(setting, index, Randomness.secure()).side();
    try (RecordStream records = new RecordStream(origin, endpoint, manifest)) {
      return Mixer.fromStream(manifest, side, records);
    } catch (StaleException e) {
      throw outdated(e);
    }
  }

  @Override
  public SideInformation mix(Map<Integer, byte[]> records, Field field) {
    return Mixer.fromHeld(manifest, records, field);
  }

  @Override
  public Retrieval retrieve(int index, SideInformation side, String protocol) {
    try {
      return retriever.retrieve(index, side, protocol);
    } catch (StaleException e) {
      throw outdated(e);
    }
  }

  private static PircsiException outdated(StaleException stale) {
    return new PircsiException(
        Reason.WRONG_DATABASE,
        stale.getMessage()
            + "; open it again and mix new side information, or use a wallet,"
            + " which follows updates",
        stale);
  }

  @Override
  public void close() {
    origin.close();
  }
}
