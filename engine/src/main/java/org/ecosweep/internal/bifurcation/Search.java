package org.ecosweep.internal.bifurcation;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.ecosweep.internal.space.Trouble;

/**
 * Looks for all equilibria in the box. Each set of states that can be absent together is searched
 * by itself: from scattered starts, and then beside and between what was found, until nothing is
 * new.
 */
public final class Search {
  private static final int MOST_FACES = 1 << 14;
  private static final int MOST_EQUILIBRIA = 1 << 15;
  private static final int MOST_ON_A_FACE = 500;

  /** In powers of two from a typical size, start after start. */
  private static final int[] SPREADS = {2, 5, 10, 30};

  private final Flow flow;
  private final int states;
  private final Descent descent;
  private final Census census;
  private final int patience;
  private List<Long> faces = List.of();

  /** A thorough search takes several times the starts. */
  public Search(Flow flow, boolean thorough) {
    this.flow = flow;
    states = flow.states();
    descent = new Descent(flow);
    census = new Census(flow, descent);
    patience = thorough ? 12 : 2;
  }

  /** The equilibria at the given values of the parameters that vary. */
  public List<Equilibrium> at(double... parameters) throws Trouble.Failure {
    double[] origin = new double[flow.length()];
    System.arraycopy(parameters, 0, origin, states, parameters.length);
    faces = faces.isEmpty() ? faces(origin) : faces;
    census.clear();
    boolean defined = false;
    for (long face : faces) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException();
      }
      defined |= search(face, origin);
      if (census.found().size() > MOST_EQUILIBRIA) {
        throw Trouble.COUNTLESS.failure();
      }
    }
    if (!defined) {
      throw Trouble.UNDEFINED.failure();
    }
    // Zero may be an equilibrium without any state staying absent by itself.
    consider(origin.clone(), 0);
    return census.sorted();
  }

  /** The largest first, so that an equilibrium is first met where its zeros are exact. */
  private List<Long> faces(double[] origin) throws Trouble.Failure {
    Set<Long> found =
        new TreeSet<>(
            Comparator.<Long>comparingInt(face -> -Long.bitCount(face))
                .thenComparing(face -> face));
    Set<Long> tried = new HashSet<>();
    Deque<Long> open = new ArrayDeque<>(List.of(flow.everyState(), 0L));
    while (!open.isEmpty()) {
      long zeros = open.pop();
      long face = flow.stayingAbsent(zeros, origin);
      if (face >= 0 && !found.add(face)) {
        continue;
      }
      long parent = face < 0 ? zeros : face;
      IntStream.range(0, states)
          .filter(i -> Bits.has(parent, i))
          .mapToObj(i -> parent & ~(1L << i))
          .filter(tried::add)
          .forEach(open::push);
      if (found.size() > MOST_FACES || tried.size() > 16 * MOST_FACES) {
        throw Trouble.TOO_MANY_FACES.failure();
      }
    }
    return List.copyOf(found);
  }

  /** Returns whether the rates were defined at any start. */
  private boolean search(long face, double[] origin) throws Trouble.Failure {
    int present = states - Long.bitCount(face);
    int first = census.found().size();
    int explored = first;
    SplittableRandom random = new SplittableRandom(face);
    boolean defined = false;
    for (int start = 0, idle = 0; idle < (present == 0 ? 1 : patience * (1 + present)); start++) {
      int known = census.found().size();
      double[] place = scattered(origin, face, start, random);
      flow.evaluate(place);
      defined |= Arrays.stream(flow.values).allMatch(Double::isFinite);
      from(place, face, start % 2 == 0);
      for (; explored < census.found().size(); explored++) {
        if (explored - first > MOST_ON_A_FACE) {
          throw Trouble.COUNTLESS.failure();
        }
        explore(first, explored, face, random);
      }
      idle = census.found().size() > known ? 0 : idle + 1;
    }
    return defined;
  }

  private double[] scattered(double[] origin, long face, int start, SplittableRandom random) {
    double[] place = origin.clone();
    flow.moveTo(place);
    int spread = SPREADS[start % SPREADS.length];
    int common = start == 1 ? 30 : start == 2 ? -30 : random.nextInt(-spread, spread + 1);
    for (int i = 0; i < states; i++) {
      double low = flow.low(i);
      double high = flow.high(i);
      double value =
          Math.scalb(
              flow.typical(i) * random.nextDouble(0.7, 1.4),
              common + (start < 3 ? 0 : random.nextInt(-spread, spread + 1)));
      value = low < 0 && random.nextBoolean() ? -value : value;
      double even = low + (high - low) * random.nextDouble();
      boolean outside = value <= low || value >= high;
      value =
          Double.isFinite(even) && (outside || start % 3 == 0)
              ? even
              : outside ? low + Math.abs(value) : value;
      place[i] =
          Bits.has(face, i) ? 0 : start == 0 && flow.initial(i) != 0 ? flow.initial(i) : value;
    }
    // What follows from a total has to be in the box too.
    for (int k = 0;
        k < 40 && flow.totals() > 0 && flow.margin(place, census.units(place)) < 0;
        k++) {
      IntStream.range(0, states).forEach(i -> place[i] /= 3);
    }
    return place;
  }

  /** A saddle lies between the states that it separates, and beside one that is about to vanish. */
  private void explore(int first, int index, long face, SplittableRandom random) {
    Equilibrium found = census.found().get(index);
    if (found.dimension() > 0) {
      return;
    }
    for (int other = Math.max(first, index - 12); other < index; other++) {
      double[] middle = found.place();
      double[] far = census.found().get(other).place();
      for (int i = 0; i < states; i++) {
        middle[i] =
            middle[i] * far[i] > 0
                ? Math.copySign(Math.sqrt(middle[i] * far[i]), far[i])
                : (middle[i] + far[i]) / 2;
      }
      from(middle, face, false);
    }
    for (int k = 0; k < patience && face != flow.everyState(); k += 2) {
      double[] up = found.place();
      double[] down = found.place();
      for (int i = 0; i < states; i++) {
        double factor = 1 + (k % 4 == 0 ? 1.5 : 0.2) * random.nextDouble(0.3, 1);
        factor = random.nextBoolean() ? factor : 1 / factor;
        up[i] *= factor;
        down[i] /= factor;
      }
      from(up, face, false);
      from(down, face, false);
    }
  }

  /**
   * The balances keep each state's sign, so only the rates themselves lead to a zero or across one.
   */
  private void from(double[] start, long face, boolean thenRates) {
    double[] place = start.clone();
    if (descent.approach(place, face)) {
      if (!census.knows(place)) {
        consider(place, face);
      }
    } else if (thenRates || face == flow.everyState()) {
      consider(start, face);
    }
  }

  private void consider(double[] place, long face) {
    if (descent.settle(place, face, false)) {
      census.add(place);
    }
  }
}
