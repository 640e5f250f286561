package dev.tendril.engine.internal.value;

/** A text that runs a check as it is read, so that a matcher can be stopped in a long match. */
public final class WatchedText implements CharSequence {
  private static final int READS_BETWEEN_CHECKS = 16;

  private final String text;
  private final Runnable check;
  private int reads;

  public WatchedText(String text, Runnable check) {
    this.text = text;
    this.check = check;
  }

  @Override
  public int length() {
    count();
    return text.length();
  }

  @Override
  public char charAt(int index) {
    count();
    return text.charAt(index);
  }

  private void count() {
    if (++reads % READS_BETWEEN_CHECKS == 0) {
      check.run();
    }
  }

  @Override
  public CharSequence subSequence(int start, int end) {
    return text.substring(start, end);
  }

  @Override
  public String toString() {
    return text;
  }
}
