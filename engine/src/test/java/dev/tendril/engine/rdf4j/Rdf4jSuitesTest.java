package dev.tendril.engine.rdf4j;

import java.io.File;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.NotifyingSail;
import org.eclipse.rdf4j.sail.Sail;
import org.eclipse.rdf4j.sail.base.config.BaseSailConfig;
import org.eclipse.rdf4j.testsuite.repository.CascadeValueExceptionTest;
import org.eclipse.rdf4j.testsuite.repository.GraphQueryResultTest;
import org.eclipse.rdf4j.testsuite.repository.RepositoryConnectionTest;
import org.eclipse.rdf4j.testsuite.repository.RepositoryTest;
import org.eclipse.rdf4j.testsuite.repository.SparqlAggregatesTest;
import org.eclipse.rdf4j.testsuite.repository.SparqlDatasetTest;
import org.eclipse.rdf4j.testsuite.repository.SparqlOrderByTest;
import org.eclipse.rdf4j.testsuite.repository.SparqlRegexTest;
import org.eclipse.rdf4j.testsuite.repository.SparqlSetBindingTest;
import org.eclipse.rdf4j.testsuite.repository.TupleQueryResultTest;
import org.eclipse.rdf4j.testsuite.sail.EvaluationStrategyTest;
import org.eclipse.rdf4j.testsuite.sail.RDFNotifyingStoreTest;
import org.eclipse.rdf4j.testsuite.sail.SailConcurrencyTest;
import org.eclipse.rdf4j.testsuite.sail.SailInterruptTest;
import org.eclipse.rdf4j.testsuite.sail.SailIsolationLevelTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.io.TempDir;

/** RDF4J's own tests of a store and of a repository. */
class Rdf4jSuitesTest {
  private static Repository repository() {
    return new SailRepository(new TendrilSail());
  }

  @Nested
  class Storing extends RDFNotifyingStoreTest {
    @Override
    protected NotifyingSail createSail() {
      return new TendrilSail();
    }
  }

  @Nested
  class Isolation extends SailIsolationLevelTest {
    @Override
    protected Sail createSail() {
      return new TendrilSail();
    }
  }

  @Nested
  class Concurrency extends SailConcurrencyTest {
    @Override
    protected Sail createSail() {
      return new TendrilSail();
    }
  }

  @Nested
  class Interrupts extends SailInterruptTest {
    @TempDir File folder;

    @Override
    protected Sail createSail() {
      return new TendrilSail(folder);
    }
  }

  @Nested
  class Configured extends EvaluationStrategyTest {
    @Override
    protected BaseSailConfig getBaseSailConfig() {
      return new TendrilSailConfig();
    }
  }

  @Nested
  class Connections extends RepositoryConnectionTest {
    @Override
    protected Repository createRepository(File folder) {
      return repository();
    }
  }

  @Nested
  class Repositories extends RepositoryTest {
    @Override
    protected Repository createRepository() {
      return repository();
    }
  }

  @Nested
  class ValueErrors extends CascadeValueExceptionTest {
    @Override
    protected Repository newRepository() {
      return repository();
    }
  }

  @Nested
  class GraphResults extends GraphQueryResultTest {
    @Override
    protected Repository newRepository() {
      return repository();
    }
  }

  @Nested
  class TupleResults extends TupleQueryResultTest {
    @Override
    protected Repository newRepository() {
      return repository();
    }
  }

  @Nested
  class Aggregates extends SparqlAggregatesTest {
    @Override
    protected Repository newRepository() {
      return repository();
    }
  }

  @Nested
  class Datasets extends SparqlDatasetTest {
    @Override
    protected Repository newRepository() {
      return repository();
    }
  }

  @Nested
  class Ordering extends SparqlOrderByTest {
    @Override
    protected Repository newRepository() {
      return repository();
    }
  }

  @Nested
  class RegularExpressions extends SparqlRegexTest {
    @Override
    protected Repository newRepository() {
      return repository();
    }
  }

  @Nested
  class Bindings extends SparqlSetBindingTest {
    @Override
    protected Repository newRepository() {
      return repository();
    }
  }
}
