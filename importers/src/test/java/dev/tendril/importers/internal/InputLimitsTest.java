package dev.tendril.importers.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The limit on one text holds wherever a parser would buffer it. */
final class InputLimitsTest extends FileCase {
  private static final String RDF =
      "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns='urn:x:'>";

  /** The files are cut off, so a reader that only checks a finished text gives another error. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "ttl <urn:a> <urn:b> '",
        "ttl <urn:a> <urn:",
        "trig # ",
        "rdf " + RDF + "<A><b>",
        "rdf " + RDF + "<A b='",
        "rdf " + RDF + "<!--",
        "jsonld {\"@id\":\"",
        "graphml <graphml><graph><node id='",
        "graphml <graphml><!--",
        "graphml <graphml><a",
        "obo name: "
      })
  void longText_isRefusedBeforeItsEnd(String start) {
    int space = start.indexOf(' ');
    String text = start.substring(space + 1) + "x".repeat(InputLimits.TEXT + (1 << 20));
    files.assertRefused("big." + start.substring(0, space), text, 1, "16 MiB");
  }

  @Test
  void zstd_cutAnywhereButBetweenFrames() throws IOException {
    byte[] frame = packed(Compression.ZSTD);
    byte[] skippable = HexFormat.of().parseHex("502a4d18020000000102");
    byte[] whole = join(frame, skippable, frame);
    assertThat(Sandbox.load(STRICT, files.write("g.txt.zst", whole)).lines()).hasSize(2);
    for (int length = frame.length + 1; length < whole.length; length++) {
      Path cut = files.write("cut.txt.zst", Arrays.copyOf(whole, length));
      if (length != frame.length + skippable.length) {
        assertThatThrownBy(() -> Sandbox.rehearse(STRICT, cut)).hasMessageContaining("truncated");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"GZIP", "BZIP2"})
  void members_mayBePaddedWithZerosOnly(Compression compression) throws IOException {
    byte[] member = packed(compression);
    Path padded = files.write("g.txt", join(member, member, new byte[513]));
    assertThat(Sandbox.load(STRICT, padded).lines()).hasSize(2);
    Path damaged = files.write("g.txt", join(member, new byte[] {0, 0, 7}));
    assertThatThrownBy(() -> Sandbox.load(STRICT, damaged)).hasMessageContaining("damaged");
  }

  private static byte[] packed(Compression compression) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = compression.compress(bytes)) {
      out.write("1 2\n".getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  private static byte[] join(byte[]... parts) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Stream.of(parts).forEach(bytes::writeBytes);
    return bytes.toByteArray();
  }
}
