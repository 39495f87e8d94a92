package org.ecosweep.internal.ode;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.ecosweep.internal.kernel.Kernel;

/**
 * Steps a block of lanes together and attends to single lanes in between: at their samples, turns,
 * switches and targets. A finished lane is refilled at once. One thread's; allocates nothing.
 */
public final class Integrator {
  private static final int ROUNDS_BETWEEN_INTERRUPT_CHECKS = 64;

  private final OdeKernel ode;
  private final Kernel kernel;
  private final StepRows rows;
  private final double[] block;
  private final SwitchFinder switches;

  /** By column; the active ones come first. */
  private final Lane[] lanes;

  private int active;

  public Integrator(OdeKernel ode) {
    this.ode = ode;
    this.kernel = ode.kernel();
    this.rows = ode.rows;
    this.block = kernel.newBlock();
    this.switches = new SwitchFinder(ode.switches, ode.recording.horizon());
    this.lanes = new Lane[Kernel.LANES];
    Arrays.setAll(lanes, id -> new Lane(ode, block, id));
  }

  public int lanes() {
    return lanes.length;
  }

  /**
   * Runs until the course has no more work.
   *
   * @throws CancellationException if the thread is interrupted
   */
  public void run(Course course) {
    active = 0;
    while (active < lanes.length && fill(lanes[active], course)) {
      active++;
    }
    for (int round = 0; active > 0; round++) {
      if (round % ROUNDS_BETWEEN_INTERRUPT_CHECKS == 0 && Thread.currentThread().isInterrupted()) {
        throw new CancellationException();
      }
      advance(course);
    }
  }

  /** A method of its own, so that the JIT compiles it as one and not as a loop in progress. */
  private void advance(Course course) {
    if (ode.stride != null) {
      ode.stride.take(kernel, block, lanes, active);
    }
    kernel.runBlock(ode.step, block, active);
    for (int column = nextNeedy(active); column >= 0; column = nextNeedy(column)) {
      if (!attend(lanes[column], course) && !fill(lanes[column], course)) {
        retire(column);
      }
    }
  }

  /** The highest column below the given one that needs attention, or -1. */
  private int nextNeedy(int below) {
    int offset = rows.attention.offset();
    int index = offset + below;
    while (index - 8 >= offset && (anyOfFour(index - 8) | anyOfFour(index - 4)) == 0) {
      index -= 8;
    }
    while (--index >= offset) {
      if (block[index] != 0) {
        return index - offset;
      }
    }
    return -1;
  }

  private long anyOfFour(int first) {
    return Double.doubleToRawLongBits(block[first])
        | Double.doubleToRawLongBits(block[first + 1])
        | Double.doubleToRawLongBits(block[first + 2])
        | Double.doubleToRawLongBits(block[first + 3]);
  }

  private boolean fill(Lane lane, Course course) {
    while (course.begin(lane)) {
      if (proceed(lane, course)) {
        return true;
      }
    }
    return false;
  }

  /** Closes up the active lanes, so that a block's last stragglers cost only their own vectors. */
  private void retire(int column) {
    Lane idle = lanes[column];
    Lane last = lanes[--active];
    kernel.copyLane(block, active, column);
    lanes[column] = last;
    lanes[active] = idle;
    last.column = column;
    idle.column = active;
  }

  /** Returns whether the lane goes on. */
  private boolean attend(Lane lane, Course course) {
    if (lane.get(rows.accepted) != 0) {
      ode.extrema.includeTurns(lane);
      sample(lane, course);
      if (lane.time() >= lane.get(rows.stop) || !isStuck(lane)) {
        return proceed(lane, course);
      }
    }
    Status failure = Breakdown.diagnose(lane, ode);
    return failure == null ? proceed(lane, course) : fail(lane, course, failure);
  }

  private boolean isStuck(Lane lane) {
    return !ode.solver.isFixedStep()
        && lane.get(rows.nextLength)
            < Math.fma(
                lane.get(rows.time.start()),
                AdaptiveControl.SHORTEST_SHARE,
                AdaptiveControl.SHORTEST);
  }

  private static void sample(Lane lane, Course course) {
    while (lane.nextSample <= lane.time()) {
      lane.observeAt(lane.nextSample);
      lane.nextSample = Double.POSITIVE_INFINITY;
      course.sampled(lane);
    }
  }

  /** Deals with what is due at the lane's present time, and readies its next step. */
  private boolean proceed(Lane lane, Course course) {
    boolean halted = lane.changed || lane.time() >= lane.get(rows.stop);
    while (true) {
      if (lane.nextSwitch <= lane.time()) {
        if (!lane.changed) {
          ode.extrema.includeEnd(lane);
        }
        lane.nextSwitch = switches.enter(block, lane.column, lane.time());
        lane.changed = true;
      }
      if (lane.changed) {
        lane.changed = false;
        lane.run(ode.restart);
        if (!lane.isFinite()) {
          return fail(lane, course, Status.INVALID);
        }
      }
      sample(lane, course);
      if (lane.time() < lane.target) {
        break;
      }
      ode.extrema.includeEnd(lane);
      if (!course.arrived(lane)) {
        return false;
      }
    }
    if (lane.steps() >= ode.solver.maxSteps()) {
      return fail(lane, course, Status.GAVE_UP);
    }
    double stop = Math.min(lane.target, lane.nextSwitch);
    lane.set(rows.stop, stop);
    lane.set(rows.alertTime, Math.min(stop, lane.nextSample));
    if (halted) {
      lane.set(rows.origin, lane.time());
      lane.set(rows.ticks, 0);
    }
    if (lane.get(rows.nextLength) == 0 && !ode.solver.isFixedStep()) {
      lane.set(rows.nextLength, firstStep(lane));
    }
    return true;
  }

  /** A hundredth of the time in which the states would change by their own size. */
  private double firstStep(Lane lane) {
    double size = 0;
    double speed = 0;
    for (int i = 0; i < ode.states; i++) {
      double tolerance = lane.get(rows.tolerances[i]) + ode.solver.rtol() * Math.abs(lane.state(i));
      size = Math.max(size, Math.abs(lane.state(i)) / tolerance);
      speed = Math.max(speed, Math.abs(lane.rate(i)) / tolerance);
    }
    double span = lane.target - lane.time();
    double guess = size > 1 && speed > 0 ? 0.01 * size / speed : 1e-6 * span;
    return Math.max(Math.min(guess, 0.01 * span), Math.max(1e-12 * span, lane.time() * 0x1p-40));
  }

  private static boolean fail(Lane lane, Course course, Status status) {
    course.failed(lane, status);
    return false;
  }
}
