package dev.tendril.engine.rdf4j;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.Tendril;
import dev.tendril.engine.internal.Access;
import dev.tendril.engine.internal.sail.StoreConnection;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.TendrilException;
import dev.tendril.storage.internal.Library;
import dev.tendril.storage.internal.Store;
import dev.tendril.storage.internal.commit.Stores;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolver;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolverClient;
import org.eclipse.rdf4j.repository.sparql.federation.SPARQLServiceResolver;
import org.eclipse.rdf4j.sail.NotifyingSailConnection;
import org.eclipse.rdf4j.sail.SailException;
import org.eclipse.rdf4j.sail.helpers.AbstractNotifyingSail;
import org.eclipse.rdf4j.sail.helpers.DefaultSailChangedEvent;
import org.jspecify.annotations.Nullable;

/**
 * An RDF4J store, in place of a {@code NativeStore} or a {@code MemoryStore}.
 *
 * <p>A transaction keeps its changes on the heap, or in a temporary file if they are many, and
 * takes the store's writer to commit them durably. The isolation levels are {@code READ_COMMITTED}
 * up to {@code SERIALIZABLE}; a lower one is raised. Its inferred statements are those of {@code
 * CALL reason}. It stores no RDF-star triples.
 */
public final class TendrilSail extends AbstractNotifyingSail
    implements FederatedServiceResolverClient {
  private final @Nullable Store shared;
  private @Nullable Store own;
  private @Nullable FederatedServiceResolver resolver;
  private @Nullable SPARQLServiceResolver ownResolver;
  private volatile boolean remoteAccess;

  /** Keeps its data in memory, unless it is given a data folder before it starts. */
  public TendrilSail() {
    this((Store) null);
  }

  /** Keeps its data in a folder, which the {@code tendril} command can read too. */
  public TendrilSail(File folder) {
    this();
    setDataDir(folder);
  }

  /** Works on a store that is open already, and leaves it open when it shuts down. */
  public TendrilSail(Tendril db) {
    this(Access.engineOf(db).store());
  }

  private TendrilSail(@Nullable Store shared) {
    Library.RDF4J_SAIL.require("TendrilSail");
    this.shared = shared;
    setSupportedIsolationLevels(
        IsolationLevels.READ_COMMITTED,
        IsolationLevels.SNAPSHOT_READ,
        IsolationLevels.SNAPSHOT,
        IsolationLevels.SERIALIZABLE);
    setDefaultIsolationLevel(IsolationLevels.SNAPSHOT_READ);
  }

  /** Lets later connections run {@code SERVICE} and {@code LOAD}, which reach URLs and files. */
  public void setRemoteAccess(boolean allowed) {
    remoteAccess = allowed;
  }

  /** Sets what serves {@code SERVICE} once {@link #setRemoteAccess} allows it. */
  @Override
  public synchronized void setFederatedServiceResolver(FederatedServiceResolver resolver) {
    this.resolver = resolver;
  }

  @Override
  public synchronized FederatedServiceResolver getFederatedServiceResolver() {
    if (resolver == null && ownResolver == null) {
      ownResolver = new SPARQLServiceResolver();
    }
    return resolver != null ? resolver : requireNonNull(ownResolver);
  }

  @Override
  protected void initializeInternal() {
    if (shared != null) {
      return;
    }
    File folder = getDataDir();
    try {
      own =
          folder == null
              ? Stores.inMemory(StoreOptions.defaults())
              : Stores.open(storeIn(folder.toPath()), StoreOptions.defaults());
    } catch (TendrilException e) {
      throw new SailException(e.getMessage(), e);
    }
  }

  /** RDF4J's repository manager keeps its configuration in the data folder. */
  private static Path storeIn(Path folder) {
    boolean managed =
        Files.exists(folder.resolve("config.ttl")) && !Files.exists(folder.resolve("manifest"));
    return managed || Files.exists(folder.resolve("tendril/manifest"))
        ? folder.resolve("tendril")
        : folder;
  }

  @Override
  protected NotifyingSailConnection getConnectionInternal() {
    return StoreConnection.open(
        this,
        shared != null ? shared : requireNonNull(own),
        remoteAccess ? getFederatedServiceResolver() : null,
        this::announce);
  }

  private void announce(boolean added, boolean removed) {
    if (added || removed) {
      DefaultSailChangedEvent event = new DefaultSailChangedEvent(this);
      event.setStatementsAdded(added);
      event.setStatementsRemoved(removed);
      notifySailChanged(event);
    }
  }

  @Override
  protected synchronized void shutDownInternal() {
    if (ownResolver != null) {
      ownResolver.shutDown();
      ownResolver = null;
    }
    try {
      if (own != null) {
        own.close();
      }
    } catch (TendrilException e) {
      throw new SailException(e.getMessage(), e);
    } finally {
      own = null;
    }
  }

  @Override
  public boolean isWritable() {
    return shared == null || shared.isWritable();
  }

  @Override
  public ValueFactory getValueFactory() {
    return SimpleValueFactory.getInstance();
  }
}
