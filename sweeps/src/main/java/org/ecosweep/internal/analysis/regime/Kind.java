package org.ecosweep.internal.analysis.regime;

import java.util.Locale;

/** What a trajectory does in the long run. */
enum Kind {
  EQUILIBRIUM,
  CYCLE,
  TORUS,
  CHAOS,
  HETEROCLINIC,
  UNBOUNDED,
  UNDECIDED;

  private final String label = name().toLowerCase(Locale.ROOT);

  String label() {
    return label;
  }
}
