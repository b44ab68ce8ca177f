package org.pircsi.format.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.text.Normalizer.Form;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pircsi.api.Description.Kind;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.io.ByteWriter;
import org.pircsi.format.layout.Entries;
import org.pircsi.format.layout.FileLayout;
import org.pircsi.format.layout.FingerprintCoding;
import org.pircsi.format.layout.FingerprintEntry;
import org.pircsi.format.layout.FingerprintLayout;
import org.pircsi.format.layout.Hasher;
import org.pircsi.format.layout.KeyFolding;
import org.pircsi.format.layout.KeyIndex;
import org.pircsi.format.layout.KeyedLayout;
import org.pircsi.format.layout.Layout;
import org.pircsi.format.layout.LocatorBuilder;
import org.pircsi.format.layout.Shape;
import org.pircsi.format.manifest.Manifest;

/**
 * An input is a manifest, a key, and the contents of the records that a server returns for the key.
 * The records get valid checks, as a lying server would give them.
 */
public final class ManifestFuzzer {
  private static final int CHECK_LENGTH = 8;

  /** Records are as large as the manifest says, and this target has to make them. */
  private static final int MOST_FETCHED_BYTES = 1 << 16;

  private static final byte[] KEY = "Straße".getBytes(UTF_8);

  private ManifestFuzzer() {}

  /** One manifest for each layout and kind. */
  static List<Manifest> manifests() {
    Shape shape = new Shape(Samples.SHAPE.id(), 5, 64);
    KeyFolding folding = new KeyFolding(true, Form.NFKC);
    LocatorBuilder locator = new LocatorBuilder();
    locator.put(new Hasher(shape.id()).name(KEY), 3);
    List<Manifest> manifests = new ArrayList<>(List.of(Samples.MANIFEST));
    for (Layout layout :
        List.of(
            new KeyedLayout(shape, Kind.SET, KeyFolding.EXACT, 4, 200, 1),
            new KeyedLayout(shape, Kind.TABLE, folding, 4, 200, 3),
            new KeyedLayout(shape, Kind.SET, KeyFolding.DOMAINS, 4, 200, 2),
            new FingerprintLayout(
                shape, KeyFolding.NTLM, new FingerprintCoding(52, 48, 2), 4, 4, 4, 2),
            new FileLayout(shape, KeyFolding.EXACT, 1, locator.build(null)))) {
      manifests.add(new Manifest(layout, 1, Samples.MANIFEST.digestBytes()));
    }
    return manifests;
  }

  public static List<byte[]> seeds() {
    List<byte[]> seeds = new ArrayList<>();
    for (Manifest manifest : manifests()) {
      ByteWriter out = new ByteWriter().sized(manifest.encode()).sized(KEY);
      if (manifest.layout() instanceof FingerprintLayout layout) {
        seeds.add(out.bytes(recordOfEachType(layout)).toByteArray());
        continue;
      }
      out.i32(0);
      Entries.encode(manifest.kind(), KEY, "1,Straße".getBytes(UTF_8)).forEach(out::bytes);
      seeds.add(out.toByteArray());
    }
    return seeds;
  }

  private static byte[] recordOfEachType(FingerprintLayout layout) {
    FingerprintCoding.Writer out = layout.coding().new Writer(new Hasher(layout.shape().id()), 64);
    for (FingerprintEntry.Extent extent : FingerprintEntry.Extent.values()) {
      out.add(new FingerprintEntry().set(extent, 1L << 60, 7, 3));
    }
    return layout.content(0, out.seal(0));
  }

  public static boolean accepts(byte[] input) {
    ByteReader in = new ByteReader(input, "the input");
    Manifest manifest;
    byte[] key;
    try {
      manifest = decode(in.sized());
      key = in.sized();
    } catch (PircsiException e) {
      return false;
    }
    assertThat(Manifest.decode(manifest.encode(), "it").layout()).isEqualTo(manifest.layout());
    KeyIndex keys = manifest.layout().keys().orElse(null);
    if (keys == null) {
      return true;
    }
    int[] indices = keys.locate(key);
    assertThat(indices).hasSize(manifest.recordsPerKey());
    assertThat(Arrays.stream(indices).allMatch(i -> i >= 0 && i < manifest.recordCount())).isTrue();
    if ((long) indices.length * manifest.recordLength() > MOST_FETCHED_BYTES) {
      return true;
    }
    List<byte[]> records = new ArrayList<>();
    for (int index : indices) {
      records.add(nextRecord(in, manifest.layout(), index));
    }
    try {
      keys.values(key, records);
      return true;
    } catch (PircsiException e) {
      return false;
    }
  }

  static Manifest decode(byte[] unsealed) {
    return Manifest.decode(Samples.resealed(unsealed, CHECK_LENGTH), "the manifest");
  }

  private static byte[] nextRecord(ByteReader in, Layout layout, int index) {
    int framing = layout instanceof FileLayout ? FileLayout.FRAMING : CHECK_LENGTH;
    int room = layout.shape().recordLength() - framing;
    byte[] content = Arrays.copyOf(in.bytes(Math.min(room, in.remaining())), room);
    byte[] record = layout.record(index, content);
    assertThat(layout.content(index, record)).isEqualTo(content);
    return record;
  }
}
