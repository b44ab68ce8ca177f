package org.pircsi.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pircsi.format.wire.VersionTag;

/** Conditions and ranges on 100 bytes of records, as RFC 9110 has them. */
class ConditionsTest {
  private static Served served;

  @BeforeAll
  static void serve(@TempDir Path directory) throws IOException {
    served = new Served(directory, 25, 4, options -> options);
  }

  @AfterAll
  static void stop() {
    served.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          If-None-Match: W/"TAG"                        | 304 | 0  | 0
          If-None-Match: "a,b", W/"c",W/"TAG"           | 304 | 0  | 0
          If-None-Match: "a" & If-None-Match: "TAG"     | 304 | 0  | 0
          If-None-Match: * & Range: bytes=500-          | 304 | 0  | 0
          If-None-Match: W/"other"                      | 200 | 0  | 100
          If-None-Match: "TAG                           | 200 | 0  | 100
          If-None-Match: W/ ;=,"                        | 200 | 0  | 100
          If-Match: "other", "TAG"                      | 200 | 0  | 100
          If-Match: *                                   | 200 | 0  | 100
          If-Match: W/"TAG"                             | 412 | 0  | 0
          If-Match: "other" & If-None-Match: "TAG"      | 412 | 0  | 0
          If-Modified-Since: never                      | 200 | 0  | 100
          Range: bytes=3-5 & If-Range: "TAG"            | 206 | 3  | 6
          Range: bytes=3-5 & If-Range: W/"TAG"          | 200 | 0  | 100
          Range: BYTES=90-                              | 206 | 90 | 100
          Range: bytes=90-99999999999999999999999       | 206 | 90 | 100
          Range: bytes=-99999999999999999999999         | 206 | 0  | 100
          Range: bytes=-7                               | 206 | 93 | 100
          Range: bytes=-                                | 200 | 0  | 100
          Range: bytes=0-1,5-6                          | 200 | 0  | 100
          Range: bytes=0-1 & Range: bytes=5-6           | 200 | 0  | 100
          Range: records=0-1                            | 200 | 0  | 100
          Range: bytes=-0                               | 416 | 0  | 0
          Range: bytes=100-                             | 416 | 0  | 0
          Range: bytes=5-2                              | 416 | 0  | 0
          Range: bytes=99999999999999999999999-         | 416 | 0  | 0
          """)
  void theRecords(String headers, int status, int from, int to) throws IOException {
    String tag = VersionTag.of(served.manifest).toString();
    RawClient.Response response =
        served.get("/v1/records/" + tag, headers.replace("TAG", tag).split(" & ", -1));
    assertThat(response.status()).isEqualTo(status);
    if (status == 416) {
      assertThat(response.headers()).containsEntry("Content-Range", "bytes */100");
    } else {
      assertThat(response.body()).isEqualTo(Arrays.copyOfRange(served.records, from, to));
    }
    assertThat(response.headers().get("Cache-Control"))
        .contains(status < 400 ? "immutable" : "no-store");
  }
}
