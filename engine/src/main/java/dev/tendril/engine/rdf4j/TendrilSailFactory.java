package dev.tendril.engine.rdf4j;

import org.eclipse.rdf4j.sail.Sail;
import org.eclipse.rdf4j.sail.base.config.BaseSailConfig;
import org.eclipse.rdf4j.sail.config.SailConfigException;
import org.eclipse.rdf4j.sail.config.SailFactory;
import org.eclipse.rdf4j.sail.config.SailImplConfig;

/** Lets RDF4J's configuration create a {@link TendrilSail}. RDF4J finds it by itself. */
public final class TendrilSailFactory implements SailFactory {
  public static final String SAIL_TYPE = "tendril:Sail";

  @Override
  public String getSailType() {
    return SAIL_TYPE;
  }

  @Override
  public SailImplConfig getConfig() {
    return new TendrilSailConfig();
  }

  @Override
  public Sail getSail(SailImplConfig config) {
    if (!SAIL_TYPE.equals(config.getType())) {
      throw new SailConfigException("Not a Tendril configuration: " + config.getType());
    }
    TendrilSail sail = new TendrilSail();
    if (config instanceof BaseSailConfig base) {
      base.getDefaultQueryEvaluationMode().ifPresent(sail::setDefaultQueryEvaluationMode);
    }
    return sail;
  }
}
