package org.ecosweep.internal.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import org.ecosweep.internal.graph.Node;
import org.ecosweep.internal.kernel.KernelBuilder;
import org.ecosweep.internal.kernel.Routine;
import org.ecosweep.internal.kernel.Row;
import org.ecosweep.internal.model.Model;

/**
 * The least and greatest value of each variable. The step routine keeps the records at the ends of
 * steps and notices a turn that might beat one; the lane then finds that turn on the dense output.
 */
final class Extrema {
  /** A turn is located to this share of its step. */
  private static final double PRECISION = 1e-8;

  /** A least or greatest value: the sign makes both a maximum. */
  private record Track(int variable, int sign, Row best, Row when) {}

  private final List<Track> tracks = new ArrayList<>();
  private final Dynamics dynamics;
  private final int states;
  private final double noise;

  /** The outputs, then their slopes. States need no rows of their own. */
  private final List<Node> extras = new ArrayList<>();

  private final StepRows.Ends[] extraRows;
  private final StepRows.Ends[] values;
  private final StepRows.Ends[] slopes;
  private final Row[] valuesInside;
  private final Row[] slopesInside;
  private final Routine watch;

  Extrema(
      KernelBuilder builder,
      Model model,
      Recording recording,
      Solver solver,
      Dynamics dynamics,
      StepRows rows,
      DenseOutput dense) {
    this.dynamics = dynamics;
    this.states = model.states().size();
    this.noise = solver.isFixedStep() ? 0 : solver.rtol() / 10;
    List<Model.Variable> variables = recording.extrema() ? model.variables() : List.of();
    int count = variables.size();
    List<Node> followed = dynamics.compiled(variables.stream().map(Model.Variable::value).toList());
    List<Node> changes = dynamics.slopes(followed);
    List<Node> followedInside = dynamics.at(followed, dense.time.node(), Row.nodes(dense.values));
    List<Node> changesInside = dynamics.at(changes, dense.time.node(), Row.nodes(dense.values));
    watch = builder.laneRoutine("watch");
    values = Arrays.copyOf(rows.values, count);
    slopes = Arrays.copyOf(rows.rates, count);
    valuesInside = new Row[count];
    slopesInside = new Row[count];
    List<StepRows.Ends> ownRows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      String name = variables.get(i).name();
      if (i >= states) {
        values[i] = StepRows.Ends.of(builder, name);
        slopes[i] = StepRows.Ends.of(builder, name + "'");
        ownRows.addAll(List.of(values[i], slopes[i]));
        extras.addAll(List.of(followed.get(i), changes.get(i)));
      }
      valuesInside[i] = builder.result(watch, name + " inside", followedInside.get(i));
      slopesInside[i] = builder.result(watch, name + "' inside", changesInside.get(i));
      if (recording.minima()) {
        tracks.add(
            new Track(i, -1, builder.row("least " + name), builder.row("time of least " + name)));
      }
      if (recording.maxima()) {
        tracks.add(
            new Track(
                i, 1, builder.row("greatest " + name), builder.row("time of greatest " + name)));
      }
    }
    extraRows = ownRows.toArray(StepRows.Ends[]::new);
  }

  /** Makes the routine compute the outputs and their slopes at the end of the step. */
  List<Node> emitEnd(Routine routine, Node time, List<Node> components) {
    List<Node> atEnd = dynamics.at(extras, time, components);
    routine.set(StepRows.ends(extraRows), atEnd);
    return atEnd;
  }

  /** Adds the bookkeeping to a step, and returns whether the step may hold a new record. */
  Node emitStep(Routine routine, Node wasAccepted, Scheme.Start start, Scheme.End end) {
    List<Node> before = StepRows.advance(extraRows, routine, wasAccepted);
    List<Node> after = emitEnd(routine, start.endTime(), end.values());
    Node promising = wasAccepted.graph().constant(0);
    for (Track track : tracks) {
      int i = track.variable();
      int extra = 2 * (i - states);
      Node value = i < states ? start.values().get(i) : before.get(extra);
      Node first = i < states ? start.rates().get(i) : before.get(extra + 1);
      Node last = i < states ? end.rates().get(i) : after.get(extra + 1);
      BinaryOperator<Node> beats = track.sign() > 0 ? Node::above : Node::below;
      Node isRecord = beats.apply(value, track.best().node());
      Node best = isRecord.select(value, track.best().node());
      routine.set(track.best(), best);
      if (track.sign() > 0) {
        routine.set(track.when(), isRecord.select(start.time(), track.when().node()));
      }
      // Wiggles within the tolerance, as about an equilibrium, are not worth a search.
      Node reach = first.minus(last).fma(start.length(), value);
      Node zero = value.graph().constant(0);
      Node turns = beats.apply(first, zero).and(beats.apply(zero, last));
      promising =
          promising.or(turns.and(beats.apply(reach, best.abs().fma(track.sign() * noise, best))));
    }
    return promising;
  }

  void reset(Lane lane) {
    for (int k = 0; k < tracks.size(); k++) {
      Track track = tracks.get(k);
      lane.set(track.best(), track.sign() * Double.NEGATIVE_INFINITY);
    }
  }

  /** Counts the lane's present values, which the step routine would see only at its next call. */
  void includeEnd(Lane lane) {
    for (int k = 0; k < tracks.size(); k++) {
      Track track = tracks.get(k);
      offer(lane, track, lane.get(values[track.variable()].end()), lane.time());
    }
  }

  /** Counts the turns within the lane's last step. */
  void includeTurns(Lane lane) {
    for (int k = 0; k < tracks.size(); k++) {
      Track track = tracks.get(k);
      int i = track.variable();
      double first = lane.get(slopes[i].start());
      double last = lane.get(slopes[i].end());
      double reach = lane.get(values[i].start()) + (first - last) * lane.stepLength();
      if (track.sign() * first > 0
          && track.sign() * last < 0
          && track.sign() * (reach - lane.get(track.best())) > 0) {
        double when = Crossing.find(lane, watch, slopesInside[i], first, last, PRECISION);
        offer(lane, track, lane.get(valuesInside[i]), when);
      }
    }
  }

  private static void offer(Lane lane, Track track, double value, double when) {
    if (track.sign() * value > track.sign() * lane.get(track.best())) {
      lane.set(track.best(), value);
      lane.set(track.when(), when);
    }
  }

  /** Minima come before maxima. */
  private Track track(int variable, boolean greatest) {
    int each = tracks.size() / values.length;
    return tracks.get(variable * each + (greatest ? each - 1 : 0));
  }

  Row best(int variable, boolean greatest) {
    return track(variable, greatest).best();
  }

  Row timeOfGreatest(int variable) {
    return track(variable, true).when();
  }
}
