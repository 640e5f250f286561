package dev.tendril.engine.rdf4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.engine.Tendril;
import dev.tendril.storage.StoreOptions;
import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.sail.SailConflictException;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** With a budget that a few statements exceed, every transaction here spills. */
class LargeTransactionTest {
  private static final IRI NEXT = Values.iri("urn:next");
  private static final IRI GRAPH = Values.iri("urn:graph");

  private final Tendril db = Tendril.inMemory(StoreOptions.defaults().withMemoryBudget(1 << 17));
  private final Repository repository = new SailRepository(new TendrilSail(db));

  @AfterEach
  void close() {
    repository.shutDown();
    db.close();
  }

  private static IRI node(int number) {
    return Values.iri("urn:n" + number);
  }

  private static void addChain(RepositoryConnection connection, int from, int to) {
    IntStream.range(from, to).forEach(i -> connection.add(node(i), NEXT, node(i + 1)));
  }

  private static Set<List<Value>> statements(RepositoryConnection connection) {
    return connection.getStatements(null, null, null).stream()
        .map(
            s ->
                Arrays.<Value>asList(
                    s.getSubject(), s.getPredicate(), s.getObject(), s.getContext()))
        .collect(Collectors.toSet());
  }

  @ParameterizedTest
  @EnumSource(names = {"NONE", "SNAPSHOT_READ", "SNAPSHOT", "SERIALIZABLE"})
  void randomChanges_giveWhatMemoryStoreGives(IsolationLevels level) {
    Repository plain = new SailRepository(new MemoryStore());
    Random random = new Random(level.name().length());
    try (RepositoryConnection ours = repository.getConnection();
        RepositoryConnection theirs = plain.getConnection()) {
      for (int round = 0; round < 6; round++) {
        ours.begin(level);
        theirs.begin();
        for (int step = 0; step < 12; step++) {
          Consumer<RepositoryConnection> change =
              change(step == 0 ? 0 : random.nextInt(9), random.nextInt(300));
          change.accept(ours);
          change.accept(theirs);
          if (round % 2 == 0 && random.nextInt(4) == 0) {
            assertThat(statements(ours)).isEqualTo(statements(theirs));
          }
          assertThat(ours.getNamespace("ex")).isEqualTo(theirs.getNamespace("ex"));
        }
        List.of(ours, theirs)
            .forEach(
                round == 3 || round == 4
                    ? RepositoryConnection::rollback
                    : RepositoryConnection::commit);
        assertThat(statements(ours)).isEqualTo(statements(theirs));
      }
    } finally {
      plain.shutDown();
    }
  }

  private static Consumer<RepositoryConnection> change(int kind, int n) {
    return switch (kind) {
      case 0, 1, 2 -> connection -> addChain(connection, n, n + 100);
      case 3 -> connection -> connection.remove(node(n), null, null);
      case 4 -> connection -> connection.add(node(n), NEXT, Values.literal("é" + n, "fr"), GRAPH);
      case 5 -> connection -> connection.clear(GRAPH);
      case 6 -> connection -> connection.setNamespace("ex", "urn:" + n);
      case 7 ->
          connection ->
              connection
                  .prepareUpdate(
                      "INSERT { GRAPH <urn:graph> { ?b <urn:back> ?a } } WHERE { ?a <urn:next> ?b FILTER isIRI(?b) }")
                  .execute();
      default -> connection -> connection.removeNamespace("ex");
    };
  }

  @Test
  void addFile_holdsNoWriter_andShowsNothingUntilItCommits() throws IOException {
    String turtle =
        IntStream.range(0, 2000)
            .mapToObj(i -> "ex:n" + i + " ex:p " + i + " .\n")
            .collect(Collectors.joining("", "@prefix ex: <urn:ex:> .\n", ""));
    try (RepositoryConnection large = repository.getConnection();
        RepositoryConnection other = repository.getConnection()) {
      large.begin();
      large.add(new StringReader(turtle), RDFFormat.TURTLE);
      addChain(other, 0, 1);
      assertThat(other.size()).isEqualTo(1);
      assertThat(large.size()).isEqualTo(2001);
      assertThat(other.size()).isEqualTo(1);
      large.commit();
      assertThat(other.size()).isEqualTo(2001);
      assertThat(other.getNamespace("ex")).isEqualTo("urn:ex:");
    }
  }

  @Test
  void snapshotIsolation_keepsWhatItHasRead() {
    try (RepositoryConnection large = repository.getConnection();
        RepositoryConnection other = repository.getConnection()) {
      large.begin(IsolationLevels.SNAPSHOT);
      assertThat(large.size()).isZero();
      addChain(large, 0, 500);
      addChain(other, 900, 901);
      assertThat(large.size()).isEqualTo(500);
      large.commit();
    }
  }

  @Test
  void serializable_whoseReadHasChanged_commitsNothing() {
    try (RepositoryConnection large = repository.getConnection();
        RepositoryConnection other = repository.getConnection()) {
      large.begin(IsolationLevels.SERIALIZABLE);
      assertThat(large.hasStatement(node(900), null, null, false)).isFalse();
      addChain(large, 0, 500);
      addChain(other, 900, 901);
      assertThatThrownBy(large::commit).hasCauseInstanceOf(SailConflictException.class);
      large.rollback();
      addChain(other, 901, 902);
      assertThat(other.size()).isEqualTo(2);
    }
  }

  @Test
  void spill_thatFails_stopsTheCommit() {
    try (RepositoryConnection large = repository.getConnection()) {
      large.begin();
      large.add(node(0), NEXT, Values.literal("\ud800"));
      assertThatThrownBy(() -> addChain(large, 0, 500)).hasMessageContaining("surrogate");
      assertThatThrownBy(large::commit).hasMessageContaining("earlier step");
      large.rollback();
      assertThat(large.size()).isZero();
    }
  }
}
