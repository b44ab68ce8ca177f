package org.pircsi.store.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.pircsi.store.source.Wrappers.row;

import java.io.IOException;
import java.util.List;
import org.pircsi.store.source.Wrappers;

/** An input is the XML of a sheet's rows, which is put in an intact workbook. */
public final class SheetFuzzer {
  private SheetFuzzer() {}

  public static List<byte[]> seeds() {
    String cells =
        "<c r=\"B2\" s=\"1\"><v>4.5E4</v></c><c t=\"s\"><v>0</v></c><c s=\"3\"><f t=\"shared\""
            + " ref=\"A1:B2\" si=\"0\">A1</f><v>7</v></c>";
    return List.of((row("id", "n") + row("_x0041_", cells)).getBytes(UTF_8));
  }

  public static boolean accepts(byte[] input) throws IOException {
    return ArchiveFuzzer.accepts(Wrappers.xlsx(new String(input, UTF_8), "<si><t>a</t></si>"));
  }
}
