package dev.tendril.bench;

/**
 * What Tendril aims for beside a peer, in a measure of which less is better.
 *
 * @param most the largest acceptable quotient of Tendril's figure and the peer's
 */
public record Target(double most) {
  /** The peer is there for comparison only. */
  public static final Target NONE = new Target(Double.POSITIVE_INFINITY);

  public static Target timesAsFast(double factor) {
    return new Target(1 / factor);
  }

  public static Target within(double factor) {
    return new Target(factor);
  }
}
