package org.pircsi.core;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Maven gives this module's tests what a lookup client that depends on it gets. */
class ClientDependenciesTest {
  private static boolean has(String type) {
    return ClassLoader.getSystemResource(type.replace('.', '/') + ".class") != null;
  }

  @Test
  void aLookupClientGetsNoLibraryThatOnlyPackingNeeds() {
    assertThat(has("org.pircsi.store.origin.FileOrigin")).isTrue();
    assertThat(
            new String[] {
              "org.pircsi.codecs.LibraryCodecs",
              "org.apache.commons.compress.archivers.ArchiveEntry",
              "org.apache.commons.lang3.StringUtils",
              "org.dhatim.fastexcel.reader.ReadableWorkbook",
              "com.fasterxml.aalto.stax.InputFactoryImpl",
              "org.tukaani.xz.XZInputStream"
            })
        .noneMatch(ClientDependenciesTest::has);
  }
}
