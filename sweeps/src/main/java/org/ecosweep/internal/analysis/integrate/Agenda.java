package org.ecosweep.internal.analysis.integrate;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ecosweep.internal.design.Axis;
import org.ecosweep.internal.model.Model;
import org.ecosweep.internal.ode.Recording;
import org.jspecify.annotations.Nullable;

/** What to record of each trajectory. Nothing is recorded before the transient's end. */
record Agenda(
    double end,
    double transientEnd,
    boolean last,
    boolean min,
    boolean max,
    boolean mean,
    @Nullable Axis samples,
    int states,
    int variables) {
  /** The endings of each variable's columns, in the order in which they are written. */
  List<String> suffixes() {
    return Stream.of(
            last ? "_final" : "",
            min ? "_min" : "",
            max ? "_max" : "",
            max ? "_t_max" : "",
            mean ? "_mean" : "")
        .filter(suffix -> !suffix.isEmpty())
        .toList();
  }

  long sampleCount() {
    return samples == null ? 0 : samples.size();
  }

  double sampleTime(long index) {
    return samples != null && index < samples.size()
        ? samples.value(index)
        : Double.POSITIVE_INFINITY;
  }

  /**
   * Steps need not resolve an output, or the exponential of a logarithm, unless its integral makes
   * them. So outputs are integrated for their extremes too.
   */
  Recording recording(Model model) {
    List<Recording.Integrand> integrands =
        IntStream.range(firstIntegrated(), variables)
            .mapToObj(
                i ->
                    new Recording.Integrand(
                        model.variables().get(i).value(),
                        i >= states || model.states().get(i).form() != Model.Form.PLAIN))
            .toList();
    return new Recording(end, integrands, min, max, samples != null, List.of(), List.of());
  }

  int firstIntegrated() {
    return mean ? 0 : min || max ? states : variables;
  }
}
