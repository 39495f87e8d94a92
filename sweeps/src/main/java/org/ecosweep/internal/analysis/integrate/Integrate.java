package org.ecosweep.internal.analysis.integrate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.ecosweep.internal.analysis.Analysis;
import org.ecosweep.internal.analysis.Notes;
import org.ecosweep.internal.analysis.Setup;
import org.ecosweep.internal.design.Axis;
import org.ecosweep.internal.design.Design;
import org.ecosweep.internal.kernel.Kernel;
import org.ecosweep.internal.model.Logarithms;
import org.ecosweep.internal.model.Model;
import org.ecosweep.internal.ode.Integrator;
import org.ecosweep.internal.ode.OdeKernel;
import org.ecosweep.internal.results.Column;
import org.ecosweep.internal.results.Table;
import org.ecosweep.internal.study.Entry;
import org.ecosweep.internal.study.Section;

/** Runs each point to a fixed time, and reports its end, extremes, means and samples. */
public final class Integrate implements Analysis {
  private static final List<String> RECORDS = List.of("final", "min", "max", "mean");

  private final Design design;
  private final Agenda agenda;
  private final List<Table> tables = new ArrayList<>();
  private final OdeKernel ode;
  private final Notes notes;
  private final List<String> names;

  public Integrate(Setup setup) {
    Section options = setup.options().allow("kind", "t_end", "transient", "record", "sample_every");
    Model model = Logarithms.of(setup.model(), setup.logStates());
    double end = options.require("t_end", "say how long to integrate, as in t_end: 100").positive();
    double transientEnd =
        options.find("transient").map(entry -> transientEnd(entry, end)).orElse(0.0);
    Set<String> records =
        options
            .find("record")
            .map(
                entry ->
                    entry.oneOrMany().stream()
                        .map(item -> item.choice(RECORDS))
                        .collect(Collectors.toSet()))
            .orElse(Set.of("final"));
    int variables = model.variables().size();
    Axis samples =
        options
            .find("sample_every")
            .map(
                entry -> {
                  setup.limitValues(
                      (end - transientEnd) / entry.positive() * (variables + 2),
                      entry,
                      "sample less often");
                  return Axis.multiples(entry.positive(), transientEnd, end);
                })
            .orElse(null);
    design = setup.grid();
    notes = setup.notes();
    names = model.states().stream().map(Model.State::name).toList();
    agenda =
        new Agenda(
            end,
            transientEnd,
            records.contains("final"),
            records.contains("min"),
            records.contains("max"),
            records.contains("mean"),
            samples,
            model.states().size(),
            variables);

    List<Column> columns =
        new ArrayList<>(List.of(Column.number("t_final"), Column.count("steps")));
    List<Column> sampled = new ArrayList<>(List.of(Column.number("t")));
    for (Model.Variable variable : model.variables()) {
      agenda.suffixes().forEach(suffix -> columns.add(Column.number(variable.name() + suffix)));
      sampled.add(Column.number(variable.name()));
    }
    tables.add(new Table(Table.POINTS, columns));
    if (samples != null) {
      tables.add(new Table("samples", sampled));
    }
    ode = new OdeKernel(model, setup.solver(), agenda.recording(model), setup.backend());
  }

  private static double transientEnd(Entry entry, double end) {
    if (entry.number() < 0 || entry.number() >= end) {
      throw entry
          .place()
          .error("the transient ends at " + entry.text(), "give a time from 0 to below t_end");
    }
    return entry.number();
  }

  @Override
  public Design design() {
    return design;
  }

  @Override
  public List<Table> tables() {
    return tables;
  }

  @Override
  public List<Kernel> kernels() {
    return ode.kernels();
  }

  @Override
  public long valuesPerPoint() {
    return agenda.sampleCount() * (agenda.variables() + 2);
  }

  @Override
  public Worker newWorker() {
    Integrator integrator = new Integrator(ode);
    return (feed, out) ->
        integrator.run(new Trajectories(agenda, design, feed, out, this::noteTrough));
  }

  private void noteTrough(BitSet states, boolean underflowed) {
    List<String> sunk = states.stream().mapToObj(names::get).toList();
    String who = sunk.size() > 3 ? "some states" : String.join(" and ", sunk);
    String remedy = sunk.size() > 3 ? "solver.log_states" : "solver.log_states: " + sunk;
    notes.add(
        underflowed
            ? who + " fell below 1e-300 and came back, which needs " + remedy
            : who
                + " came back from a trough too deep for atol, and had to be integrated again"
                + " without it; "
                + remedy
                + " suits such populations");
  }
}
