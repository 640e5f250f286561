package dev.tendril.cli.internal.server;

import dev.tendril.storage.TendrilException;

/** A request that cannot be met, with the HTTP status that says so. */
class Refusal extends TendrilException {
  private static final long serialVersionUID = 1L;

  final int status;

  Refusal(int status, String message) {
    super(message);
    this.status = status;
  }
}
