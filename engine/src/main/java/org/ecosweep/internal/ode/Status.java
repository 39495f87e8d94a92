package org.ecosweep.internal.ode;

import java.util.Locale;

/** How a point ended. */
public enum Status {
  OK,
  STOPPED,
  DIVERGED,
  INVALID,
  GAVE_UP;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
