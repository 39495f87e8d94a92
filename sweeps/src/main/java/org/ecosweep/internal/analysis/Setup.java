package org.ecosweep.internal.analysis;

import java.util.List;
import org.ecosweep.internal.design.Grid;
import org.ecosweep.internal.kernel.Backend;
import org.ecosweep.internal.model.Model;
import org.ecosweep.internal.model.Spelling;
import org.ecosweep.internal.ode.Solver;
import org.ecosweep.internal.study.Entry;
import org.ecosweep.internal.study.Section;

/**
 * What an analysis is made from.
 *
 * @param options the study's {@code analysis} section
 */
public record Setup(Section options, Model model, Grid grid, Solver solver, Backend backend) {
  /** A point's rows are held in memory until it is finished. */
  private static final long MAX_VALUES_PER_POINT = 50_000_000;

  /** The index of the swept parameter that the entry names. */
  public int parameterAxis(Entry entry) {
    List<String> names = model.inputs().stream().map(Model.Input::name).toList();
    String name = columnName(entry);
    int index = names.indexOf(names.contains(name) ? name : name + "_initial");
    if (index < 0) {
      throw entry
          .place()
          .error(
              entry.text() + " is not swept",
              "add it under 'sweep'"
                  + (names.isEmpty() ? "" : "; " + Spelling.suggest(name, names)));
    }
    if (model.inputs().get(index).isInitial()) {
      throw entry.place().error(entry.text() + " is a state", "name a parameter");
    }
    return index;
  }

  /** The index of the state or output that the entry names. */
  public int variable(Entry entry) {
    List<String> names = model.variables().stream().map(Model.Variable::name).toList();
    int index = names.indexOf(columnName(entry));
    if (index < 0) {
      throw entry
          .place()
          .error(
              entry.text() + " is not a state or output of the model",
              Spelling.suggest(columnName(entry), names));
    }
    return index;
  }

  private static String columnName(Entry entry) {
    return entry.text().replaceAll("[\\s\\]]", "").replaceAll("[\\[,]", "_");
  }

  public void limitStates(int most) {
    if (model.states().size() > most) {
      throw options
          .place()
          .error(
              "the model has " + model.states().size() + " states",
              "this analysis takes at most " + most);
    }
  }

  public void limitValues(double perPoint, Entry cause, String remedy) {
    if (perPoint > MAX_VALUES_PER_POINT) {
      throw cause
          .place()
          .error("one point would give more than " + MAX_VALUES_PER_POINT + " values", remedy);
    }
  }
}
