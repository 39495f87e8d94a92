package org.ecosweep.internal.ode;

import org.ecosweep.internal.kernel.Routine;
import org.ecosweep.internal.kernel.Row;

/** One trajectory in a block. */
public final class Lane {
  /** A state that starts below this has its absolute tolerance shrunk in proportion. */
  private static final double SMALL_START = 1e-2;

  private final OdeKernel ode;
  private final StepRows rows;
  private final int id;
  private final double[] block;

  /** The column in the block, which changes as idle lanes are closed up. */
  int column;

  double target;
  double nextSample;
  double nextSwitch;

  /** Whether the rates must be computed before the next step. */
  boolean changed;

  Lane(OdeKernel ode, double[] block, int id) {
    this.ode = ode;
    this.rows = ode.rows;
    this.block = block;
    this.id = id;
    this.column = id;
  }

  /** Tells the lanes of one integrator apart, from 0 up to {@link Integrator#lanes}. */
  public int id() {
    return id;
  }

  public void setInputs(double[] values) {
    for (int i = 0; i < values.length; i++) {
      set(ode.inputs[i], values[i]);
    }
  }

  public void setControl(int index, double value) {
    set(ode.controls[index], value);
    changed = true;
  }

  /** Starts from the model's initial values at time 0, with the inputs as set. */
  public void start() {
    startAt(0);
    run(ode.initial);
    for (int i = 0; i < ode.states; i++) {
      setScale(i, Math.abs(state(i)));
    }
  }

  /** Starts at the time, with the inputs as set. Each state and its scale must be set next. */
  public void startAt(double time) {
    ode.kernel().prepare(block, column);
    set(rows.time.end(), time);
    set(rows.accepted, 1);
    set(rows.steps, 0);
    set(rows.nextLength, 0);
    set(rows.alertSteps, (double) ode.solver.maxSteps());
    nextSample = Double.POSITIVE_INFINITY;
    nextSwitch = time;
    resetRecords();
  }

  public void setState(int index, double value) {
    set(rows.values[index].end(), value);
    changed = true;
  }

  /** Says how small a state's values that matter are, so that the tolerance does not hide them. */
  public void setScale(int index, double scale) {
    double atol = ode.solver.atol() * (scale > 0 && scale < SMALL_START ? scale / SMALL_START : 1);
    set(rows.tolerances[index], atol > Double.MIN_NORMAL ? atol : Double.MIN_NORMAL);
  }

  /** Starts the extrema and the integrals afresh. */
  public void resetRecords() {
    for (int i = ode.states; i < rows.values.length; i++) {
      set(rows.values[i].end(), 0);
    }
    ode.extrema.reset(this);
    changed = true;
  }

  public void runTo(double time) {
    target = time;
  }

  public void sampleAt(double time) {
    nextSample = time;
  }

  public double time() {
    return get(rows.time.end());
  }

  /** Accepted steps since the start. */
  public long steps() {
    return (long) get(rows.steps);
  }

  public double state(int index) {
    return get(rows.values[index].end());
  }

  public double integral(int index) {
    return state(ode.states + index);
  }

  /** Makes {@link #variable} give the present values. */
  public void observe() {
    look();
    run(ode.dense.observe);
  }

  /** A state or output, as last observed or sampled. */
  public double variable(int index) {
    return get(ode.dense.variables[index]);
  }

  public double least(int variable) {
    return get(ode.extrema.best(variable, false));
  }

  public double greatest(int variable) {
    return get(ode.extrema.best(variable, true));
  }

  public double timeOfGreatest(int variable) {
    return get(ode.extrema.timeOfGreatest(variable));
  }

  double get(Row row) {
    return row.get(block, column);
  }

  void set(Row row, double value) {
    row.set(block, column, value);
  }

  void run(Routine routine) {
    ode.kernel().runLane(routine, block, column);
  }

  double[] block() {
    return block;
  }

  double rate(int index) {
    return get(rows.rates[index].end());
  }

  double stepLength() {
    return time() - get(rows.time.start());
  }

  boolean isFinite() {
    for (int i = 0; i < ode.states; i++) {
      if (!Double.isFinite(state(i)) || !Double.isFinite(rate(i))) {
        return false;
      }
    }
    return true;
  }

  /** Puts the present state where the dense output puts its own. */
  private void look() {
    set(ode.dense.time, time());
    for (int i = 0; i < rows.values.length; i++) {
      set(ode.dense.values[i], state(i));
    }
  }

  /** Observes the variables at a time within the last step. */
  void observeAt(double time) {
    if (time >= time()) {
      look();
    } else {
      interpolateShare((time - get(rows.time.start())) / stepLength());
      set(ode.dense.time, time);
    }
    run(ode.dense.observe);
  }

  /** Interpolates the state at a share of the last step, and returns the time there. */
  double interpolateShare(double share) {
    double time = Math.min(time(), get(rows.time.start()) + share * stepLength());
    set(ode.dense.share, share);
    set(ode.dense.time, time);
    run(ode.dense.interpolate);
    return time;
  }

  /** Makes the present the start of the "last step". */
  void markStart() {
    copy(true);
  }

  /** Drops the last step. */
  void returnToStart() {
    copy(false);
    set(rows.accepted, 1);
  }

  private void copy(boolean toStart) {
    copy(rows.time, toStart);
    for (int i = 0; i < rows.values.length; i++) {
      copy(rows.values[i], toStart);
      copy(rows.rates[i], toStart);
    }
  }

  private void copy(StepRows.Ends pair, boolean toStart) {
    set(toStart ? pair.start() : pair.end(), get(toStart ? pair.end() : pair.start()));
  }
}
