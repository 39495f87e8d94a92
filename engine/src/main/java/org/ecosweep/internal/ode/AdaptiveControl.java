package org.ecosweep.internal.ode;

import java.util.ArrayList;
import java.util.List;
import org.ecosweep.internal.graph.Graph;
import org.ecosweep.internal.graph.Node;
import org.ecosweep.internal.graph.Op;
import org.ecosweep.internal.kernel.Routine;

/** Steps as long as the tolerances allow, in the root mean square over the states. */
record AdaptiveControl(StepRows rows, Solver solver, Recording recording) implements StepControl {
  /** A step below this share of the time no longer moves it reliably. */
  static final double SHORTEST_SHARE = 0x1p-50;

  static final double SHORTEST = 1e-290;

  private static final double SAFETY = 0.9;
  private static final double MOST_GROWTH = 10;
  private static final double MOST_SHRINKING = 0.2;

  /** An integrand may shrink a step to this share of the horizon; past that it is given up. */
  private static final double FINEST_FOR_INTEGRANDS = 1e-13;

  @Override
  public Scheme.Start plan(Node time, List<Node> values, List<Node> rates) {
    Node endTime = isLast(time).select(rows.stop.node(), time.plus(rows.nextLength.node()));
    return new Scheme.Start(time, values, rates, endTime.minus(time), endTime);
  }

  /** Stretches a step by a hundredth, rather than leave a sliver before the stop. */
  private Node isLast(Node time) {
    return rows.stop.node().atMost(rows.nextLength.node().fma(1.01, time));
  }

  @Override
  public Verdict judge(Scheme.Start start, Scheme.End end, Routine routine) {
    Graph graph = start.time().graph();
    int states = rows.tolerances.length;
    Node sum = graph.constant(0);
    for (int i = 0; i < states; i++) {
      Node ratio = ratio(start, end, i, rows.tolerances[i].node());
      sum = ratio.fma(ratio, sum);
    }
    Node error = sum.times(1.0 / states);
    List<Node> values = new ArrayList<>(end.values());
    for (int i = states; i < values.size(); i++) {
      if (recording.integrands().get(i - states).steers()) {
        Node ratio = ratio(start, end, i, graph.constant(solver.atol() * recording.horizon()));
        Node square = ratio.times(ratio);
        Node steering =
            start
                .values()
                .get(i)
                .abs()
                .below(Double.POSITIVE_INFINITY)
                .and(start.length().above(FINEST_FOR_INTEGRANDS * recording.horizon()));
        error = error.plus(steering.select(square, graph.constant(0)));
        values.set(
            i, steering.or(square.below(1)).select(values.get(i), graph.constant(Double.NaN)));
      }
    }
    // NaN fails this test, so a trial step that leaves a domain is simply tried again, shorter.
    Node accepted = error.atMost(graph.constant(1));
    Node proposed = start.length().times(factor(error));
    Node next = accepted.and(isLast(start.time())).select(rows.nextLength.node(), proposed);
    routine.set(rows.nextLength, next);
    return new Verdict(
        values, accepted, next.below(start.time().fma(SHORTEST_SHARE, graph.constant(SHORTEST))));
  }

  private Node ratio(Scheme.Start start, Scheme.End end, int i, Node atol) {
    Node sizes = start.values().get(i).abs().plus(end.values().get(i).abs());
    return end.errors().get(i).over(sizes.fma(solver.rtol() / 2, atol));
  }

  /**
   * About SAFETY times the squared error to the power -1/10. A double's bits are nearly its
   * logarithm, and 1/8 - 1/32 is nearly a tenth; that is within a few percent of pow.
   */
  private Node factor(Node squaredError) {
    long one = Double.doubleToRawLongBits(1);
    Node root =
        squaredError
            .graph()
            .constant(
                Double.longBitsToDouble(
                    Double.doubleToRawLongBits(SAFETY) + (one >> 3) - (one >> 5)))
            .apply(Op.BITS_SUBTRACT, squaredError.bits(Op.SHIFT_RIGHT, 3))
            .apply(Op.BITS_ADD, squaredError.bits(Op.SHIFT_RIGHT, 5));
    // No growth straight after a rejection.
    Node most = rows.accepted.node().fma(MOST_GROWTH - 1, root.graph().constant(1));
    return root.below(MOST_SHRINKING).select(MOST_SHRINKING, root.above(most).select(most, root));
  }
}
