package dev.tendril.cli.internal.console;

import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads and prints sizes and durations. */
public final class Units {
  private Units() {}

  /** Reads {@code 512m}, {@code 1.5G} or {@code 64MiB}. Its units are powers of 1024. */
  public static final class Size implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      Matcher parts = Pattern.compile("(?i)(\\d+(?:\\.\\d+)?) ?(?:([kmgt])i?)?b?").matcher(text);
      if (!parts.matches()) {
        throw new TypeConversionException("'" + text + "' is no size, such as 512m or 2g");
      }
      int power =
          parts.group(2) == null ? 0 : 1 + "kmgt".indexOf(parts.group(2).toLowerCase(Locale.ROOT));
      return (long) Math.scalb(Double.parseDouble(parts.group(1)), 10 * power);
    }
  }

  /** Reads {@code 500ms}, {@code 10s}, {@code 2m} or {@code 1h}. A bare number is seconds. */
  public static final class Time implements ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      Matcher parts =
          Pattern.compile("(\\d+(?:\\.\\d+)?) ?(ms|s|m|min|h|)")
              .matcher(text.toLowerCase(Locale.ROOT));
      if (!parts.matches() || Double.parseDouble(parts.group(1)) == 0) {
        throw new TypeConversionException(
            "'" + text + "' is no time above zero, such as 500ms, 10s or 2m");
      }
      double unit =
          switch (parts.group(2)) {
            case "ms" -> 1e6;
            case "m", "min" -> 60e9;
            case "h" -> 3600e9;
            default -> 1e9;
          };
      return Duration.ofNanos(Math.max(1, Math.round(Double.parseDouble(parts.group(1)) * unit)));
    }
  }

  public static String size(long bytes) {
    int power = Math.min(4, (Long.SIZE - 1 - Long.numberOfLeadingZeros(Math.max(1, bytes))) / 10);
    return power == 0
        ? bytes + " B"
        : String.format(
            Locale.ROOT,
            "%.1f %siB",
            Math.scalb((double) bytes, -10 * power),
            "KMGT".charAt(power - 1));
  }
}
