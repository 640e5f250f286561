package dev.tendril.spark.internal.table;

import dev.tendril.importers.ImportOptions;
import dev.tendril.storage.TendrilException;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@link ImportOptions} on their way to a task. */
record ShippedOptions(
    Map<String, String> settings, List<String> header, @Nullable List<String> missing)
    implements Serializable {
  static ShippedOptions of(ImportOptions options) {
    if (options.update() || options.matrix().isPresent()) {
      throw new TendrilException(
          "Spark cannot import with --update or --matrix. Import into a store.");
    }
    Map<String, String> settings = new HashMap<>();
    options.format().ifPresent(value -> settings.put("format", value));
    options.base().ifPresent(value -> settings.put("base", value));
    options.encoding().ifPresent(value -> settings.put("encoding", value.name()));
    options.separator().ifPresent(value -> settings.put("separator", value.toString()));
    options.decimalMark().ifPresent(value -> settings.put("decimalMark", value.toString()));
    options.dates().ifPresent(value -> settings.put("dates", value.name()));
    for (ImportOptions.Column role : ImportOptions.Column.values()) {
      options.column(role).ifPresent(value -> settings.put(role.name(), value));
    }
    Map.of(
            "lenient",
            options.lenient(),
            "undirected",
            options.undirected(),
            "owlRelations",
            options.owlRelations(),
            "remoteContexts",
            options.remoteContexts(),
            "qualifiedIds",
            options.qualifiedIds(),
            "normalizedIds",
            options.normalizedIds())
        .forEach((name, value) -> settings.put(name, value.toString()));
    return new ShippedOptions(settings, options.header(), options.missing().orElse(null));
  }

  ImportOptions unpack() {
    ImportOptions options =
        header.isEmpty() ? ImportOptions.defaults() : ImportOptions.defaults().withHeader(header);
    options = missing == null ? options : options.withMissing(missing);
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      String value = setting.getValue();
      boolean on = value.equals("true");
      options =
          switch (setting.getKey()) {
            case "format" -> options.withFormat(value);
            case "base" -> options.withBase(value);
            case "encoding" -> options.withEncoding(Charset.forName(value));
            case "separator" -> options.withSeparator(value.charAt(0));
            case "decimalMark" -> options.withDecimalMark(value.charAt(0));
            case "dates" -> options.withDates(ImportOptions.Dates.valueOf(value));
            case "lenient" -> options.withLenient(on);
            case "undirected" -> options.withUndirected(on);
            case "owlRelations" -> options.withOwlRelations(on);
            case "remoteContexts" -> options.withRemoteContexts(on);
            case "qualifiedIds" -> options.withQualifiedIds(on);
            case "normalizedIds" -> options.withNormalizedIds(on);
            default -> options.withColumn(ImportOptions.Column.valueOf(setting.getKey()), value);
          };
    }
    return options;
  }
}
