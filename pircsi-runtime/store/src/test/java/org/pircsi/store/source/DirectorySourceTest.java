package org.pircsi.store.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class DirectorySourceTest {
  private final Collected heard = new Collected();
  @TempDir Path root;

  /** Makes a file by a URI's escapes, which give its name's bytes in any locale. */
  private Path create(String escaped) throws IOException {
    Path file = Path.of(URI.create(root.toUri() + escaped));
    Files.createDirectories(file.getParent());
    return Files.writeString(file, "abc");
  }

  private List<String> keys(boolean followLinks, boolean skipUnreadable) {
    return DirectorySource.list(root, followLinks, skipUnreadable, heard).stream()
        .map(SourceFile::key)
        .toList();
  }

  @Test
  void listsRelativePathsInByteOrder() throws IOException {
    for (String name : List.of("b/c", "%F0%9F%94%91", "%EF%BF%BD", ".h", "%C3%A9/a%20%25+", "b.")) {
      create(name);
    }
    assertThat(keys(false, false)).containsExactly(".h", "b.", "b/c", "é/a %+", "\uFFFD", "🔑");
    assertThat(DirectorySource.list(root, false, false, heard))
        .allSatisfy(file -> assertThat(file.path()).hasContent("abc").hasSize(file.size()));
    assertThat(heard.notes).isEmpty();
  }

  @Test
  void namesSkippedLinksAndFollowsThemOnRequest() throws IOException {
    Files.createSymbolicLink(root.resolve("link"), create("d/a").getParent());
    assertThat(keys(false, false)).containsExactly("d/a");
    assertThat(heard.notes).singleElement().asString().contains("'link'", "--follow-links");

    Files.createSymbolicLink(root.resolve("loop"), root);
    assertThat(keys(true, false)).containsExactly("d/a", "link/a");
    assertThat(heard.notes).last().asString().contains("'loop'", "holds it");
  }

  @Test
  void namesADevice() throws IOException {
    Files.createSymbolicLink(root.resolve("null"), Path.of("/dev/null"));
    assertThat(keys(true, false)).isEmpty();
    assertThat(heard.notes).containsExactly("skipped 'null': it is a pipe, socket or device");
  }

  @Test
  void refusesALinkToNothing() throws IOException {
    Files.createSymbolicLink(root.resolve("broken"), root.resolve("absent"));
    assertIsRefusedOrSkipped("link to nothing");
  }

  @Test
  void refusesANameThatIsNotUtf8() throws IOException {
    create("caf%E9");
    assertIsRefusedOrSkipped("not UTF-8");
  }

  @Test
  void refusesAnUnreadableFile() throws IOException {
    Path file = Files.setPosixFilePermissions(create("secret"), Set.of());
    assumeFalse(Files.isReadable(file), "root reads everything");
    assertIsRefusedOrSkipped("permission denied");
  }

  private void assertIsRefusedOrSkipped(String cause) {
    assertThatThrownBy(() -> keys(true, false)).hasMessageContainingAll(cause, "--skip-unreadable");
    assertThat(keys(true, true)).isEmpty();
    assertThat(heard.notes).singleElement().asString().contains(cause);
  }
}
