package org.pircsi.core.lookup;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pircsi.api.Endpoint;
import org.pircsi.api.algebra.Messages;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.Offer;
import org.pircsi.format.origin.Origin;
import org.pircsi.format.origin.StaleException;
import org.pircsi.format.origin.TooLarge;
import org.pircsi.format.wire.VersionTag;

/** A server of a database file and of {@link Blunt}, which notes what it is sent. */
final class StandIn implements Origin {
  final List<String> calls = new ArrayList<>();
  final List<byte[]> requests = new ArrayList<>();
  int longestRequest = Integer.MAX_VALUE;
  int faultsToCome;

  /** Whether the service stays at its version, as while the next is being prepared. */
  boolean preparing;

  private final Origin file;
  private Manifest served;
  private Messages records;

  StandIn(Path database) {
    file = Origin.open(Endpoint.of(database));
  }

  private void prepare() throws IOException {
    try {
      if (!preparing) {
        served = file.manifest();
        records = file.localRecords(served).orElseThrow();
      }
    } catch (StaleException e) {
      throw new AssertionError(e);
    }
  }

  @Override
  public Offer offer() throws IOException {
    calls.add("offer");
    prepare();
    return new Offer(file.manifest(), Map.of(Blunt.NAME, VersionTag.of(served).toString()));
  }

  @Override
  public Manifest schemeManifest(String scheme) {
    calls.add("scheme manifest");
    return served;
  }

  @Override
  public InputStream schemeAnswer(String scheme, byte[] request)
      throws IOException, StaleException {
    admit(request);
    prepare();
    return new LocalService(served, new Blunt().service(served).orElseThrow(), records)
        .answer(request);
  }

  @Override
  public InputStream answer(byte[] request) throws IOException, StaleException {
    admit(request);
    return file.answer(request);
  }

  private void admit(byte[] request) throws IOException {
    calls.add("request of " + request.length);
    requests.add(request);
    if (request.length > longestRequest) {
      throw TooLarge.error("too large");
    }
    if (faultsToCome-- > 0) {
      throw new IOException("a passing fault");
    }
  }

  @Override
  public Optional<byte[]> attachment(Manifest version, String name)
      throws IOException, StaleException {
    calls.add(name);
    return file.attachment(version, name);
  }

  @Override
  public Manifest manifest() throws IOException {
    return file.manifest();
  }

  @Override
  public InputStream records(Manifest version, long offset) throws IOException, StaleException {
    calls.add("records");
    return file.records(version, offset);
  }

  @Override
  public InputStream difference(Manifest from) {
    throw new AssertionError("no scheme follows differences");
  }

  @Override
  public void close() {}
}
