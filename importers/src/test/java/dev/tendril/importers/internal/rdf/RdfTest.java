package dev.tendril.importers.internal.rdf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import dev.tendril.importers.internal.FileCase;
import dev.tendril.importers.internal.Sandbox;
import dev.tendril.storage.Vocabulary;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

final class RdfTest extends FileCase {
  private static final String PREFIXES =
      "@prefix : <http://x/> . @prefix owl: <"
          + Vocabulary.OWL
          + "> . @prefix rdfs: <"
          + Vocabulary.RDFS
          + "> .\n";

  private static String rdfXml(String entities, String body) {
    return "<!DOCTYPE rdf:RDF ["
        + entities
        + "]>\n<rdf:RDF xmlns:rdf='"
        + Vocabulary.RDF
        + "' xmlns:x='http://x/'>\n"
        + body
        + "</rdf:RDF>";
  }

  @Test
  void load_keepsSpellingsAndExpandsAbbreviations() {
    Sandbox.Loaded loaded =
        files.load(
            "a.nt",
            "<obo:GO_1> <rdfs:label> \"01\"^^<xsd:int> .\n<urn:tendril:name:New%20York> <rdfs:label> \"a\"@en-GB .\n");
    assertThat(loaded.lines())
        .containsExactly("GO:1 rdfs:label = '01'<int>", "New York rdfs:label = 'a'@en-GB");
    assertThat(loaded.notes()).contains("Expanded");
  }

  @Test
  void load_keepsBlankNodesToTheirFileAndStatementsASet() {
    Path file = files.write("a.ttl", PREFIXES + "_:a :p :b . :a :p :b . :a :p :b . [] :p :b .");
    assertThat(Sandbox.load(STRICT, file, file).lines()).hasSize(5);
  }

  @Test
  void load_resolvesAgainstTheBase() {
    assertThat(files.load("a.ttl", "<a> <#p> <../b> .", STRICT.withBase("http://x/y/z")).lines())
        .containsExactly("<http://x/y/a> <http://x/y/z#p> <http://x/b>");
  }

  @Test
  void load_takesPrefixesThatSpellKeywords() {
    String text =
        "@prefix base: <http://x/> . PREFIX graph: <http://x/>\nbase:a base:p base:b . graph:a graph:p graph:c .";
    assertThat(files.load("a.ttl", text).lines())
        .hasSize(2)
        .isEqualTo(files.load("a.trig", text).lines());
  }

  @Test
  void load_addsEdgesForExistentialRestrictionsInOwlOnly() {
    String text =
        PREFIXES
            + """
            :a rdfs:subClassOf [ owl:onProperty :p ; owl:someValuesFrom :b ] ,
              [ owl:onProperty :p ; owl:allValuesFrom :c ] ,
              [ owl:onProperty [ owl:inverseOf :p ] ; owl:someValuesFrom :d ] ,
              [ owl:onProperty :p ; owl:someValuesFrom [] ] .
            <http://x/> owl:imports <http://x/other> .
            """;
    List<String> added = files.load("a.owl", text).lines();
    added.removeAll(files.load("a.ttl", text).lines());
    assertThat(added).containsExactly("<http://x/a> <http://x/p> <http://x/b>");
    assertThat(files.load("a.ttl", text, STRICT.withOwlRelations(true)).notes())
        .contains("restrictions: 1", "<http://x/other> was not fetched");
  }

  @Test
  void load_namesTheLineOfAFault() {
    files.assertRefused("a.nt", "\n<http://x/a> <http://x/p> <http://x/b>\n", 2, "final dot");
    files.assertRefused("a.nt", "\n<http://x/a> <http://x/p> \"\\uD800\" .\n", 2, "surrogate");
    files.assertRefused("a.ttl", PREFIXES + ":a :p :b .\n:a dc:title :b .\n", 3, "dc");
    files.assertRefused("a.ttl", PREFIXES + ":a :p :b .\n:a :p", 3, "end of file");
    files.assertRefused("a.ttl", PREFIXES + "<< :a :p :b >> :p :c .", 2, "RDF-star");
    files.assertRefused("a.ttl", PREFIXES + ":g { :a :p :b }", 2, "{");
    files.assertRefused("a.rdf", rdfXml("", "<x:T>\n</x:U>"), 4, "x:T");
    files.assertRefused("a.jsonld", "{\"@id\": \"http://x/a\",\n\"http://x/p\": }", 2, "}");
  }

  @Test
  void lenient_skipsWholeStatementsOfTurtleAndTrig() {
    String statements =
        ":a :p :b .\n:c :p :d ;\n :q ? ;\n :r :e .\n:f :p .\n:g :p <http://x/%> .\n:h :p :i .\n";
    Sandbox.Loaded turtle = files.load("a.ttl", PREFIXES + statements, LENIENT);
    assertThat(turtle.lines())
        .containsExactly(
            "<http://x/a> <http://x/p> <http://x/b>", "<http://x/h> <http://x/p> <http://x/i>");
    assertThat(turtle.skippedLines()).containsExactly(4L, 6L, 7L);
    assertThat(files.load("a.trig", PREFIXES + ":in {\n" + statements + "}", LENIENT).lines())
        .isEqualTo(turtle.lines().stream().map(line -> line + " in <http://x/in>").toList());
  }

  @Test
  void rdfXml_takesAnyNumberOfEntityReferences() {
    String body =
        "<rdf:Description rdf:about='&x;a' x:p='&x;&x;&x;&x;&x;&x;&x;&x;&x;'/>\n".repeat(10_000);
    assertThat(files.load("a.owl", rdfXml("<!ENTITY x 'http://x/'>", body)).report().statements())
        .isEqualTo(10_000);
  }

  @Test
  void rdfXml_keepsLiteralsOfWhiteSpace() {
    String body =
        "<x:T rdf:about='http://x/a'><x:p> </x:p><x:q rdf:resource='http://x/b'> </x:q></x:T><rdf:Description> </rdf:Description>";
    assertThat(files.load("a.rdf", rdfXml("", body)).lines())
        .hasSize(3)
        .contains("<http://x/a> <http://x/p> = ' '");
  }

  @Test
  void xml_refusesEntitiesThatBlowUp() {
    StringBuilder entities = new StringBuilder("<!ENTITY e0 'ha'>");
    for (int i = 1; i < 12; i++) {
      entities.append("<!ENTITY e" + i + " '" + ("&e" + (i - 1) + ";").repeat(10) + "'>");
    }
    assertThatThrownBy(
            () -> files.load("a.rdf", rdfXml(entities.toString(), "<x:T><x:p>&e11;</x:p></x:T>")))
        .hasMessageContaining("limit");
    String longComment = "<!-- xmlns" + " ".repeat(70_000) + "-->";
    String late = longComment + rdfXml(entities.toString(), "<x:T><x:p>&e6;</x:p></x:T>");
    assertThatThrownBy(() -> files.load("a.rdf", late)).hasMessageContaining("limit");
    assertThatThrownBy(
            () ->
                files.load(
                    "a.graphml",
                    "<!DOCTYPE graphml [" + entities + "]><graphml><desc>&e11;</desc></graphml>"))
        .hasMessageContaining("limit");
  }

  @Test
  void xml_loadsNothingExternal() {
    String entity = "<!ENTITY s SYSTEM '" + files.write("own.txt", "private").toUri() + "'>";
    files.assertRefused("a.rdf", rdfXml(entity, "<x:T><x:p>&s;</x:p></x:T>"), 3, "external");
    files.assertRefused(
        "a.graphml",
        "<!DOCTYPE graphml [" + entity + "]><graphml><desc>&s;</desc></graphml>",
        1,
        "external");
    // Reading this would be a syntax error.
    String dtd = "SYSTEM '" + files.write("own.dtd", "not a DTD").toUri() + "'";
    assertThat(files.load("a.rdf", rdfXml("", "<x:T/>").replace("[]", dtd)).lines()).hasSize(1);
    assertThat(files.load("a.rdf", rdfXml("<!ENTITY % p " + dtd + "> %p;", "<x:T/>")).lines())
        .hasSize(1);
    assertThat(
            files
                .load(
                    "a.graphml",
                    "<!DOCTYPE graphml "
                        + dtd
                        + "><graphml><graph><node id='a'/></graph></graphml>")
                .lines())
        .containsExactly("a");
  }

  @Test
  void jsonLd_fetchesAContextOnlyIfAsked() throws IOException {
    AtomicInteger requests = new AtomicInteger();
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          requests.incrementAndGet();
          byte[] body = "{\"@context\": {\"name\": \"http://x/name\"}}".getBytes(UTF_8);
          exchange.getResponseHeaders().add("Content-Type", "application/ld+json");
          exchange.sendResponseHeaders(200, body.length);
          exchange.getResponseBody().write(body);
          exchange.close();
        });
    server.start();
    try {
      String text =
          "{\"@context\": \"http://localhost:"
              + server.getAddress().getPort()
              + "/c\", \"@id\": \"http://x/a\", \"name\": \"A\"}";
      assertThatThrownBy(() -> files.load("a.jsonld", text, LENIENT))
          .hasMessageContaining("--remote-contexts");
      assertThat(requests).hasValue(0);
      assertThat(files.load("a.jsonld", text, STRICT.withRemoteContexts(true)).lines())
          .containsExactly("<http://x/a> <http://x/name> = 'A'");
      assertThat(requests).hasValue(1);
    } finally {
      server.stop(0);
    }
  }

  @Test
  void jsonLd_declaresItsPrefixes() {
    String text = "{\"@context\": {\"ex\": \"http://x/\"}, \"@id\": \"ex:a\", \"ex:p\": 1}";
    assertThat(files.load("a.jsonld", text).snapshot().prefixes().declared())
        .containsEntry("ex", "http://x/");
  }

  @Test
  void rdf12_versionIsReadAndTripleTermsAreNamed() {
    String triple = "<urn:a> <urn:b> <urn:c>";
    for (String version : List.of("VERSION '1.2'\n", "@version \"1.2\" .\n")) {
      assertThat(files.load("v.ttl", version + triple + ".").lines()).hasSize(1);
    }
    assertThat(files.load("v.nt", "VERSION \"1.2\"\n" + triple + " .").lines()).hasSize(1);
    files.assertRefused("a.ttl", triple + " {| <urn:d> 1 |} .", 1, "RDF 1.2");
    files.assertRefused("r.trig", triple + " ~ <urn:r> .", 1, "RDF 1.2");
    files.assertRefused("t.ttl", "<urn:s> <urn:p> <<( " + triple + " )>> .", 1, "RDF 1.2");
    files.assertRefused("t.nt", "<urn:s> <urn:p> <<( " + triple + " )>> .", 1, "RDF 1.2");
  }

  @Test
  void jsonLd_knowsTheContextOfSchemaOrgOffline() {
    assertThat(
            files
                .load(
                    "a.jsonld",
                    "{\"@context\": \"https://schema.org\", \"id\": \"urn:a\", \"name\": \"A\", \"url\": \"urn:b\"}")
                .lines())
        .containsExactly(
            "<urn:a> <http://schema.org/name> = 'A'", "<urn:a> <http://schema.org/url> <urn:b>");
  }

  @Test
  void turtle_namesTheFlagForItsRestrictions() {
    String text =
        "@prefix owl: <http://www.w3.org/2002/07/owl#> .\n<urn:a> <http://www.w3.org/2000/01/rdf-schema#subClassOf> [owl:onProperty <urn:p>; owl:someValuesFrom <urn:b>] .\n";
    assertThat(files.load("a.ttl", text).notes()).contains("--owl-relations");
    assertThat(files.load("a.ttl", text, STRICT.withOwlRelations(true)).lines())
        .contains("<urn:a> <urn:p> <urn:b>");
  }
}
