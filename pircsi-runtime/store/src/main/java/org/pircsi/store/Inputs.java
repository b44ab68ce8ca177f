package org.pircsi.store;

import java.io.IOException;
import java.nio.file.Path;
import org.pircsi.api.Description.Kind;
import org.pircsi.api.error.PircsiException;
import org.pircsi.store.pack.Job;
import org.pircsi.store.pack.Packed;
import org.pircsi.store.pack.VerbatimPacker;

/** Joins each kind of input to its reader and its layout. */
final class Inputs {
  private Inputs() {}

  static Packed pack(Path input, Settings settings, Job job) throws IOException {
    if (settings.kind != Kind.RECORDS) {
      throw PircsiException.invalid("only --record-size inputs can be packed");
    }
    return VerbatimPacker.pack(input, job);
  }
}
