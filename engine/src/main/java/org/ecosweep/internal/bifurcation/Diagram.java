package org.ecosweep.internal.bifurcation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.ecosweep.internal.graph.Interrupts;
import org.ecosweep.internal.ode.Trouble;

/**
 * All branches along one parameter: through the equilibria at some of its values, and through their
 * crossings.
 */
public final class Diagram {
  /** A special point, and the index of the first curve that it was met on. */
  public record Landmark(Spot spot, int curve) {}

  private static final int MOST_BRANCHES = 5000;

  private final Chart chart;
  private final int along;
  private final int fixed;
  private final List<Curve> branches = new ArrayList<>();
  private final List<Landmark> landmarks = new ArrayList<>();
  private final Deque<double[]> seeds = new ArrayDeque<>();
  private boolean hasContinuum;

  /** A diagram along the only parameter. */
  public static Diagram of(Flow flow, Span span) throws Trouble.Failure {
    Diagram diagram = new Diagram(new Chart(flow, List.of(span)), 0);
    diagram.sow(new Search(flow, false), Double.NaN, Math.max(10, Math.min(250, span.size() / 4)));
    diagram.grow();
    return diagram;
  }

  Diagram(Chart chart, int parameter) {
    this.chart = chart;
    along = chart.states + parameter;
    fixed = chart.spans.size() == 1 ? -1 : chart.states + 1 - parameter;
  }

  void sow(Search search, double other, int count) throws Trouble.Failure {
    double[] samples = chart.spans.get(along - chart.states).samples(count);
    int undefined = 0;
    for (double sample : samples) {
      double[] parameters = new double[chart.spans.size()];
      Arrays.fill(parameters, other);
      parameters[along - chart.states] = sample;
      try {
        for (Equilibrium found : search.at(parameters)) {
          hasContinuum |= found.dimension() > 0;
          if (!found.isDegenerate()) {
            seeds.add(found.place());
            chart.include(found.place());
          }
        }
      } catch (Trouble.Failure failure) {
        if (failure.trouble() != Trouble.UNDEFINED || ++undefined == samples.length) {
          throw failure;
        }
      }
    }
  }

  void grow() throws Trouble.Failure {
    while (!seeds.isEmpty()) {
      double[] seed = seeds.poll();
      long held = held(seed);
      if (branches.stream().anyMatch(branch -> branch.passes(held, seed))) {
        continue;
      }
      Interrupts.check();
      if (branches.size() == MOST_BRANCHES) {
        throw Trouble.COUNTLESS.failure();
      }
      Locus locus = new Locus(chart, held, fixed, null);
      Spot start = locus.start(seed);
      if (start != null) {
        add(new Curve(locus, Spot.Type.PLAIN, new BranchWatcher(locus, along), start));
      }
    }
  }

  private long held(double[] place) {
    return Math.max(0, chart.flow.stayingAbsent(Bits.zeros(place, chart.states), place));
  }

  private void add(Curve branch) {
    List<Spot> spots = branch.spots;
    for (int k = 0; k < spots.size(); k++) {
      Spot spot = spots.get(k);
      if (note(landmarks, spot, branches.size(), 1e-5) && spot.type == Spot.Type.BRANCH_POINT) {
        Crossroads crossroads =
            new Crossroads(branch.locus, along, spot, spots.get(k > 0 ? k - 1 : 1));
        for (double[] direction : crossroads.directions(spot.place)) {
          sowBeside(spot, direction);
          sowBeside(spot, Chart.plus(new double[direction.length], -1, direction));
        }
      }
    }
    branches.add(branch);
  }

  /** Adds a spot if it is special and new, and returns whether it was. */
  static boolean note(List<Landmark> landmarks, Spot spot, int curve, double apart) {
    return spot.type != Spot.Type.PLAIN
        && landmarks.stream()
            .noneMatch(
                known ->
                    known.spot().type == spot.type && known.spot().distance(spot.place) < apart)
        && landmarks.add(new Landmark(spot, curve));
  }

  private void sowBeside(Spot crossing, double[] direction) {
    for (double step = 0.05; step > 1e-4; step /= 8) {
      double[] guess = Chart.plus(crossing.place, step, direction);
      double[] place = guess.clone();
      if (new Locus(chart, held(guess), fixed, null)
              .correct(place, direction, crossing.units, 1e-10)
          && Chart.distance(place, guess, crossing.units) < 0.1 * step
          && chart.isInRange(place)
          && chart.margin(place) >= 0) {
        seeds.add(place);
        return;
      }
    }
  }

  public List<Curve> branches() {
    return branches;
  }

  /** In the order of the parameter. */
  public List<Landmark> landmarks() {
    return sorted(landmarks, along);
  }

  static List<Landmark> sorted(List<Landmark> landmarks, int index) {
    return landmarks.stream()
        .sorted(Comparator.comparingDouble(landmark -> landmark.spot().place[index]))
        .toList();
  }

  /** Whether some equilibria form a continuum, which has no branch. */
  public boolean hasContinuum() {
    return hasContinuum;
  }
}
