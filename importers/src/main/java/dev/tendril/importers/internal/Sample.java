package dev.tendril.importers.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The start of a file, in the forms by which formats recognise it. */
public final class Sample {
  private static final Pattern COMMENTS =
      Pattern.compile("(?s)(?:\\s++|(?:#|//|!)[^\\r\\n]*+|/\\*.*?\\*/)*+");
  private static final Pattern XML_PROLOGUE =
      Pattern.compile("(?s)(?:\\s++|<\\?.*?\\?>|<!--.*?-->|<!DOCTYPE[^\\[>]*+(?:\\[.*?]\\s*)?>)*+");
  private static final Pattern XML_ROOT = Pattern.compile("<(?:[\\w.-]+:)?([\\w.-]+)(?:\\s|/?>)");
  private static final Pattern PAIR = Pattern.compile("%.*|\\S++\\s++\\S++(\\s++[-+.\\deE]++)?");
  private static final int MAX_LINES = 1_000;

  /** Tells whether a file starts with the header of a table. */
  public interface HeaderTest {
    boolean hasHeader(Input input) throws IOException;
  }

  private final Input input;
  private final HeaderTest headerTest;
  private final String head;
  private final String body;
  private final List<String> allLines;
  private final List<String> lines;
  private @Nullable Boolean headerless;

  public Sample(Input input, HeaderTest headerTest) throws IOException {
    this.headerTest = headerTest;
    this.input = input;
    this.head = input.head();
    String text = head.indexOf(0) < 0 ? head : "";
    this.body = after(COMMENTS, text);
    this.allLines = text.lines().filter(line -> !line.isBlank()).limit(MAX_LINES).toList();
    this.lines =
        body.lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .limit(MAX_LINES)
            .toList();
  }

  private static String after(Pattern start, String text) {
    Matcher matcher = start.matcher(text);
    return matcher.lookingAt() ? text.substring(matcher.end()) : text;
  }

  public Input input() {
    return input;
  }

  public String head() {
    return head;
  }

  /** Tells whether the file is no text, and starts with these bytes. */
  public boolean isBinary(String signature) throws IOException {
    try (InputStream in = input.bytes()) {
      byte[] start = in.readNBytes(1 << 10);
      String text = new String(start, ISO_8859_1);
      return text.startsWith(signature) && text.chars().anyMatch(c -> c < '\t');
    }
  }

  /** Returns the text after the comments at its start. A file that is no text has none. */
  public String body() {
    return body;
  }

  /** Returns the first lines that are not blank, as they are. */
  public List<String> allLines() {
    return allLines;
  }

  /** Returns the first lines that are neither blank nor comments, stripped. */
  public List<String> lines() {
    return lines;
  }

  /** Tests the body, in any letter case. */
  public boolean startsWith(String regex) {
    return Pattern.compile(regex, Pattern.CASE_INSENSITIVE).matcher(body).lookingAt();
  }

  /** Tells whether some line starts so, in any letter case. */
  public boolean hasLine(String regex) {
    return Pattern.compile("(?im)^" + regex).matcher(head).find();
  }

  /** Tells whether every line has two words and perhaps a number. */
  public boolean isPairs() {
    return !lines.isEmpty() && lines.stream().allMatch(line -> PAIR.matcher(line).matches());
  }

  /** An edge list may well start with a bracket. */
  private boolean startsWithBracket(String brackets) {
    return !body.isEmpty()
        && brackets.indexOf(body.charAt(0)) >= 0
        && !(input.extension().equals("txt") && isPairs());
  }

  /** Returns the text from the first tag or IRI after XML's prologue, or else the empty string. */
  public String markup() {
    return startsWithBracket("<") ? after(XML_PROLOGUE, body) : "";
  }

  /** Returns the local name of the root element, or the empty string if the file is no XML. */
  public String xmlRoot() {
    Matcher root = XML_ROOT.matcher(markup());
    return root.lookingAt()
            && (body.contains("xmlns") || body.contains("<graph") || body.contains("</"))
        ? root.group(1)
        : "";
  }

  /** Returns the outline of the JSON in the file, which is empty if it holds none. */
  public JsonShape json() throws IOException {
    return isJson() ? input.jsonShape() : JsonShape.NONE;
  }

  private boolean isJson() {
    return startsWithBracket("{[") || (input.extension().equals("json") && !body.isEmpty());
  }

  /** Tells whether the file is plain text that no header, of its own or given, makes a table. */
  public boolean isHeaderless() throws IOException {
    if (headerless == null) {
      headerless =
          isPlainText() && input.options().header().isEmpty() && !headerTest.hasHeader(input);
    }
    return headerless;
  }

  /** Tells whether these lines are certainly all that the file has. */
  public boolean isWhole() {
    return allLines.size() < MAX_LINES && input.isShort();
  }

  /** Tells whether the file is text that could be lines of fields, and so no XML or JSON. */
  public boolean isPlainText() {
    return !allLines.isEmpty()
        && markup().isEmpty()
        && !(isJson() && !input.extension().matches("csv|tsv|tab"));
  }
}
