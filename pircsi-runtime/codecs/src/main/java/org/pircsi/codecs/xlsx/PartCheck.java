package org.pircsi.codecs.xlsx;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.pircsi.codecs.archive.Rationed;
import org.pircsi.format.codec.RefusedInput;

/** Refuses the XML that would make fastexcel run out of memory or time, or skip data. */
final class PartCheck {
  private static final String AS_CSV = "; save the sheet as CSV";

  /** Several times what Excel allows in a cell. */
  private static final int MAX_TOKEN_BYTES = 1 << 20;

  private static final int MAX_ROW_BYTES = 16 << 20;
  private static final int MAX_COLUMNS = 1 << 14;
  private static final int MAX_DEPTH = 100;
  private static final int MAX_NAMES = 10_000;
  private static final int MAX_NUMBER_LENGTH = 100;

  /** The library compares every cell with each of these. */
  private static final int MAX_ARRAY_FORMULAS = 1000;

  /** Roughly what the heap needs for a string and its place in a list or map. */
  private static final int OBJECT_BYTES = 64;

  /** Columns A to XFD. */
  private static final Pattern CELL =
      Pattern.compile("(?i)\\$?([A-Z]{1,2}|[A-W][A-Z]{2}|X[A-E][A-Z]|XF[A-D])\\$?[0-9]{1,9}");

  /** The elements of which the library keeps something until the workbook is closed. */
  private static final Set<String> KEPT = Set.of("si", "xf", "numFmt", "sheet", "Relationship");

  private final XMLInputFactory factory = new InputFactoryImpl();
  private final Set<String> names = new HashSet<>();
  private boolean hasWorkbook;
  private boolean hasStyles;
  private long keptBytes;
  private long fewestStrings = Long.MAX_VALUE;
  private long highestString = -1;
  private String part = "";
  private String place = "";

  PartCheck() {
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
  }

  boolean hasStyles() {
    return hasStyles;
  }

  /** Parts go by their content, since the workbook may give a sheet any name. */
  void read(String name, InputStream content) throws IOException, XMLStreamException {
    Rationed in =
        new Rationed(content, "the workbook has a cell or tag of more than 1 MiB" + AS_CSV);
    in.allow(MAX_TOKEN_BYTES);
    part = name.replaceAll("[\\p{Cc}\\p{Cf}]", "?");
    place = part;
    XMLStreamReader xml;
    try {
      xml = factory.createXMLStreamReader(in);
      while (xml.next() != XMLStreamConstants.START_ELEMENT) {
        require(xml.getEventType() != XMLStreamConstants.DTD, "a document type");
      }
    } catch (XMLStreamException e) {
      if (e.getNestedException() instanceof IOException failure && in.count() > MAX_TOKEN_BYTES) {
        throw failure;
      }
      // A picture or the like. If the library is sent here, it fails as early.
      return;
    }
    hasWorkbook |= xml.getLocalName().equals("workbook");
    hasStyles |= xml.getLocalName().equals("styleSheet");
    if (Objects.toString(xml.getNamespaceURI(), "").startsWith("http://purl.oclc.org/ooxml/")) {
      throw new RefusedInput(
          "it is a Strict Open XML workbook; save it as ordinary xlsx, or as CSV");
    }
    new Walk(xml, in).run();
  }

  void finish() throws RefusedInput {
    if (!hasWorkbook) {
      throw new RefusedInput("it is an Office document, but not an xlsx workbook" + AS_CSV);
    }
    if (highestString >= (fewestStrings == Long.MAX_VALUE ? 0 : fewestStrings)) {
      throw new RefusedInput("a cell refers to text that the workbook lacks; make the file again");
    }
  }

  private void require(boolean sound, String what) throws RefusedInput {
    if (!sound) {
      throw new RefusedInput(
          "the workbook has " + what + " (" + place + "), which is not read" + AS_CSV);
    }
  }

  private void keep(long bytes) throws RefusedInput {
    keptBytes += bytes;
    if (keptBytes > Runtime.getRuntime().maxMemory() / 2) {
      throw new RefusedInput(
          "the workbook's text needs more than half of the heap; raise -Xmx, or save the sheet as CSV");
    }
  }

  /** One pass over a part's elements. */
  private final class Walk {
    private final XMLStreamReader xml;
    private final Rationed in;
    private final boolean sharedStrings;
    private int depth = 1;
    private long strings;
    private int arrayFormulas;
    private int cells;
    private long rowStart = -1;
    private String cellType = "";

    Walk(XMLStreamReader xml, Rationed in) {
      this.xml = xml;
      this.in = in;
      this.sharedStrings = xml.getLocalName().equals("sst");
    }

    void run() throws IOException, XMLStreamException {
      while (xml.hasNext()) {
        int event = xml.next();
        if (event == XMLStreamConstants.START_ELEMENT) {
          start(xml.getLocalName());
        } else if (event == XMLStreamConstants.END_ELEMENT) {
          depth--;
          rowStart = xml.getLocalName().equals("row") ? -1 : rowStart;
        } else if (xml.hasText() && strings > 0) {
          keep(2L * xml.getTextLength());
        }
        require(
            rowStart < 0 || in.count() - rowStart <= MAX_ROW_BYTES, "a row of more than 16 MiB");
      }
      if (sharedStrings) {
        fewestStrings = Math.min(fewestStrings, strings);
      }
    }

    private void start(String element) throws IOException, XMLStreamException {
      in.allow(MAX_TOKEN_BYTES);
      require(++depth <= MAX_DEPTH, "XML that is nested too deep");
      name(element);
      long attributeBytes = 0;
      for (int i = 0; i < xml.getAttributeCount(); i++) {
        name(xml.getAttributeLocalName(i));
        attributeBytes += KEPT.contains(element) ? 2L * xml.getAttributeValue(i).length() : 0;
      }
      keep(KEPT.contains(element) ? OBJECT_BYTES + attributeBytes : 0);
      switch (element) {
        case "si" -> strings++;
        case "row" -> row();
        case "c" -> cell();
        case "v" -> value();
        case "f" -> formula();
        default -> {}
      }
    }

    /** The parser remembers every name that it has seen. */
    private void name(String name) throws RefusedInput {
      if (names.add(name)) {
        keep(OBJECT_BYTES + 4L * name.length());
        require(names.size() <= MAX_NAMES, "too many kinds of XML element");
      }
    }

    private void row() {
      if (rowStart < 0) {
        rowStart = in.count();
        cells = 0;
      }
    }

    private void cell() throws RefusedInput {
      String address = xml.getAttributeValue(null, "r");
      if (rowStart < 0) {
        return;
      }
      require(
          ++cells <= MAX_COLUMNS && (address == null || CELL.matcher(address).matches()),
          "a cell beyond column XFD");
      place = address == null ? part : part + ", cell " + address;
      cellType = Objects.requireNonNullElse(xml.getAttributeValue(null, "t"), "n");
      require(!cellType.equals("d"), "a date in the Strict Open XML form");
    }

    private void value() throws XMLStreamException, RefusedInput {
      if (rowStart < 0) {
        return;
      }
      String text = xml.getElementText();
      depth--;
      if (cellType.equals("s") && !text.isEmpty()) {
        highestString = Math.max(highestString, Integer.parseInt(text));
      }
      require(!cellType.equals("n") || text.length() <= MAX_NUMBER_LENGTH, "an overlong number");
    }

    private void formula() throws XMLStreamException, RefusedInput {
      if (rowStart < 0 || xml.getAttributeValue(null, "ref") == null) {
        return;
      }
      arrayFormulas += "array".equals(xml.getAttributeValue(null, "t")) ? 1 : 0;
      require(arrayFormulas <= MAX_ARRAY_FORMULAS, "more than 1000 array formulas in a sheet");
      keep(4 * OBJECT_BYTES + 2L * xml.getElementText().length());
      depth--;
    }
  }
}
