package dev.tendril.engine.rdf4j;

import org.eclipse.rdf4j.sail.base.config.BaseSailConfig;

/** Names Tendril in a repository's configuration, as {@code config:sail.type "tendril:Sail"}. */
public final class TendrilSailConfig extends BaseSailConfig {
  public TendrilSailConfig() {
    super(TendrilSailFactory.SAIL_TYPE);
  }
}
