package dev.tendril.importers.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Lines;
import dev.tendril.importers.internal.Sample;
import dev.tendril.importers.internal.Target;
import dev.tendril.storage.Vocabulary;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads SSSOM: a table of mappings, below YAML in comments that declares its prefixes. */
public final class SssomReader {
  private static final Pattern PREFIX =
      Pattern.compile("#\\s++[\"']?([^\\s:\"']++)[\"']?:\\s++[\"']?(\\w++:[^\\s\"']++)[\"']?\\s*+");

  private SssomReader() {}

  public static boolean recognises(Sample sample) {
    return sample.input().stem().toLowerCase(Locale.ROOT).endsWith(".sssom")
        || sample.hasLine("\"?#\\s*curie_map:")
        || (!sample.lines().isEmpty()
            && sample.lines().get(0).matches("(?i)\"?subject_id\\b.*\\bpredicate_id\\b.*"));
  }

  public static void read(Input input, Target target) throws IOException {
    // Mapping sets use this one without declaring it.
    Map<String, String> prefixes = new LinkedHashMap<>();
    if (input.head().contains("oio:")) {
      prefixes.put("oio", Vocabulary.OBO_IN_OWL);
    }
    try (Lines lines = input.lines()) {
      int mapIndent = -1;
      while (lines.next()) {
        String line = comment(lines);
        if (!line.isEmpty() && !line.startsWith("#")) {
          break;
        }
        int indent = line.length() - line.replaceFirst("^#\\s*", "").length();
        Matcher prefix = PREFIX.matcher(line);
        if (line.startsWith("curie_map:", indent)) {
          mapIndent = indent;
        } else if (mapIndent >= 0 && indent > mapIndent && prefix.matches()) {
          prefixes.put(prefix.group(1), prefix.group(2));
        } else if (indent <= mapIndent && indent < line.length()) {
          mapIndent = -1;
        }
      }
    }
    prefixes.forEach(target::declareIdPrefix);
    DelimitedTable.read(input, target);
  }

  /** A spreadsheet pads a comment with empty cells, and may put it in quotes. */
  private static String comment(Lines lines) {
    String line = new String(lines.bytes(), lines.start(), lines.end() - lines.start(), UTF_8);
    int end = line.length();
    while (end > 0 && " \t,;".indexOf(line.charAt(end - 1)) >= 0) {
      end--;
    }
    return line.startsWith("\"#")
        ? line.substring(0, end).replace("\"", "")
        : line.substring(0, end);
  }
}
