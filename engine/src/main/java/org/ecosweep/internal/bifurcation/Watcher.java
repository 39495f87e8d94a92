package org.ecosweep.internal.bifurcation;

import org.jspecify.annotations.Nullable;

/** Looks for the special points of one kind of curve. */
interface Watcher {
  /**
   * What a step holds.
   *
   * @param clear false if a shorter step is needed to tell
   * @param ends whether the curve goes no further than the spot
   */
  record Finding(boolean clear, @Nullable Spot spot, boolean ends) {
    static final Finding NOTHING = new Finding(true, null, false);
    static final Finding UNCLEAR = new Finding(false, null, false);

    static Finding of(Spot spot, Spot.Type type) {
      return new Finding(true, spot.as(type), false);
    }
  }

  /** A step that is final cannot be made shorter. */
  Finding between(Spot a, Spot b, boolean isFinal);

  /** The longest step on from two spots that will not pass over a pair of special points. */
  default double longest(Spot before, Spot now) {
    return 1;
  }
}
