package dev.tendril.formats.internal.xlsx;

import static java.util.Objects.requireNonNullElse;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.ByteWords;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.InputLimits;
import dev.tendril.importers.internal.Target;
import dev.tendril.importers.internal.registry.OptionalFormat;
import dev.tendril.importers.internal.table.Tables;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** An xlsx file, in which each sheet that can be seen is a table. */
public final class Workbook implements OptionalFormat {
  /** The strings that cells share are held in memory, at about this many times their XML. */
  private static final int STRING_COST = 4;

  @Override
  public String name() {
    return "xlsx";
  }

  @Override
  public void read(Input input, Target target) throws IOException {
    List<Sheet> sheets;
    try {
      checkParts(input);
      try (ReadableWorkbook book = new ReadableWorkbook(input.file().toFile())) {
        sheets = book.getSheets().toList();
      }
    } catch (IOException | RuntimeException e) {
      throw SheetTable.failure(input, 0, e);
    }
    List<SheetTable> tables = new ArrayList<>();
    for (Sheet sheet : sheets) {
      String name = requireNonNullElse(sheet.getName(), "Sheet" + (sheet.getIndex() + 1));
      if (sheet.getVisibility() != null && sheet.getVisibility() != SheetVisibility.VISIBLE) {
        input.note("The hidden sheet " + BadRecord.quote(name) + " is left out.");
      } else {
        tables.add(new SheetTable(input, sheet.getIndex(), name, sheets.size() > 1));
      }
    }
    tables.removeIf(SheetTable::isEmpty);
    Tables.of(target.state()).read(tables, input, target);
  }

  /** The library neither checks the parts' checksums nor limits what they unpack to. */
  private static void checkParts(Input input) throws IOException {
    long bytesLeft = InputLimits.unpackedBytes(Files.size(input.file()));
    try (ZipFile zip = ZipFile.builder().setPath(input.file()).get()) {
      for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
        try (CheckedInputStream in =
            new CheckedInputStream(zip.getInputStream(part), new CRC32())) {
          long size = measure(in, part.getName().matches(".*\\.(xml|rels)"), bytesLeft, input);
          bytesLeft -= size;
          if (in.getChecksum().getValue() != part.getCrc()) {
            throw new IOException("the checksum of " + part.getName() + " is wrong");
          }
          if (part.getName().matches("(?i).*(sharedStrings|styles).*")
              && STRING_COST * size > Runtime.getRuntime().maxMemory()) {
            throw input.error(
                0, "The workbook's texts need a larger heap (-Xmx); or save the sheet as CSV.");
          }
        }
      }
    }
  }

  private static long measure(InputStream in, boolean isXml, long limit, Input input)
      throws IOException {
    byte[] block = new byte[1 << 16];
    long size = 0;
    long sinceTag = 0;
    CellAddressCheck addresses = new CellAddressCheck();
    for (int count = in.read(block); count >= 0; count = in.read(block)) {
      input.checkCancelled();
      size += count;
      if (isXml) {
        addresses.check(block, count);
      }
      sinceTag = isXml && ByteWords.find(block, 0, count, '<') == count ? sinceTag + count : 0;
      if (size > limit || sinceTag > InputLimits.TEXT) {
        throw input.error(0, size > limit ? InputLimits.TOO_PACKED : InputLimits.TOO_LONG);
      }
    }
    return size;
  }
}
