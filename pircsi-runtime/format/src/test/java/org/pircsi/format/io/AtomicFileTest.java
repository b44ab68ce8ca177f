package org.pircsi.format.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pircsi.format.io.AtomicFile.Access;

class AtomicFileTest {
  private static final byte[] NEW = "new".getBytes(UTF_8);

  @TempDir Path directory;
  private Path file;

  @BeforeEach
  void writeOldFile() throws IOException {
    file = Files.writeString(directory.resolve("data"), "old");
  }

  @Test
  void theOldFileStandsUntilTheCommit() throws IOException {
    try (AtomicFile out = AtomicFile.create(file, Access.SHARED)) {
      out.append(ByteBuffer.wrap(NEW));
      assertThat(file).hasContent("old");
      out.commit();
    }
    assertThat(file).hasContent("new");
    assertThat(directory.toFile().list()).containsExactly("data");
  }

  @Test
  void closingWithoutACommitLeavesNoTrace() throws IOException {
    try (AtomicFile out = AtomicFile.create(file, Access.SHARED)) {
      out.append(ByteBuffer.wrap(NEW));
    }
    assertThat(file).hasContent("old");
    assertThat(directory.toFile().list()).containsExactly("data");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void keepsOrTightensPermissions() throws IOException {
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
    AtomicFile.write(file, Access.SHARED, NEW);
    assertThat(permissions()).isEqualTo("rw-r-----");
    AtomicFile.write(file, Access.OWNER_ONLY, NEW);
    assertThat(permissions()).isEqualTo("rw-------");
  }

  @ParameterizedTest
  @EnumSource
  @EnabledIfSystemProperty(named = "user.name", matches = "root")
  void keepsTheOwnerAndGroup(Access access) throws IOException {
    Files.setAttribute(file, "unix:uid", 4711);
    Files.setAttribute(file, "unix:gid", 4712);
    AtomicFile.write(file, access, NEW);
    assertThat(Files.getAttribute(file, "unix:uid")).isEqualTo(4711);
    assertThat(Files.getAttribute(file, "unix:gid")).isEqualTo(4712);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void writesThroughALink() throws IOException {
    Path link = Files.createSymbolicLink(directory.resolve("link"), file);
    AtomicFile.write(link, Access.SHARED, NEW);
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("new");
  }

  @Test
  void sweepsOnlyItsOwnLeftovers() throws IOException {
    Files.createFile(directory.resolve(".data.0123456789abcdef.tmp"));
    Files.createFile(directory.resolve(".data.notes.tmp"));
    Files.createFile(directory.resolve(".other.0123456789abcdef.tmp"));
    AtomicFile.sweep(file);
    assertThat(directory.toFile().list())
        .containsExactlyInAnyOrder("data", ".data.notes.tmp", ".other.0123456789abcdef.tmp");
  }

  @Test
  void namesTheFileAndTheCause() {
    Path orphan = directory.resolve("absent/data");
    assertThatThrownBy(() -> AtomicFile.write(orphan, Access.SHARED, NEW))
        .hasMessage("cannot write " + orphan + ": no such file or directory");
    assertThatThrownBy(() -> AtomicFile.write(directory, Access.SHARED, NEW))
        .hasMessage("cannot write " + directory + ": it is a directory");
  }

  private String permissions() throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
  }
}
