package dev.tendril.bench.reasoning;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.bench.Processes;
import dev.tendril.bench.Report;
import dev.tendril.engine.Tendril;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.semanticweb.elk.exceptions.ElkException;
import org.semanticweb.elk.loading.AbstractAxiomLoader;
import org.semanticweb.elk.owl.implementation.ElkObjectBaseFactory;
import org.semanticweb.elk.owl.interfaces.ElkAxiom;
import org.semanticweb.elk.owl.interfaces.ElkClass;
import org.semanticweb.elk.owl.interfaces.ElkClassExpression;
import org.semanticweb.elk.owl.interfaces.ElkObject;
import org.semanticweb.elk.owl.interfaces.ElkObjectProperty;
import org.semanticweb.elk.owl.iris.ElkFullIri;
import org.semanticweb.elk.owl.visitors.ElkAxiomProcessor;
import org.semanticweb.elk.reasoner.Reasoner;
import org.semanticweb.elk.reasoner.ReasonerFactory;
import org.semanticweb.elk.reasoner.completeness.Incompleteness;
import org.semanticweb.elk.reasoner.taxonomy.model.Taxonomy;
import org.semanticweb.elk.reasoner.taxonomy.model.TaxonomyNode;

/** Classifies an OBO file with Tendril, and with ELK from a plain reading of its own, in turns. */
public final class GeneOntology {
  private static final int ROUNDS = 9;
  private static final int WARM_UP = 4;

  private final ElkObject.Factory factory = new ElkObjectBaseFactory();
  private final List<ElkAxiom> axioms = new ArrayList<>();

  private GeneOntology() {}

  public static void main(String[] arguments) throws IOException, ElkException {
    GeneOntology plain = new GeneOntology();
    try (InputStream in = new GZIPInputStream(Files.newInputStream(Path.of(arguments[0])))) {
      Stream.of(new String(in.readAllBytes(), UTF_8).split("\n\n"))
          .skip(1)
          .forEach(plain::readFrame);
    }
    double[][] seconds = new double[2][ROUNDS];
    try (Tendril db = Tendril.open(Path.of(arguments[1]))) {
      db.load(Path.of(arguments[0]));
      for (int round = 0; round < ROUNDS; round++) {
        db.query("CALL reason.clear()").close();
        long start = System.nanoTime();
        db.query("CALL reason(profile: el)").close();
        long middle = System.nanoTime();
        Taxonomy<ElkClass> taxonomy = plain.classify();
        seconds[0][round] = (double) (middle - start) / 1e9;
        seconds[1][round] = (double) (System.nanoTime() - middle) / 1e9;
        if (round == 0) {
          Processes.report("elk answer", subsumptions(taxonomy));
        }
      }
      Processes.report(
          "tendril answer",
          db.sparql(
                  "SELECT (COUNT(*) AS ?n) { ?a rdfs:subClassOf+ ?b FILTER (isIRI(?a) && isIRI(?b) && ?a != ?b) }")
              .single()
              .text("n"));
    }
    Processes.report("tendril", Report.median(Arrays.copyOfRange(seconds[0], WARM_UP, ROUNDS)));
    Processes.report("elk", Report.median(Arrays.copyOfRange(seconds[1], WARM_UP, ROUNDS)));
  }

  /** Counts the pairs of a class and another above it, other than owl:Thing. */
  private static long subsumptions(Taxonomy<ElkClass> taxonomy) {
    return taxonomy.getNodes().stream()
        .filter(
            node -> !node.equals(taxonomy.getTopNode()) && !node.equals(taxonomy.getBottomNode()))
        .mapToLong(
            node ->
                node.size()
                    * (node.size()
                        - 2L
                        + node.getAllSuperNodes().stream().mapToLong(TaxonomyNode::size).sum()))
        .sum();
  }

  private void readFrame(String frame) {
    boolean term = frame.startsWith("[Term]");
    String id = "";
    List<ElkClassExpression> definition = new ArrayList<>();
    for (String line : frame.lines().toList()) {
      String[] words = line.replaceFirst(" [!{].*", "").split(" ", -1);
      switch (words[0]) {
        case "id:" -> id = words[1];
        case "is_a:", "relationship:" ->
            axioms.add(
                term
                    ? factory.getSubClassOfAxiom(named(id), expression(words))
                    : factory.getSubObjectPropertyOfAxiom(property(id), property(words[1])));
        case "intersection_of:" -> definition.add(expression(words));
        case "disjoint_from:" ->
            axioms.add(factory.getDisjointClassesAxiom(named(id), named(words[1])));
        case "is_transitive:" -> addChain(id, id, id);
        case "transitive_over:" -> addChain(id, words[1], id);
        case "holds_over_chain:" -> addChain(words[1], words[2], id);
        default -> {}
      }
    }
    if (!definition.isEmpty()) {
      axioms.add(
          factory.getEquivalentClassesAxiom(
              named(id), factory.getObjectIntersectionOf(definition)));
    }
  }

  private void addChain(String first, String second, String whole) {
    axioms.add(
        factory.getSubObjectPropertyOfAxiom(
            factory.getObjectPropertyChain(List.of(property(first), property(second))),
            property(whole)));
  }

  private ElkClassExpression expression(String[] words) {
    return words.length == 2
        ? named(words[1])
        : factory.getObjectSomeValuesFrom(property(words[1]), named(words[2]));
  }

  private ElkClass named(String id) {
    return factory.getClass(new ElkFullIri(id));
  }

  private ElkObjectProperty property(String id) {
    return factory.getObjectProperty(new ElkFullIri(id));
  }

  private Taxonomy<ElkClass> classify() throws ElkException {
    Reasoner reasoner =
        new ReasonerFactory()
            .createReasoner(
                interrupts ->
                    new AbstractAxiomLoader(interrupts) {
                      private boolean finished;

                      @Override
                      public void load(ElkAxiomProcessor inserter, ElkAxiomProcessor deleter) {
                        axioms.forEach(inserter::visit);
                        finished = true;
                      }

                      @Override
                      public boolean isLoadingFinished() {
                        return finished;
                      }
                    });
    reasoner.setAllowIncrementalMode(false);
    return Incompleteness.getValue(reasoner.getTaxonomy());
  }
}
