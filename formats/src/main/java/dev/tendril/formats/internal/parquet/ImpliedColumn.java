package dev.tendril.formats.internal.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.table.InputTable;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;

/**
 * A column of which the file stores no values: a partition in a folder's name, or an index of
 * pandas that counts in steps.
 *
 * @param cells gives the cell of a row, counted from 0
 */
record ImpliedColumn(String name, LongFunction<String> cells) {
  private static final Pattern RANGE_INDEX =
      Pattern.compile(
          "\"kind\": ?\"range\", ?\"name\": ?\"([^\"\\\\]+)\", ?\"start\": ?(-?\\d{1,18}), ?\"stop\": ?-?\\d+, ?\"step\": ?(-?\\d{1,9})");
  private static final Pattern ESCAPES = Pattern.compile("(?:%\\p{XDigit}{2})++");
  private static final String NULL_PARTITION = "__HIVE_DEFAULT_PARTITION__";

  static List<ImpliedColumn> of(Input input, FileMetaData footer, List<String> stored) {
    List<ImpliedColumn> columns = new ArrayList<>();
    for (String folder : input.folders().stream().takeWhile(InputTable::isPartition).toList()) {
      String[] pair = folder.split("=", 2);
      String cell = pair[1].equals(NULL_PARTITION) ? "" : unescape(pair[1]);
      columns.add(new ImpliedColumn(unescape(pair[0]), row -> cell));
    }
    // Each part of a partitioned table repeats the index of the whole.
    if (columns.isEmpty() && footer.isSetKey_value_metadata()) {
      for (KeyValue entry : footer.getKey_value_metadata()) {
        Matcher index = RANGE_INDEX.matcher(String.valueOf(entry.getValue()));
        if (entry.getKey().equals("pandas") && index.find()) {
          long start = Long.parseLong(index.group(2));
          long step = Long.parseLong(index.group(3));
          columns.add(new ImpliedColumn(index.group(1), row -> Long.toString(start + row * step)));
        }
      }
    }
    columns.removeIf(column -> stored.contains(column.name));
    return columns;
  }

  private static String unescape(String text) {
    return ESCAPES
        .matcher(text)
        .replaceAll(escapes -> Matcher.quoteReplacement(URLDecoder.decode(escapes.group(), UTF_8)));
  }
}
