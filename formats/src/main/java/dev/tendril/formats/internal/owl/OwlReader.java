package dev.tendril.formats.internal.owl;

import dev.tendril.importers.BadInputException;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.InputLimits;
import dev.tendril.importers.internal.RdfSyntax;
import dev.tendril.importers.internal.Target;
import dev.tendril.storage.TendrilException;
import java.io.IOException;
import java.util.TreeMap;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.semanticweb.owlapi.functional.parser.OWLFunctionalSyntaxOWLParser;
import org.semanticweb.owlapi.io.OWLParser;
import org.semanticweb.owlapi.io.OWLParserException;
import org.semanticweb.owlapi.io.StringDocumentSource;
import org.semanticweb.owlapi.manchestersyntax.parser.ManchesterOWLSyntaxOntologyParser;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLDocumentFormat;
import org.semanticweb.owlapi.model.OWLImportsDeclaration;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.model.OWLOntologyLoaderConfiguration;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import org.semanticweb.owlapi.owlxml.parser.OWLXMLParser;
import uk.ac.manchester.cs.owl.owlapi.OWLDataFactoryImpl;
import uk.ac.manchester.cs.owl.owlapi.OWLOntologyFactoryImpl;
import uk.ac.manchester.cs.owl.owlapi.OWLOntologyManagerImpl;
import uk.ac.manchester.cs.owl.owlapi.concurrent.NonConcurrentOWLOntologyBuilder;

/** Parses an ontology, and stores the triples that OWL's mapping to RDF makes of it. */
final class OwlReader {
  private static final Pattern LINE = Pattern.compile("(?i)\\bline:? (\\d{1,9})");
  private static final int MAX_REASON = 240;

  /** Takes note of an ontology's imports, and never loads one. */
  private static final class Offline extends OWLOntologyManagerImpl {
    private static final long serialVersionUID = 1L;

    Offline() {
      super(new OWLDataFactoryImpl(), new ReentrantReadWriteLock());
      getOntologyFactories().add(new OWLOntologyFactoryImpl(new NonConcurrentOWLOntologyBuilder()));
    }

    @Override
    public void makeLoadImportRequest(
        OWLImportsDeclaration declaration, OWLOntologyLoaderConfiguration configuration) {}
  }

  private OwlReader() {}

  static void read(String syntax, Input input, Target target) throws IOException {
    if (input.head().isBlank()) {
      throw input.error(1, "The file is empty.");
    }
    String text = syntax.equals("owx") ? OwlText.xml(input) : OwlText.bracketed(input);
    OWLParser parser =
        switch (syntax) {
          case "owx" -> new OWLXMLParser();
          case "omn" -> new ManchesterOWLSyntaxOntologyParser();
          default -> new OWLFunctionalSyntaxOWLParser();
        };
    OWLOntologyManager manager = new Offline();
    try {
      OWLOntology ontology = manager.createOntology();
      OWLDocumentFormat format =
          parser.parse(
              new StringDocumentSource(text, IRI.create(input.base()), null, null),
              ontology,
              new OWLOntologyLoaderConfiguration());
      manager.setOntologyFormat(ontology, format);
      declarePrefixes(format, target);
      new Triples(ontology, format, input, target).store();
    } catch (StackOverflowError e) {
      // Manchester's restrictions nest without brackets.
      throw input.error(0, InputLimits.TOO_DEEP);
    } catch (TendrilException e) {
      throw e;
    } catch (OWLOntologyCreationException | RuntimeException e) {
      throw complaint(e, input);
    }
  }

  private static void declarePrefixes(OWLDocumentFormat format, Target target) {
    if (format.isPrefixOWLDocumentFormat()) {
      new TreeMap<>(format.asPrefixOWLDocumentFormat().getPrefixName2PrefixMap())
          .forEach(
              (name, namespace) -> {
                if (!name.equals("xml:") && RdfSyntax.isIri(namespace)) {
                  target.declarePrefix(name.replaceFirst(":$", ""), namespace);
                }
              });
    }
  }

  private static BadInputException complaint(Exception e, Input input) {
    Throwable cause = e;
    while (cause.getCause() != null && cause.getCause().getMessage() != null) {
      cause = cause.getCause();
    }
    String reason = String.valueOf(cause.getMessage()).strip().replaceAll("\\s+", " ");
    if (reason.contains("Expected one of: Class name")) {
      reason =
          reason.substring(0, reason.indexOf("Expected one of:"))
              + "Expected a class or a property that has a frame in this file, as in 'Class: A'.";
    }
    Matcher stated = LINE.matcher(String.valueOf(e.getMessage()));
    long line = e instanceof OWLParserException parsing ? parsing.getLineNumber() : 0;
    return input.error(
        line <= 0 && stated.find() ? Long.parseLong(stated.group(1)) : line,
        reason.length() > MAX_REASON ? reason.substring(0, MAX_REASON) + "..." : reason);
  }
}
