package org.pircsi.store.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pircsi.format.layout.DomainNames;

/** Takes the domain names from a blocklist's lines, which may mix hosts, Adblock and plain. */
final class DomainRules {
  private static final int MAX_NAME = 253;
  private static final int MAX_LABEL = 63;

  private static final Pattern SPACES = Pattern.compile("[\\h\\v]++");
  private static final Pattern ADDRESS =
      Pattern.compile("([0-9]{1,3}\\.){3}[0-9]{1,3}|0|\\p{XDigit}*+:[:.\\p{XDigit}]++(%\\w++)?");
  private static final Pattern COMMENT = Pattern.compile("[#!]|^;|\\h;|(?<!:)//");
  private static final Pattern ADBLOCK_HEADER =
      Pattern.compile("(?i)\\[(adblock|ublock|adguard).*]");

  /** It hides part of a page, and reads like a domain with a comment. */
  private static final Pattern COSMETIC = Pattern.compile("[^#!\\h]*+#@?[$%?]{0,2}#[^#\\h]");

  /** Without its separator a name may be the start of a longer one, but only DNS lists omit it. */
  private static final Pattern ADBLOCK_RULE =
      Pattern.compile(
          "(?:\\|\\|(?:\\*\\.)?|\\|)([^\\^/$|\\h]++)(\\^[|*]?|/\\*?|\\||(?<!\\.))(?:\\$(\\S++))?"
              + "(?:\\h++(?:#|!|//).*)?");

  /** Options with which a rule still names a domain to block, as makers of DNS lists read them. */
  private static final Set<String> WHOLE_DOMAIN_OPTIONS =
      Set.of("third-party", "3p", "important", "all", "document", "doc", "popup", "network");

  /** What every hosts file says about the machine itself. */
  private static final Pattern OWN_NAME =
      Pattern.compile(
          "localhost[46]?(\\.localdomain[46]?)?|local|broadcasthost|ip6-[a-z]++|0\\.0\\.0\\.0");

  private final EntrySink sink;
  private final Tally exceptions = new Tally();
  private final Tally partial = new Tally();
  private final Tally ownNames = new Tally();
  private final Tally unreadable = new Tally();
  private final Tally withOptions = new Tally();
  private final Tally withSubdomains = new Tally();
  private boolean adblock;
  private long names;

  DomainRules(EntrySink sink) {
    this.sink = sink;
  }

  void add(String text, long number) throws IOException {
    String line = strip(text);
    if (line.startsWith("@@")) {
      exceptions.add(number);
    } else if (line.startsWith("|")) {
      addRule(line, number);
    } else if (line.indexOf('#') >= 0
        && (adblock || line.charAt(0) != '#')
        && COSMETIC.matcher(line).lookingAt()) {
      partial.add(number);
    } else if (line.startsWith("[") && ADBLOCK_HEADER.matcher(line).matches()) {
      adblock = true;
    } else {
      Matcher comment = COMMENT.matcher(line);
      String content = comment.find() ? strip(line.substring(0, comment.start())) : line;
      if (!content.isEmpty()) {
        addWords(List.of(SPACES.split(content)), number);
      }
    }
  }

  /** Notes what was left out, or refuses a file of which nothing could be used. */
  void report(String label, Faults faults, SourceListener listener) {
    if (names == 0 && unreadable.count() > 0) {
      throw faults.fault(
          unreadable.first(),
          "neither this line nor any other names a domain; --format domains reads hosts files,"
              + " Adblock lists, and lists of one name a line");
    }
    if (names == 0) {
      listener.note(label + " is empty: it names no domain");
    }
    exceptions.report(listener, "left out", "exception", "(@@), without unblocking anything");
    partial.report(listener, "left out", "rule", "for less than a whole domain");
    ownNames.report(listener, "left out", "name", "of the machine itself, such as localhost");
    unreadable.report(listener, "left out", "line", "with something that is not a domain name");
    withOptions.report(
        listener, "took", "rule", "with an option such as $third-party as the whole domain");
    withSubdomains.report(
        listener,
        "took",
        "rule",
        "for a domain with its subdomains as that one name, so look up a host's parents too");
  }

  private void addRule(String line, long number) throws IOException {
    adblock = true;
    Matcher rule = ADBLOCK_RULE.matcher(line);
    byte[] name = rule.matches() ? name(rule.group(1)) : null;
    if (name == null
        || !blocksWholeDomain(rule.group(3))
        || !(hasDot(name) || rule.group(2).startsWith("^"))) {
      partial.add(number);
      return;
    }
    if (rule.group(3) != null) {
      withOptions.add(number);
    }
    if (line.startsWith("||")) {
      withSubdomains.add(number);
    }
    accept(name);
  }

  private static boolean blocksWholeDomain(@Nullable String options) {
    return options == null
        || WHOLE_DOMAIN_OPTIONS.containsAll(List.of(options.toLowerCase(Locale.ROOT).split(",")));
  }

  private void addWords(List<String> words, long number) throws IOException {
    if (words.size() > 1 && ADDRESS.matcher(words.get(0)).matches()) {
      addHosts(words.subList(1, words.size()), number);
      return;
    }
    List<byte[]> found = new ArrayList<>();
    boolean wildcard = false;
    for (String word : words) {
      // In an Adblock list, ".banner.gif" is a piece of a URL.
      int mark = word.startsWith("*.") ? 2 : word.startsWith(".") && !adblock ? 1 : 0;
      byte[] name = name(word.substring(mark));
      if (name == null || !hasDot(name) || (adblock && word.startsWith("-"))) {
        (adblock ? partial : unreadable).add(number);
        return;
      }
      wildcard |= mark > 0;
      found.add(name);
    }
    if (wildcard) {
      withSubdomains.add(number);
    }
    for (byte[] name : found) {
      accept(name);
    }
  }

  private void addHosts(List<String> hosts, long number) throws IOException {
    boolean allRead = true;
    for (String host : hosts) {
      byte[] name = name(host.startsWith("*.") ? host.substring(2) : host);
      if (OWN_NAME.matcher(name == null ? host : new String(name, ISO_8859_1)).matches()) {
        ownNames.add(number);
      } else if (name == null) {
        allRead = false;
      } else {
        accept(name);
      }
    }
    if (!allRead) {
      unreadable.add(number);
    }
  }

  private void accept(byte[] name) throws IOException {
    names++;
    sink.accept(name, LineSource.NO_VALUE);
  }

  /** The canonical form of a domain name, or null for anything else, an IP address included. */
  private static byte @Nullable [] name(String word) {
    byte[] name = DomainNames.canonical(word.getBytes(UTF_8));
    int labelLength = 0;
    boolean numeric = true;
    for (byte c : name) {
      boolean digit = c >= '0' && c <= '9';
      boolean allowed = digit || (c >= 'a' && c <= 'z') || c == '-' || c == '_';
      if (c == '.' ? labelLength == 0 : !allowed || labelLength == MAX_LABEL) {
        return null;
      }
      labelLength = c == '.' ? 0 : labelLength + 1;
      numeric = c == '.' || (numeric && digit);
    }
    return numeric || name.length > MAX_NAME || word.indexOf('\uFFFD') >= 0 ? null : name;
  }

  private static boolean hasDot(byte[] name) {
    return new String(name, ISO_8859_1).indexOf('.') >= 0;
  }

  private static String strip(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && KeyRemarks.isSpace(text.charAt(from))) {
      from++;
    }
    while (from < to && KeyRemarks.isSpace(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }
}
