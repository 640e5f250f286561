package dev.tendril.importers.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.importers.ImportOptions;
import dev.tendril.importers.internal.FileCase;
import dev.tendril.importers.internal.Sandbox;
import java.text.Normalizer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Missing values and dates. */
final class CellsTest extends FileCase {
  @ParameterizedTest
  @ValueSource(strings = {"NA", "NULL", "\\N", "n/a", "None", "#DIV/0!", "#N/A"})
  void load_missingCellLeavesNumbersAndDatesTyped(String gap) {
    Sandbox.Loaded loaded =
        files.load("t.csv", "id,n,on\na,%s,2020-01-05\nb,2,%s\n".formatted(gap, gap));
    assertThat(loaded.lines()).containsExactly("a on = '2020-01-05'<date>", "b n = 2");
    assertThat(loaded.notes()).contains("--missing");
  }

  @Test
  void load_keepsNaAsANameAndACountry() {
    assertThat(files.load("t.csv", "id,country,only\nNA,NA,NA\nb,DE,NA\n").lines())
        .containsExactly(
            "NA country = 'NA'", "NA only = 'NA'", "b country = 'DE'", "b only = 'NA'");
  }

  @Test
  void load_givenMissingCellsReplaceTheUsualOnes() {
    String text = "id,m,n\na,-,NA\nb,1,2\n";
    assertThat(files.load("t.csv", text).notes())
        .contains("'m' is text, because of '-' on line 2; --missing");
    assertThat(files.load("t.csv", text, STRICT.withMissing(List.of("-"))).lines())
        .containsExactly("a n = 'NA'", "b m = 1", "b n = '2'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
   2020-01-25 | 2020-01-25 | date
   2020/1/25 | 2020-01-25 | date
   25/01/2020 | 2020-01-25 | date
   1/25/2020 | 2020-01-25 | date
   05.01.2020 | 2020-01-05 | date
   Jan 5, 2020 | 2020-01-05 | date
   5th January 2020 | 2020-01-05 | date
   05-JAN-20 | 2020-01-05 | date
   2020-01-25 10:30 | 2020-01-25T10:30:00 | dateTime
   2020-01-25T10:30:00.5+0000 | 2020-01-25T10:30:00.5+00:00 | dateTime
   1/25/2020 12:05 AM | 2020-01-25T00:05:00 | dateTime
   Sat, 25 Jan 2020 10:30:00 GMT | 2020-01-25T10:30:00Z | dateTime
   Sat Jan 25 10:30:00 +0100 2020 | 2020-01-25T10:30:00+01:00 | dateTime
   2020-07-25T10:30:00[Europe/Oslo] | 2020-07-25T10:30:00+02:00 | dateTime
   1:30 pm | 13:30:00 | time
   """)
  void load_typesDatesInTheUsualSpellings(String cell, String stored, String type) {
    assertThat(files.load("t.tsv", "id\ton\na\t" + cell + "\n").lines())
        .containsExactly("a on = '" + stored + "'<" + type + ">");
  }

  @ParameterizedTest
  @ValueSource(strings = {"2020-02-30", "1.2.10", "3-2-11", "10:30", "May", "2020-01"})
  void load_leavesWhatIsNoDateAsText(String cell) {
    assertThat(files.load("t.csv", "id,on\na," + cell + "\n").lines())
        .containsExactly("a on = '" + cell + "'");
  }

  @Test
  void load_asksWhereDayAndMonthCouldBeSwapped() {
    String text = "id,on\na,01/01/2020\nb,03/04/2021\n";
    files.assertRefused("t.csv", text, 3, "--dates dmy");
    assertThat(files.load("t.csv", text, STRICT.withDates(ImportOptions.Dates.DAY_FIRST)).lines())
        .contains("b on = '2021-04-03'<date>");
    assertThat(files.load("t.csv", text, STRICT.withDates(ImportOptions.Dates.MONTH_FIRST)).lines())
        .contains("b on = '2021-03-04'<date>");
    assertThat(files.load("t.csv", text, STRICT.withDates(ImportOptions.Dates.TEXT)).lines())
        .contains("b on = '03/04/2021'");
    assertThat(files.load("t.csv", text + "c,13/04/2021\n").lines())
        .contains("b on = '2021-04-03'<date>");
  }

  @Test
  void load_pointsOutIdsThatDifferOnlyInNormalisation() {
    String text =
        "source,target\nZoë,a\n" + Normalizer.normalize("Zoë", Normalizer.Form.NFD) + ",b\n";
    assertThat(files.load("t.csv", text).notes()).contains("--normalize-ids");
    assertThat(files.load("t.csv", text, STRICT.withNormalizedIds(true)).lines())
        .containsExactly("Zoë edge a", "Zoë edge b");
  }

  @Test
  void load_readsNeptunesCardinalitiesAndLabels() {
    assertThat(
            files
                .load("t.csv", "~id,~label,age:Int(single),tag:String(set)[]\nv,a;b,4,x\\;y;z\n")
                .lines())
        .containsExactly(
            "v age = 4", "v labels = 'a'", "v labels = 'b'", "v tag = 'x;y'", "v tag = 'z'");
  }
}
