package dev.tendril.cli.internal.output;

import dev.tendril.storage.TendrilException;

/** An answer holds something that the chosen format cannot express. */
public class UnfitAnswerException extends TendrilException {
  private static final long serialVersionUID = 1L;

  UnfitAnswerException(String message) {
    super(message);
  }
}
