package dev.tendril.importers.internal.rdf;

import dev.tendril.importers.internal.JsonShape;
import dev.tendril.importers.internal.Sample;
import dev.tendril.storage.Vocabulary;
import java.io.IOException;

/** Recognises the syntaxes of RDF and OWL by a file's content. */
public final class RdfContent {
  private static final String TERM = "(?:<[^>\\s]*+>|_:\\S++)\\s*+";
  private static final String LITERAL =
      "\"(?:[^\"\\\\]++|\\\\.)*+\"(?:@[\\w-]++|\\^\\^<[^>]*+>)?\\s*+";
  private static final String QUAD =
      TERM + TERM + "(?:" + TERM + "|" + LITERAL + ")(?:" + TERM + ")?\\..*";

  private RdfContent() {}

  private static boolean startsWithQuad(Sample sample) {
    return !sample.lines().isEmpty() && sample.lines().get(0).matches(QUAD);
  }

  public static boolean isQuads(Sample sample) {
    return startsWithQuad(sample)
        && sample.lines().stream().noneMatch(line -> line.endsWith(";") || line.startsWith("@"));
  }

  public static boolean isTrig(Sample sample) {
    return startsWithQuad(sample)
        || sample.startsWith(
            "@prefix|@base|(prefix\\s+\\S*:\\s*|base\\s+)<|@?version\\s*[\"']1\\.\\d")
        || (!sample.markup().isEmpty() && sample.xmlRoot().isEmpty() && !inPrologue(sample));
  }

  /** Entity declarations can be longer than the sample. */
  private static boolean inPrologue(Sample sample) {
    return sample.markup().startsWith("<!") || sample.markup().startsWith("<?");
  }

  public static boolean isOwlXml(Sample sample) {
    return sample.xmlRoot().equals("Ontology") && !sample.markup().contains("rdf:about");
  }

  public static boolean isXml(Sample sample) {
    String root = sample.xmlRoot();
    return root.isEmpty()
        ? inPrologue(sample)
        : root.equals("RDF") || sample.body().contains(Vocabulary.RDF);
  }

  public static boolean isJsonLd(Sample sample) throws IOException {
    JsonShape json = sample.json();
    return json.isSequence()
        ? json.has("@context", "@id", "@type", "@graph")
        : json.fields().stream().anyMatch(name -> name.startsWith("@"));
  }
}
