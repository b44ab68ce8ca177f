package org.pircsi.store.source;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The formats that pack without a fault as plain lines, and then match nothing. */
enum LookAlike {
  HASHES(
      "(\\p{XDigit}{40}|\\p{XDigit}{35}|\\p{XDigit}{32}|\\p{XDigit}{27}):[0-9]++",
      "Have I Been Pwned's hashes, so no password will be found; --format hibp reads those"),
  BARE_HASHES(
      "\\p{XDigit}{40}|\\p{XDigit}{32}",
      "hashes, which lookups must spell the same way; if they are SHA-1 or NTLM hashes of"
          + " passwords, --format hibp finds the passwords themselves"),
  HOSTS(
      "(([0-9]{1,3}\\.){3}[0-9]{1,3}|[0-9a-fA-F]*+:[0-9a-fA-F:]++)[ \\t]++[-\\w]*+[-.\\w ].*",
      "a hosts file, so no host will be found by its name; --format domains reads that"),
  ADBLOCK(
      "(?i)\\[adblock.*|(@@)?\\|\\|.++|[-.,~\\w]++#[@?$]?#.++",
      "an Adblock list, so no domain will be found by its name; --format domains reads that"),
  DOMAINS(
      "(\\*?\\.)?([-\\p{L}\\p{M}0-9_]{1,63}+\\.){1,20}\\p{L}[-\\p{L}\\p{M}0-9]++\\.?(\\s++(#|!|//).*)?",
      "domain names; with --format domains, case, a final dot, punycode and comments do not"
          + " matter");

  /** How much of a file's start is looked at. Hosts files open with pages of comments. */
  static final int HEAD_LENGTH = 1 << 16;

  private static final int LONGEST_LINE = 1000;
  private static final Pattern COMMENT = Pattern.compile("#|!|//");

  @SuppressWarnings("ImmutableEnumChecker") // A Pattern is immutable.
  private final Pattern line;

  private final String advice;

  LookAlike(String line, String advice) {
    this.line = Pattern.compile(line);
    this.advice = advice;
  }

  /** What most of a file's first lines look like. Comments do not count. */
  static Optional<LookAlike> of(String head) {
    List<String> lines =
        head.replace("\uFEFF", "")
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !COMMENT.matcher(line).lookingAt())
            .limit(200)
            .toList();
    if (!lines.isEmpty() && lines.get(0).regionMatches(true, 0, "[adblock", 0, 8)) {
      return Optional.of(ADBLOCK);
    }
    Map<LookAlike, Integer> votes = new EnumMap<>(LookAlike.class);
    for (String line : lines) {
      for (LookAlike kind : values()) {
        if (line.length() <= LONGEST_LINE && kind.line.matcher(line).matches()) {
          votes.merge(kind, 1, Integer::sum);
          break;
        }
      }
    }
    // Blocklists mix their three syntaxes.
    int recognised = votes.values().stream().mapToInt(Integer::intValue).sum();
    return 2 * recognised <= lines.size()
        ? Optional.empty()
        : votes.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
  }

  String note(String label) {
    return label + " looks like " + advice;
  }
}
