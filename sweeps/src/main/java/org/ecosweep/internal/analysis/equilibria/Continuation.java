package org.ecosweep.internal.analysis.equilibria;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ecosweep.internal.analysis.Batch;
import org.ecosweep.internal.analysis.Notes;
import org.ecosweep.internal.analysis.OneByOne;
import org.ecosweep.internal.analysis.Setup;
import org.ecosweep.internal.bifurcation.Atlas;
import org.ecosweep.internal.bifurcation.Curve;
import org.ecosweep.internal.bifurcation.Diagram;
import org.ecosweep.internal.bifurcation.Flow;
import org.ecosweep.internal.bifurcation.FlowKernel;
import org.ecosweep.internal.bifurcation.Onset;
import org.ecosweep.internal.bifurcation.Span;
import org.ecosweep.internal.bifurcation.Spot;
import org.ecosweep.internal.design.Design;
import org.ecosweep.internal.kernel.Kernel;
import org.ecosweep.internal.model.Model;
import org.ecosweep.internal.ode.Status;
import org.ecosweep.internal.results.Column;
import org.ecosweep.internal.results.Rows;
import org.ecosweep.internal.results.Table;
import org.ecosweep.internal.study.Entry;

/** Follows all branches of equilibria along one swept axis, or their bifurcations across two. */
public final class Continuation implements OneByOne {
  private static final int BRANCHES = 0;
  private static final int BIFURCATIONS = 1;
  private static final int CURVES = 2;

  private final Design design;
  private final Model model;
  private final List<Integer> along;
  private final List<Span> spans;
  private final long values;
  private final FlowKernel compiled;

  public Continuation(Setup setup) {
    Entry named =
        setup
            .options()
            .allow("kind", "along", "box")
            .require("along", "name the swept parameter to follow, as in along: U, or two of them");
    along = named.oneOrMany().stream().map(setup::parameterAxis).toList();
    if (along.isEmpty() || along.size() > 2 || Set.copyOf(along).size() < along.size()) {
      throw named.mismatch("one swept parameter, or two", "write along: U, or along: [U, beta]");
    }
    model = setup.model();
    if (along.size() == 2 && model.pace() == Model.Pace.DISCRETE) {
      throw named
          .place()
          .error(
              "a map is followed along one axis only",
              "name one; the other then gives a diagram for each of its values");
    }
    List<double[]> axes = along.stream().map(axis -> setup.walkedValues(axis, named)).toList();
    spans = axes.stream().map(Span::new).toList();
    values =
        (along.size() == 1 ? 4 : 40)
            * (200 + axes.stream().mapToLong(axis -> axis.length).sum())
            * (5 + model.variables().size());
    design = setup.designWithout(along);
    compiled = Equilibria.compile(setup, "continuation", along);
  }

  @Override
  public List<Table> tables() {
    boolean plane = along.size() == 2;
    Function<List<Column>, List<Column>> lead =
        first ->
            Stream.concat(
                    first.stream(),
                    along.stream().map(axis -> Column.number(model.inputs().get(axis).name())))
                .toList();
    Column[] hopf = {Column.number("frequency"), Column.text("criticality")};
    List<Column> labels =
        lead.apply(List.of(Column.count(plane ? "curve" : "branch"), Column.text("type")));
    return Stream.of(
            new Table(
                Table.POINTS,
                Stream.of("branches", "bifurcations", "curves")
                    .limit(plane ? 3 : 2)
                    .map(Column::count)
                    .toList()),
            new Table(
                "branches",
                Equilibria.columns(
                    lead.apply(List.of(Column.count("branch"))), model, Column.flag("stable"))),
            new Table("bifurcations", Equilibria.columns(labels, model, hopf)),
            new Table("curves", Equilibria.columns(labels, model, hopf)))
        .limit(plane ? 4 : 3)
        .toList();
  }

  @Override
  public Solo newSolo() {
    Flow flow = new Flow(compiled);
    return (point, inputs, out) -> {
      flow.load(inputs, spans);
      Writer writer = new Writer(flow, out, point);
      if (spans.size() == 1) {
        Diagram diagram = Diagram.of(flow, spans.get(0));
        writer.write(List.of(diagram), diagram.landmarks(), List.of());
      } else {
        Atlas atlas = new Atlas(flow, spans);
        writer
            .write(atlas.slices(), atlas.landmarks(), atlas.curves())
            .count(atlas.curves().size());
      }
    };
  }

  /** Writes one point's rows. */
  private final class Writer {
    private final Flow flow;
    private final Batch out;
    private final long point;

    Writer(Flow flow, Batch out, long point) {
      this.flow = flow;
      this.out = out;
      this.point = point;
    }

    /** Returns the row of the point. */
    Rows write(List<Diagram> diagrams, List<Diagram.Landmark> landmarks, List<Curve> curves) {
      List<Curve> branches =
          diagrams.stream().flatMap(diagram -> diagram.branches().stream()).toList();
      for (int k = 0; k < branches.size(); k++) {
        int index = k;
        branches
            .get(k)
            .visit(
                (place, stable) ->
                    values(out.row(BRANCHES, point).count(index), place).flag(stable));
      }
      landmarks.forEach(
          landmark ->
              special(
                  BIFURCATIONS, landmark.curve(), landmark.spot().type(), landmark.spot().place()));
      for (int k = 0; k < curves.size(); k++) {
        int index = k;
        curves
            .get(k)
            .visit((place, stable) -> special(CURVES, index, curves.get(index).type(), place));
      }
      if (diagrams.stream().anyMatch(Diagram::hasContinuum)) {
        Notes.add(
            "some equilibria form a continuum, which has no branch; kind: equilibria lists it");
      }
      if (Stream.concat(branches.stream(), curves.stream()).anyMatch(Curve::isBroken)) {
        Notes.add(
            "a curve ends inside the box, where the equations have a corner, a jump or no slope;"
                + " what happens just there is not listed");
      }
      return out.point(point, Status.OK).count(branches.size()).count(landmarks.size());
    }

    private void special(int table, int index, Spot.Type type, double[] place) {
      Rows row = values(out.row(table, point).count(index).text(type.label()), place);
      if (type == Spot.Type.NEIMARK_SACKER) {
        row.number(flow.growth(place).criticalFrequency());
      } else if (type == Spot.Type.HOPF) {
        Onset onset = new Onset(flow, place);
        row.number(onset.frequency());
        int sign = onset.criticality();
        if (sign != 0) {
          row.text(sign < 0 ? "supercritical" : "subcritical");
        }
      }
    }

    private Rows values(Rows row, double[] place) {
      for (int k = 0; k < spans.size(); k++) {
        row.number(flow.parameter(place, k));
      }
      for (double value : flow.variables(place)) {
        row.number(value);
      }
      return row;
    }
  }

  @Override
  public Design design() {
    return design;
  }

  @Override
  public List<Kernel> kernels() {
    return List.of(compiled.kernel());
  }

  @Override
  public long valuesPerPoint() {
    return values;
  }
}
