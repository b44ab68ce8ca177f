package org.pircsi.store.pack;

import java.io.IOException;
import java.security.MessageDigest;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.Sha256;
import org.pircsi.format.layout.FingerprintLayout;
import org.pircsi.format.manifest.Difference;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.store.file.DatabaseFile;

/** The checks of a database that go beyond the checksums tested when it is opened. */
public final class Verifier {
  private Verifier() {}

  public static void verify(DatabaseFile file, Progress listener) {
    verifyRecords(file, listener);
    if (file.manifest().layout() instanceof FingerprintLayout layout) {
      new StoredFingerprints(file, layout).verify();
    }
    for (long version = file.oldestVersion(); version < file.manifest().version(); version++) {
      try {
        Difference.checkIntact(file.differenceStream(version).orElseThrow());
      } catch (IOException e) {
        throw file.damaged("the difference from version " + version + " fails its check");
      }
    }
  }

  private static void verifyRecords(DatabaseFile file, Progress listener) {
    Manifest manifest = file.manifest();
    MessageDigest digest = Sha256.create();
    byte[] record = new byte[manifest.recordLength()];
    Meter meter = new Meter(listener, Meter.VERIFYING, manifest.shape().byteCount());
    for (int index = 0; index < manifest.recordCount(); index++) {
      file.messages().copy(index, record, 0);
      digest.update(record);
      try {
        manifest.layout().check(index, record);
      } catch (PircsiException e) {
        throw file.damaged("record " + index + " fails its check");
      }
      meter.add(record.length);
    }
    if (!MessageDigest.isEqual(digest.digest(), manifest.digestBytes())) {
      throw file.damaged("its records do not have the SHA-256 that its manifest states");
    }
  }
}
