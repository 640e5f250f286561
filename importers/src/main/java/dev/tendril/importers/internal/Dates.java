package dev.tendril.importers.internal;

import static java.util.Objects.requireNonNullElse;

import dev.tendril.storage.Literal;
import dev.tendril.storage.Vocabulary;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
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
  private static final String ISO_DATE = "0000-00-00";
  private static final int DATE_LENGTH = ISO_DATE.length();
  private static final int SECONDS_END = "2020-01-05T10:30:00".length();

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
    return !startsWithYear(text)
        && text.length() <= MAX_LENGTH
        && Forms.SWAPPABLE.matcher(text).matches();
  }

  /** Takes a text that is a date, and tells whether its century has to be guessed. */
  public static boolean hasShortYear(String text) {
    return !startsWithYear(text) && Forms.SHORT_YEAR.matcher(text).matches();
  }

  /** Returns a date, a date with a time, or a time, or null if the text is none of them. */
  public static @Nullable Literal read(String text, boolean dayFirst) {
    String iso = iso(text);
    if (iso != null) {
      return Literal.typed(iso, iso.length() == DATE_LENGTH ? Vocabulary.DATE : DATE_TIME);
    }
    return readAny(text, dayFirst);
  }

  /** Spells an ISO date with a time as a table's cell would be stored, and leaves other text. */
  public static String respell(String text) {
    if (text.length() <= DATE_LENGTH || !fits(text, 0, ISO_DATE)) {
      return text;
    }
    Literal moment = read(text, true);
    return moment != null ? moment.text() : text.replaceFirst("^(.{10}) ", "$1T");
  }

  /** Returns the stored spelling of the ISO forms that programs write, and null for all else. */
  public static @Nullable String iso(String text) {
    if (!fits(text, 0, ISO_DATE)
        || !isDay(100 * pair(text, 0) + pair(text, 2), pair(text, 5), pair(text, 8))) {
      return null;
    }
    if (text.length() == DATE_LENGTH) {
      return text;
    }
    char between = text.charAt(DATE_LENGTH);
    if ((between != 'T' && between != ' ')
        || !fits(text, 11, "00:00:00")
        || pair(text, 11) > 23
        || pair(text, 14) > 59
        || pair(text, 17) > 59) {
      return null;
    }
    int zone = SECONDS_END;
    if (fits(text, zone, ".0")) {
      do {
        zone++;
      } while (zone < SECONDS_END + 10 && fits(text, zone, "0"));
    }
    String spelled = between == 'T' ? text : text.replace(' ', 'T');
    int rest = text.length() - zone;
    if (rest == 0 || (rest == 1 && text.charAt(zone) == 'Z')) {
      return spelled;
    }
    boolean hasColon = rest == 6 && fits(text, zone + 1, "00:00");
    if ((text.charAt(zone) != '+' && text.charAt(zone) != '-')
        || !(hasColon || (rest == 5 && fits(text, zone + 1, "0000")))
        || pair(text, zone + 1) > 14
        || pair(text, text.length() - 2) > 59) {
      return null;
    }
    return hasColon ? spelled : spelled.substring(0, zone + 3) + ":" + spelled.substring(zone + 3);
  }

  private static boolean startsWithYear(String text) {
    return fits(text, 0, "0000");
  }

  /** In the template, a zero stands for any digit. */
  private static boolean fits(String text, int at, String template) {
    if (text.length() < at + template.length()) {
      return false;
    }
    for (int i = 0; i < template.length(); i++) {
      char c = text.charAt(at + i);
      if (template.charAt(i) == '0' ? c < '0' || c > '9' : c != template.charAt(i)) {
        return false;
      }
    }
    return true;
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
    if (time == null) {
      return null;
    }
    String spelled = found + "T" + time;
    int region = date.group("time").indexOf('[');
    if (region >= 0 && time.matches("[\\d:.]+")) {
      try {
        ZoneId zone = ZoneId.of(date.group("time").substring(region + 1).replace("]", ""));
        spelled +=
            LocalDateTime.parse(spelled)
                .atZone(zone)
                .getOffset()
                .getId()
                .replaceFirst("(?<=:\\d\\d):.*", "");
      } catch (DateTimeException unknownRegion) {
        return null;
      }
    }
    return Literal.typed(spelled, DATE_TIME);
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
