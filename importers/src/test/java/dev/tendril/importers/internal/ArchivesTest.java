package dev.tendril.importers.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.importers.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;

/** Folders, zip and tar. */
final class ArchivesTest extends FileCase {
  private static final Map<String, byte[]> TABLES =
      Map.of(
          "data/nodes.csv", "id,n\na,1\n".getBytes(UTF_8),
          "data/edges.txt", "a b\n".getBytes(UTF_8),
          "README.txt", "Read me\n".getBytes(UTF_8),
          "__MACOSX/._nodes.csv", "x y\n".getBytes(UTF_8));

  private static byte[] zip(Map<String, byte[]> entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] tar(Map<String, byte[]> entries, Compression compression)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(compression.compress(bytes))) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        TarArchiveEntry header = new TarArchiveEntry(entry.getKey(), true);
        header.setSize(entry.getValue().length);
        tar.putArchiveEntry(header);
        tar.write(entry.getValue());
        tar.closeArchiveEntry();
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void load_readsTheDataAndNamesWhatItLeavesOut() throws IOException {
    for (Map.Entry<String, byte[]> entry : TABLES.entrySet()) {
      Files.createDirectories(files.path("folder/" + entry.getKey()).getParent());
      files.write("folder/" + entry.getKey(), entry.getValue());
    }
    for (Path path :
        List.of(
            files.path("folder"),
            files.write("a.zip", zip(TABLES)),
            files.write("a.tgz", tar(TABLES, Compression.GZIP)),
            files.write("nested", zip(Map.of("in.tar", tar(TABLES, Compression.NONE)))))) {
      Sandbox.Loaded loaded = Sandbox.load(STRICT, path);
      assertThat(loaded.lines()).as("%s", path).containsExactly("a edge b", "a n = 1");
      assertThat(loaded.notes()).contains("README.txt");
    }
  }

  @Test
  void load_errorNamesTheEntry() throws IOException {
    Path archive = files.write("a.zip", zip(Map.of("in/e.csv", "from,to\na,\n".getBytes(UTF_8))));
    assertThatThrownBy(() -> Sandbox.load(STRICT, archive))
        .hasMessageContaining("a.zip/in/e.csv, line 2");
  }

  @Test
  void load_entryNamesNeverBecomePaths() throws IOException {
    Path outside = files.path("outside.txt");
    Map<String, byte[]> entries =
        Map.of(
            outside.toString(),
            "a b\n".getBytes(UTF_8),
            "../../" + outside,
            "b c\n".getBytes(UTF_8));
    for (byte[] archive : List.of(zip(entries), tar(entries, Compression.NONE))) {
      assertThat(Sandbox.load(STRICT, files.write("archive", archive)).lines())
          .containsExactly("a edge b", "b edge c");
      assertThat(outside).doesNotExist();
    }
  }

  @Test
  void load_refusesWhatIsCutTooDeepOrTooLarge() throws IOException {
    byte[] deep = zip(TABLES);
    for (int level = 0; level < 3; level++) {
      deep = zip(Map.of("in.zip", deep));
    }
    assertRefused(deep, "limit of 3 levels");
    assertRefused(Arrays.copyOf(zip(TABLES), 200), "truncated or damaged");
    assertRefused(Arrays.copyOf(tar(TABLES, Compression.NONE), 1024), "truncated or damaged");
    assertRefused(zip(Map.of("README", new byte[1])), "no file to import");
    TarArchiveEntry huge = new TarArchiveEntry("e.txt");
    huge.setSize(1L << 30);
    byte[] header = new byte[1024];
    huge.writeEntryHeader(header);
    assertRefused(header, "256 MiB or 200 times");
  }

  private void assertRefused(byte[] archive, String words) {
    Path file = files.write("archive", archive);
    assertThatThrownBy(() -> Sandbox.load(STRICT, file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }
}
