package org.pircsi.wallet.disk;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StateDirectoryTest {
  @TempDir Path place;

  @Test
  void followsEachSystemsConvention() {
    String path = place.toString();
    assertThat(StateDirectory.find(Map.of("XDG_STATE_HOME", path), "Linux", "?"))
        .contains(place.resolve("pircsi"));
    assertThat(StateDirectory.find(Map.of("XDG_STATE_HOME", "here", "HOME", path), "Linux", "?"))
        .contains(place.resolve(".local/state/pircsi"));
    assertThat(StateDirectory.find(Map.of(), "Mac OS X", path))
        .contains(place.resolve("Library/Application Support/pircsi"));
    assertThat(StateDirectory.find(Map.of("LOCALAPPDATA", path), "Windows 11", "?"))
        .contains(place.resolve("pircsi"));
    assertThat(StateDirectory.find(Map.of("HOME", ""), "Linux", "?")).isEmpty();
  }
}
