package org.ecosweep.internal.model;

/** Bad input. The message has the place, the problem and a remedy; see {@link Place#error}. */
public final class InputError extends RuntimeException {
  private static final long serialVersionUID = 1;

  InputError(String message) {
    super(message);
  }
}
