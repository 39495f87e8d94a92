package org.ecosweep.internal.analysis.integrate;

import org.ecosweep.internal.analysis.Batch;
import org.ecosweep.internal.analysis.PointFeed;
import org.ecosweep.internal.design.Design;
import org.ecosweep.internal.kernel.Kernel;
import org.ecosweep.internal.ode.Course;
import org.ecosweep.internal.ode.Lane;
import org.ecosweep.internal.ode.Status;
import org.ecosweep.internal.results.Rows;

/** Takes the points of a feed through their lanes, and writes their rows. */
final class Trajectories implements Course {
  private final Agenda agenda;
  private final Design design;
  private final PointFeed feed;
  private final Batch out;
  private final double[] inputs;
  private final long[] points = new long[Kernel.LANES];
  private final long[] samplesTaken = new long[Kernel.LANES];

  Trajectories(Agenda agenda, Design design, PointFeed feed, Batch out) {
    this.agenda = agenda;
    this.design = design;
    this.feed = feed;
    this.out = out;
    this.inputs = new double[design.names().size()];
  }

  @Override
  public boolean begin(Lane lane) {
    long point = feed.next();
    if (point < 0) {
      return false;
    }
    points[lane.id()] = point;
    samplesTaken[lane.id()] = 0;
    design.values(point, inputs);
    lane.setInputs(inputs);
    lane.start();
    lane.runTo(agenda.transientEnd() > 0 ? agenda.transientEnd() : agenda.end());
    lane.sampleAt(agenda.sampleTime(0));
    return true;
  }

  @Override
  public void sampled(Lane lane) {
    long index = samplesTaken[lane.id()]++;
    Rows row = out.row(0, points[lane.id()]).number(agenda.sampleTime(index));
    for (int i = 0; i < agenda.variables(); i++) {
      row.number(lane.variable(i));
    }
    lane.sampleAt(agenda.sampleTime(index + 1));
  }

  @Override
  public boolean arrived(Lane lane) {
    if (lane.time() < agenda.end()) {
      lane.resetRecords();
      lane.runTo(agenda.end());
      return true;
    }
    lane.observe();
    Rows row = begun(lane, Status.OK);
    for (int i = 0; i < agenda.variables(); i++) {
      write(lane, i, row);
    }
    return false;
  }

  private void write(Lane lane, int variable, Rows row) {
    double integral =
        variable < agenda.firstIntegrated()
            ? 0
            : lane.integral(variable - agenda.firstIntegrated());
    // An output that was undefined somewhere on the way has no extremes either.
    boolean defined = Double.isFinite(integral);
    if (agenda.last()) {
      row.number(lane.variable(variable));
    }
    if (agenda.min()) {
      row.number(defined ? lane.least(variable) : Double.NaN);
    }
    if (agenda.max()) {
      row.number(defined ? lane.greatest(variable) : Double.NaN)
          .number(defined ? lane.timeOfGreatest(variable) : Double.NaN);
    }
    if (agenda.mean()) {
      row.number(integral / (lane.time() - agenda.transientEnd()));
    }
  }

  @Override
  public void failed(Lane lane, Status status) {
    begun(lane, status);
  }

  private Rows begun(Lane lane, Status status) {
    return out.point(points[lane.id()], status).number(lane.time()).count(lane.steps());
  }
}
