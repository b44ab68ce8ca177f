package org.pircsi.store.pack;

import java.io.IOException;
import java.security.MessageDigest;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.Sha256;
import org.pircsi.format.manifest.Difference;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.store.file.DatabaseFile;

/** The checks of a database that go beyond the checksums tested when it is opened. */
public final class Verifier {
  private static final int REPORT_BYTES = 1 << 20;

  private Verifier() {}

  public static void verify(DatabaseFile file, Progress listener) {
    verifyRecords(file, listener);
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
    int reportEvery = Math.max(1, REPORT_BYTES / record.length);
    for (int index = 0; index < manifest.recordCount(); index++) {
      file.messages().copy(index, record, 0);
      digest.update(record);
      try {
        manifest.layout().check(index, record);
      } catch (PircsiException e) {
        throw file.damaged("record " + index + " fails its check");
      }
      if (index % reportEvery == 0 || index == manifest.recordCount() - 1) {
        listener.progress("verifying", (index + 1L) * record.length, manifest.shape().byteCount());
      }
    }
    if (!MessageDigest.isEqual(digest.digest(), manifest.digestBytes())) {
      throw file.damaged("its records do not have the SHA-256 that its manifest states");
    }
  }
}
