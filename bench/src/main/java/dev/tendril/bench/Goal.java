package dev.tendril.bench;

/**
 * What Tendril aims for beside a peer, in a measure of which less is better.
 *
 * @param most the largest acceptable quotient of Tendril's figure and the peer's
 */
public record Goal(double most) {
  /** The peer is there for comparison only. */
  public static final Goal NONE = new Goal(Double.POSITIVE_INFINITY);

  public static Goal timesAsFast(double factor) {
    return new Goal(1 / factor);
  }

  public static Goal within(double factor) {
    return new Goal(factor);
  }
}
