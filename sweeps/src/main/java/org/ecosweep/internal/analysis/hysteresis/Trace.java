package org.ecosweep.internal.analysis.hysteresis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ecosweep.internal.steady.Scales;

/** The attractors that one pass has visited, with all the places between the grid's values. */
final class Trace {
  private static final int PLACE = 0;
  private static final int IS_EQUILIBRIUM = 1;
  private static final int DOUBT = 2;
  private static final int HEADER = 3;
  private static final int EACH = 4;

  private final int states;
  private final int of;
  private final int width;
  private final Scales scales;
  private final List<Double> breaks = new ArrayList<>();

  /**
   * For each knot: the header, then mean, slope, spread and scale of each state and of the
   * variable.
   */
  private double[] knots = new double[0];

  private int count;
  private int sign;

  Trace(int states, int of, Scales scales) {
    this.scales = scales;
    this.states = states;
    this.of = of;
    this.width = HEADER + EACH * (states + 1);
  }

  void reset(int sign) {
    this.sign = sign;
    count = 0;
    breaks.clear();
  }

  /** Adds the attractor at a place; one found further on is moved back along its slope. */
  void add(double place, Attractor attractor, double foundAt) {
    if ((count + 1) * width > knots.length) {
      knots = Arrays.copyOf(knots, Math.max(256, 2 * count) * width);
    }
    int at = count++ * width;
    knots[at + PLACE] = place;
    knots[at + IS_EQUILIBRIUM] = attractor.isEquilibrium ? 1 : 0;
    knots[at + DOUBT] = attractor.doubt;
    for (int track = 0; track <= states; track++) {
      int variable = track < states ? track : of;
      double slope =
          attractor.isEquilibrium && Double.isFinite(attractor.slope[variable])
              ? attractor.slope[variable]
              : 0;
      knots[at + HEADER + EACH * track] = attractor.mean[variable] + slope * (place - foundAt);
      knots[at + HEADER + EACH * track + 1] = slope;
      knots[at + HEADER + EACH * track + 2] = track < states ? attractor.spread[track] : 0;
      knots[at + HEADER + EACH * track + 3] = track < states ? scales.of(track) : 0;
    }
  }

  /** Notes that the pass could not go on smoothly from here. */
  void addBreak(double place) {
    breaks.add(place);
  }

  List<Double> breaks() {
    return breaks;
  }

  /** The place of a knot, counted from the low end of the axis. */
  double place(int knot) {
    return knots[index(knot) + PLACE];
  }

  private int index(int knot) {
    return (sign > 0 ? knot : count - 1 - knot) * width;
  }

  /** The first piece, from the given one on, that reaches above the place. */
  int pieceAt(double place, int from) {
    int piece = from;
    while (piece < count - 2 && place(piece + 1) <= place) {
      piece++;
    }
    return piece;
  }

  boolean isEquilibrium(int piece) {
    return knots[index(piece) + IS_EQUILIBRIUM] + knots[index(piece + 1) + IS_EQUILIBRIUM] == 2;
  }

  double doubt(int piece) {
    return Math.max(knots[index(piece) + DOUBT], knots[index(piece + 1) + DOUBT]);
  }

  /** A state's mean, or the variable's for the track after the states. Cubic between equilibria. */
  double mean(int piece, int track, double place) {
    int first = index(piece);
    int second = first + sign * width;
    int left = first + HEADER + EACH * track;
    int right = second + HEADER + EACH * track;
    double length = knots[second + PLACE] - knots[first + PLACE];
    double s = (place - knots[first + PLACE]) / length;
    double change = knots[right] - knots[left];
    double bend =
        knots[first + IS_EQUILIBRIUM] + knots[second + IS_EQUILIBRIUM] == 2
            ? (1 - s) * (length * knots[left + 1] - change)
                + s * (change - length * knots[right + 1])
            : 0;
    return knots[left] + s * (change + (1 - s) * bend);
  }

  double scale(int piece, int state) {
    return knots[index(piece) + HEADER + EACH * state + 3];
  }

  double spread(int piece, int state, double place) {
    double s = (place - place(piece)) / (place(piece + 1) - place(piece));
    return (1 - s) * knots[index(piece) + HEADER + EACH * state + 2]
        + s * knots[index(piece + 1) + HEADER + EACH * state + 2];
  }
}
