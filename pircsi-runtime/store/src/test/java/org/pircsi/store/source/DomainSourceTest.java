package org.pircsi.store.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class DomainSourceTest extends SourceFixture {
  private Collected read(byte[] bytes) throws IOException {
    Collected got = new Collected();
    DomainSource.read(file(bytes), null, got, got);
    return got;
  }

  private List<String> assertNames(String text, String names) throws IOException {
    for (String form : List.of(text, text.toUpperCase(Locale.ROOT))) {
      for (byte[] bytes : savedForms(form)) {
        assertThat(read(bytes).keys.stream().map(key -> new String(key, UTF_8)))
            .containsExactly(names.split(" ", -1));
      }
    }
    return read(bytes(text)).notes;
  }

  @Test
  void readsAHostsFile() throws IOException {
    String hosts =
        """
        ## Title
        127.0.0.1 localhost localhost.localdomain
        fe80::1%lo0 localhost
        ff02::2 ip6-allrouters
        255.255.255.255\tbroadcasthost
        0.0.0.0 0.0.0.0
        0.0.0.0 a.example#why
          127.0.0.1\tb.example  c_1.example # d.example
        :: e.example
        0 f.example ## why
        0.0.0.0 g.example##why
        #0.0.0.0 off.example
        0.0.0.0 bad/name
        """;
    assertThat(assertNames(hosts, "a.example b.example c_1.example e.example f.example g.example"))
        .satisfiesExactly(
            note -> assertThat(note).contains("6 names of the machine"),
            note -> assertThat(note).contains("1 line", "line 13"));
  }

  @Test
  void takesOnlyTheWholeDomainsOfAnAdblockList() throws IOException {
    String rules =
        """
        [Adblock Plus 2.0]
        ! Title
        ||a.example^
        ||b.example^$third-party,important
        ||c.example^|
        ||d.example^ ! why
        ||zip^
        @@||good.example^
        ||no.example/ads/*
        ||no.example^$script
        ||no.example^$domain=x.example
        ||no.example^$badfilter
        ||no.example^*/track
        ||ad*.example^
        ||adserver.
        ||10.0.0.1^
        |https://no.example
        no.example##.banner
        no.example#@#.banner
        no.example#$#body { x }
        no.example##+js(x)
        ##.banner
        /banner[0-9]/
        .banner.gif
        -ad.jpg
        """;
    assertThat(assertNames(rules, "a.example b.example c.example d.example zip"))
        .satisfiesExactly(
            note -> assertThat(note).contains("1 exception"),
            note -> assertThat(note).contains("17 rules for less than a whole domain"),
            note -> assertThat(note).contains("$third-party"),
            note -> assertThat(note).contains("subdomains"));
  }

  @Test
  void readsAPlainList() throws IOException {
    String list =
        """
        // about
        ! about
        ; about
        A.Example. # why
        b.example // why
        c.example ! why
        d.example//why
        bücher.example\u00A0
        xn--bcher-kva.example
        *.e.example
        http://no.example/x
        no.example/x
        10.0.0.1
        me@no.example
        some words
        no..example
        """;
    assertThat(
            assertNames(
                list,
                "a.example b.example c.example d.example xn--bcher-kva.example xn--bcher-kva.example e.example"))
        .anyMatch(note -> note.contains("left out 6 lines"));
  }

  @Test
  void readsAJsonArrayAndWindows1252() throws IOException {
    assertNames("[\n\"A.example\",\n\"b.example.\"]\n", "a.example b.example");
    assertThat(read("bücher.example # ©\n".getBytes(ISO_8859_1)).entries)
        .containsExactly("xn--bcher-kva.example=");
  }

  @Test
  void refusesAFileWithNoDomainAndNotesAnEmptyOne() throws IOException {
    assertRefused(() -> read(bytes("# list\nhunter2\nletmein\n")), "line 2", "names a domain");
    assertThat(read(bytes("# nothing yet\n")).notes).singleElement().asString().contains("empty");
  }
}
