package dev.tendril.importers.internal;

import static java.util.Objects.requireNonNullElse;

import dev.tendril.storage.Literal;
import dev.tendril.storage.Vocabulary;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads dates and times as people and programs write them, and spells them as XML Schema does. */
public final class Dates {
  public static final String DATE_TIME = Vocabulary.XSD + "dateTime";
  public static final String TIME = Vocabulary.XSD + "time";

  private static final int MAX_LENGTH = 80;
  private static final int DATE_LENGTH = "2020-01-05".length();
  private static final String ISO_TEMPLATE = "0000-00-00T00:00:00Z";

  /** As in POSIX, a year of two digits lies between 1969 and 2068. */
  private static final int PIVOT = 69;

  private static final List<String> MONTHS =
      List.of(
          "january february march april may june july august september october november december"
              .split(" ", -1));

  /** Apart, so that only a table with such cells pays for compiling the patterns. */
  private static final class Forms {
    static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? )?";
    static final String NAME = "(?<month>[a-z]{3,9})\\.?";
    static final String DAY = "(?<day>\\d\\d?)(?:st|nd|rd|th|\\.)?";
    static final String YEAR = "(?<year>\\d{4}|\\d\\d)";
    static final String REST = "(?:(?:T|,? +|,? at )(?<time>\\d.*))?";

    static final List<Pattern> SETTLED =
        Stream.of(
                "(?<year>\\d{4})(?<mark>[-/.])(?<month>\\d\\d?)\\k<mark>(?<day>\\d\\d?)",
                WEEKDAY + DAY + "[-/ ]?" + NAME + ",?[-/ ]?" + YEAR,
                WEEKDAY + NAME + "[-/ ]" + DAY + "(?:, ?|[-/ ])" + YEAR)
            .map(date -> Pattern.compile(date + REST, Pattern.CASE_INSENSITIVE))
            .toList();

    /** With points or dashes, a short year would make dates of versions and scores. */
    static final Pattern SWAPPABLE =
        Pattern.compile(
            "(?<day>\\d\\d?)(?<mark>[-/.])(?<month>\\d\\d?)\\k<mark>(?<year>\\d{4}|(?<=/)\\d\\d)"
                + REST);

    static final Pattern CLOCK =
        Pattern.compile(
            "(\\d\\d?):(\\d\\d)(?::(\\d\\d)([.,]\\d{1,9})?)?[ \\u202F]?(?:([ap])\\.?m\\.?)? ?"
                + "(?:(Z|UTC|GMT)|(?:UTC|GMT)?([+-]\\d\\d)(?::?(\\d\\d))?)?(?:\\[[\\w/+-]+])?",
            Pattern.CASE_INSENSITIVE);

    /** Without seconds or a half of the day, 10:30 may as well be a score or a duration. */
    static final Pattern TIME_ALONE = Pattern.compile("(?i)\\d\\d:\\d\\d:\\d\\d.*|.*m\\.?");

    /** As C, Java and Twitter print a moment: the year follows the time. */
    static final Pattern YEAR_LAST =
        Pattern.compile("([A-Z][a-z]{2} [A-Z][a-z]{2}) +(\\d\\d?) (\\d\\d:.*) (\\d{4})");

    static final Pattern SHORT_YEAR = Pattern.compile("(?!.*\\d{4}).*[-/ ]\\d\\d(?!:).*");
  }

  private Dates() {}

  /** Tells whether the text starts with two small numbers, either of which might be the day. */
  public static boolean isSwappable(String text) {
    return !isIso(text) && text.length() <= MAX_LENGTH && Forms.SWAPPABLE.matcher(text).matches();
  }

  /** Takes a text that is a date, and tells whether its century has to be guessed. */
  public static boolean hasShortYear(String text) {
    return !isIso(text) && Forms.SHORT_YEAR.matcher(text).matches();
  }

  /** Returns a date, a date with a time, or a time, or null if the text is none of them. */
  public static @Nullable Literal read(String text, boolean dayFirst) {
    if (isIso(text)) {
      return Literal.typed(text, text.length() == DATE_LENGTH ? Vocabulary.DATE : DATE_TIME);
    }
    return readAny(text, dayFirst);
  }

  /** Spells an ISO date with a time as a table's cell would be stored, and leaves other text. */
  public static String respell(String text) {
    if (text.length() <= DATE_LENGTH || !isIso(text.substring(0, DATE_LENGTH))) {
      return text;
    }
    Literal moment = read(text, true);
    return moment != null ? moment.text() : text.replaceFirst("^(.{10}) ", "$1T");
  }

  /** Returns true only for valid dates that need no respelling, though not for all of them. */
  private static boolean isIso(String text) {
    int length = text.length();
    if (length != DATE_LENGTH
        && length != ISO_TEMPLATE.length()
        && length != ISO_TEMPLATE.length() - 1) {
      return false;
    }
    for (int i = 0; i < length; i++) {
      char c = text.charAt(i);
      if (ISO_TEMPLATE.charAt(i) == '0' ? c < '0' || c > '9' : c != ISO_TEMPLATE.charAt(i)) {
        return false;
      }
    }
    return isDay(100 * pair(text, 0) + pair(text, 2), pair(text, 5), pair(text, 8))
        && (length == DATE_LENGTH
            || (pair(text, 11) < 24 && pair(text, 14) < 60 && pair(text, 17) < 60));
  }

  private static int pair(String digits, int at) {
    return 10 * (digits.charAt(at) - '0') + digits.charAt(at + 1) - '0';
  }

  private static boolean isDay(int year, int month, int day) {
    return month >= 1 && month <= 12 && day >= 1 && YearMonth.of(year, month).isValidDay(day);
  }

  /** The plain twin of {@link #read}. */
  static @Nullable Literal readAny(String text, boolean dayFirst) {
    if (text.length() > MAX_LENGTH || text.length() < "1/1/20".length() || !hasDigit(text)) {
      return null;
    }
    for (Pattern form : Forms.SETTLED) {
      Matcher date = form.matcher(text);
      if (date.matches()) {
        return moment(date, "month", "day");
      }
    }
    Matcher date = Forms.SWAPPABLE.matcher(text);
    if (date.matches()) {
      return dayFirst ? moment(date, "month", "day") : moment(date, "day", "month");
    }
    Matcher printed = Forms.YEAR_LAST.matcher(text);
    if (printed.matches()) {
      Matcher reordered = Forms.SETTLED.get(2).matcher(printed.replaceFirst("$1 $2 $4 $3"));
      return reordered.matches() ? moment(reordered, "month", "day") : null;
    }
    String time = Forms.TIME_ALONE.matcher(text).matches() ? time(text) : null;
    return time == null ? null : Literal.typed(time, TIME);
  }

  private static boolean hasDigit(String text) {
    return text.chars().anyMatch(c -> c >= '0' && c <= '9');
  }

  private static @Nullable Literal moment(Matcher date, String monthGroup, String dayGroup) {
    int year = Integer.parseInt(date.group("year"));
    if (date.group("year").length() == 2) {
      year += year < PIVOT ? 2000 : 1900;
    }
    int month = month(date.group(monthGroup).toLowerCase(Locale.ROOT));
    int day = Integer.parseInt(date.group(dayGroup));
    if (!isDay(year, month, day)) {
      return null;
    }
    LocalDate found = LocalDate.of(year, month, day);
    if (date.group("time") == null) {
      return Literal.of(found);
    }
    String time = time(date.group("time"));
    return time == null ? null : Literal.typed(found + "T" + time, DATE_TIME);
  }

  private static int month(String text) {
    if (Character.isDigit(text.charAt(0))) {
      return Integer.parseInt(text);
    }
    for (int i = 0; i < MONTHS.size(); i++) {
      if (MONTHS.get(i).startsWith(text)) {
        return i + 1;
      }
    }
    return 0;
  }

  private static @Nullable String time(String text) {
    Matcher clock = Forms.CLOCK.matcher(text);
    if (!clock.matches()) {
      return null;
    }
    int hour = Integer.parseInt(clock.group(1));
    String half = clock.group(5);
    String seconds = requireNonNullElse(clock.group(3), "00");
    if (hour > (half == null ? 23 : 12) || pair(clock.group(2), 0) > 59 || pair(seconds, 0) > 59) {
      return null;
    }
    if (half != null) {
      hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
    }
    String zone = clock.group(6) != null ? "Z" : "";
    if (clock.group(7) != null) {
      zone = clock.group(7) + ":" + requireNonNullElse(clock.group(8), "00");
      if (pair(zone, 1) > 14 || pair(zone, 4) > 59) {
        return null;
      }
    }
    String fraction = requireNonNullElse(clock.group(4), "").replace(',', '.');
    return (hour < 10 ? "0" : "") + hour + ":" + clock.group(2) + ":" + seconds + fraction + zone;
  }
}
