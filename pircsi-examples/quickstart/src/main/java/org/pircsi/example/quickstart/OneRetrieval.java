package org.pircsi.example.quickstart;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.stream.Stream;
import org.pircsi.api.Database;
import org.pircsi.api.Pircsi;
import org.pircsi.api.Retrieval;
import org.pircsi.api.SideInformation;

public final class OneRetrieval {
  public static void main(String[] args) {
    Pircsi pircsi = Pircsi.load();
    var records = Stream.of("ant", "bee", "cat", "dog", "eel", "fox").map(s -> s.getBytes(UTF_8));
    try (Database database = pircsi.inMemory(records.toList())) {
      SideInformation side = database.mixWithout(3, 2, pircsi.field(256));
      Retrieval result = database.retrieve(3, side, "rp");
      System.out.println(new String(result.content(), UTF_8) + " at rate " + result.rate());
    }
  }

  private OneRetrieval() {}
}
