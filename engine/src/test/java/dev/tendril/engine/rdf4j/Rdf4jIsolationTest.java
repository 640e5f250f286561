package dev.tendril.engine.rdf4j;

import java.io.IOException;
import org.eclipse.rdf4j.repository.config.RepositoryImplConfig;
import org.eclipse.rdf4j.repository.sail.config.SailRepositoryConfig;
import org.eclipse.rdf4j.repository.sail.config.SailRepositoryFactory;
import org.eclipse.rdf4j.testsuite.repository.OptimisticIsolationTest;
import org.junit.AfterClass;
import org.junit.BeforeClass;

/** RDF4J's tests of overlapping transactions, which are a JUnit 4 suite. */
public class Rdf4jIsolationTest extends OptimisticIsolationTest {
  @BeforeClass
  public static void useTendril() throws IOException {
    setRepositoryFactory(
        new SailRepositoryFactory() {
          @Override
          public RepositoryImplConfig getConfig() {
            return new SailRepositoryConfig(new TendrilSailConfig());
          }
        });
  }

  @AfterClass
  public static void deleteTheLastFolder() throws IOException {
    setRepositoryFactory(null);
  }
}
