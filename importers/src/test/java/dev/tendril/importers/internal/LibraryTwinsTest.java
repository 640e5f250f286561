package dev.tendril.importers.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringReader;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.gzip.ExtraField;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;
import org.eclipse.rdf4j.common.net.ParsedIRI;
import org.junit.jupiter.api.Test;

/** Compares the small pieces that stand in for a library with that library. */
class LibraryTwinsTest {
  private final Random random = new Random(1);

  @Test
  void gzip_readsWhatCommonsCompressWrites() throws IOException {
    for (int round = 0; round < 60; round++) {
      ByteArrayOutputStream plain = new ByteArrayOutputStream();
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      for (int member = 0; member <= round % 3; member++) {
        byte[] data = new byte[random.nextInt(4) == 0 ? 0 : random.nextInt(150_000)];
        for (int i = 0, kinds = 1 + random.nextInt(256); i < data.length; i++) {
          data[i] = (byte) random.nextInt(kinds);
        }
        plain.writeBytes(data);
        packed.writeBytes(gzip(data));
      }
      assertThat(Arrays.equals(gunzip(packed.toByteArray()), plain.toByteArray())).isTrue();
    }
  }

  @Test
  void gzip_refusesEveryCutAndAWrongTrailer() throws IOException {
    byte[] packed = gzip("some text".getBytes(UTF_8));
    for (int at = 1; at < packed.length; at++) {
      byte[] cut = Arrays.copyOf(packed, at);
      assertThatThrownBy(() -> gunzip(cut)).isInstanceOf(IOException.class);
    }
    for (int at = packed.length - 8; at < packed.length; at++) {
      byte[] flipped = packed.clone();
      flipped[at] ^= 1;
      assertThatThrownBy(() -> gunzip(flipped)).hasMessageContaining("checksum or length");
    }
  }

  private byte[] gzip(byte[] data) throws IOException {
    GzipParameters header = new GzipParameters();
    header.setFileName(random.nextBoolean() ? "name" : null);
    header.setComment(random.nextBoolean() ? "comment" : null);
    header.setHeaderCRC(random.nextBoolean());
    header.setExtraField(
        random.nextBoolean() ? new ExtraField().addSubField("BC", new byte[] {0, 7}) : null);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GzipCompressorOutputStream(packed, header)) {
      out.write(data);
    }
    return packed.toByteArray();
  }

  private static byte[] gunzip(byte[] packed) throws IOException {
    try (InputStream in = Compression.GZIP.decompress(new ByteArrayInputStream(packed), "test")) {
      return in.readAllBytes();
    }
  }

  @Test
  void isTar_agreesWithCommonsCompress() {
    byte[] header = new byte[512];
    System.arraycopy("ustar".getBytes(UTF_8), 0, header, 257, 5);
    for (int choice = 0; choice < 64; choice++) {
      for (int i = 0; i < 3; i++) {
        header[262 + i] = (byte) "\0 0x".charAt((choice >> (2 * i)) & 3);
      }
      assertThat(Archives.isTar(header)).isEqualTo(TarArchiveInputStream.matches(header, 512));
    }
  }

  @Test
  void utf8Stream_keepsSurrogatePairsAcrossBlocks() throws IOException {
    for (String start : List.of("", "é")) {
      String text = start + "😀".repeat(9000);
      assertThat(new Utf8Stream(new StringReader(text)).readAllBytes())
          .isEqualTo(text.getBytes(UTF_8));
    }
  }

  @Test
  void isIri_agreesWithRdf4j() {
    String[] starts = {
      "http://",
      "https://a.org",
      "urn:",
      "x://",
      "",
      "1a:",
      "http://10.0.0.1",
      "http://[::1]",
      "http://u:p@h",
      "http://999.1.1.1",
      "http://3m.com",
      "ftp://999.1.1.1"
    };
    String[] parts = {
      "a",
      "é",
      "😀",
      "/",
      "//",
      "?",
      "#",
      ":80",
      ":",
      "@",
      "%41",
      "%4",
      " ",
      "[",
      "]",
      "_",
      "-",
      "\uE000",
      "\uFFFD",
      "\uD83F\uDFFE",
      "<",
      "\"",
      "\\",
      "^",
      "|",
      "{",
      "~",
      "+",
      "\u0085"
    };
    int valid = 0;
    for (int i = 0; i < 50_000; i++) {
      StringBuilder text = new StringBuilder(starts[random.nextInt(starts.length)]);
      random.ints(random.nextInt(5), 0, parts.length).forEach(part -> text.append(parts[part]));
      String iri = text.toString();
      assertThat(RdfSyntax.isIri(iri)).as(iri).isEqualTo(isIriToRdf4j(iri));
      valid += RdfSyntax.isIri(iri) ? 1 : 0;
    }
    assertThat(valid).isBetween(5_000, 45_000);
  }

  private static boolean isIriToRdf4j(String iri) {
    try {
      return new ParsedIRI(iri).isAbsolute();
    } catch (URISyntaxException malformed) {
      return false;
    }
  }
}
