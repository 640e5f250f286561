package dev.tendril.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.importers.BadInputException;
import dev.tendril.importers.ImportOptions;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The sample was written by openpyxl. */
final class WorkbookTest {
  private static final Path BOOK = Imported.sample("openpyxl.xlsx");

  @Test
  void load_readsEachVisibleSheetAsATable() {
    Imported book = Imported.from(BOOK);
    assertThat(book.lines())
        .containsExactly(
            "1 at=2020-01-02T03:04:05^dateTime",
            "1 edge 2 weight=0.5^double",
            "1 n=3^integer",
            "1 on=2020-01-02^date",
            "1 zip=00501",
            "2 zip=10115");
    assertThat(String.join("\n", book.report().notes()))
        .contains(
            "hidden sheet 'Old'", "sheet 'Notes' is left out", "row 3 as the header", "'#DIV/0!'");
  }

  @Test
  void load_qualifiesIdsByTheSheetsName() {
    assertThat(Imported.from(ImportOptions.defaults().withQualifiedIds(true), BOOK).lines())
        .contains("Towns/1 edge Towns/2 weight=0.5^double", "Towns/1 labels=Towns");
  }

  @Test
  void load_refusesACutFile(@TempDir Path folder) throws IOException {
    Path cut =
        Files.write(folder.resolve("cut.xlsx"), Arrays.copyOf(Files.readAllBytes(BOOK), 2_000));
    assertThatThrownBy(() -> Imported.from(cut))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("damaged");
  }

  @Test
  void load_refusesACellFarBeyondTheLastColumn(@TempDir Path folder) throws IOException {
    for (String address : List.of("r=\"AcellXfs4\"", "s='0' r = 'ZZZZZZ4'", "r=\"&#90;ZZZZZ4\"")) {
      Path copy = Files.copy(BOOK, folder.resolve("book" + address.hashCode() + ".xlsx"));
      try (FileSystem zip = FileSystems.newFileSystem(copy)) {
        Path part = zip.getPath("xl/worksheets/sheet2.xml");
        Files.writeString(
            part, Files.readString(part).replaceFirst("<c [^>]*>", "<c " + address + ">"));
      }
      assertThatThrownBy(() -> Imported.from(copy))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("names no column");
    }
  }

  @Test
  void load_readsSheetsWithoutNames(@TempDir Path folder) throws IOException {
    Path copy = Files.copy(BOOK, folder.resolve("book.xlsx"));
    try (FileSystem zip = FileSystems.newFileSystem(copy)) {
      Path part = zip.getPath("xl/workbook.xml");
      Files.writeString(part, Files.readString(part).replaceAll(" name=\"\\w+\"", ""));
    }
    assertThat(Imported.from(copy).lines()).isEqualTo(Imported.from(BOOK).lines());
  }
}
