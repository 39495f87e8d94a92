package org.ecosweep.internal.analysis;

import org.ecosweep.internal.ode.Trouble;
import org.ecosweep.internal.results.Rows;

/** An analysis in which a thread takes one point at a time. */
public interface OneByOne extends Analysis {
  /** One thread's means to compute a point. */
  interface Solo {
    /** Adds the point's rows, unless it fails. */
    void compute(long point, double[] inputs, Batch out) throws Trouble.Failure;

    /** Fills what is known of a point that failed. */
    default void failed(Rows row) {}
  }

  Solo newSolo();

  @Override
  default int pointsInFlight() {
    return 1;
  }

  @Override
  default Worker newWorker() {
    Solo solo = newSolo();
    double[] inputs = new double[design().names().size()];
    return (feed, out) -> {
      for (long point = feed.next(); point >= 0; point = feed.next()) {
        design().values(point, inputs);
        try {
          solo.compute(point, inputs, out);
        } catch (Trouble.Failure failure) {
          Trouble trouble = failure.trouble();
          Notes.explain(trouble.status(), trouble.problem() + ": " + trouble.remedy());
          solo.failed(out.point(point, trouble.status()));
        }
      }
    };
  }
}
