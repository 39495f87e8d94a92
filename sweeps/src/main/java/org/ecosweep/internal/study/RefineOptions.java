package org.ecosweep.internal.study;

import java.util.List;
import org.ecosweep.internal.model.Place;
import org.ecosweep.internal.model.Text;

/**
 * A study's {@code refine}.
 *
 * @param at values whose crossing is a change; if there are none, a change is a jump
 * @param by the least jump, or NaN for the default
 */
public record RefineOptions(Text on, int levels, List<Double> at, double by, Place place) {
  private static final int MOST_LEVELS = 30;

  static RefineOptions read(Section refine) {
    refine.allow("on", "levels", "at", "by");
    Text on =
        refine
            .require(
                "on",
                "name the column whose changes to follow, as in refine: {on: survivors, levels: 5}")
            .located();
    Entry levels = refine.require("levels", "say how often to halve the cells, as in levels: 5");
    if (levels.count() > MOST_LEVELS) {
      throw levels.mismatch("at most " + MOST_LEVELS + " levels", "each one halves the cells");
    }
    if (refine.find("at").isPresent() && refine.find("by").isPresent()) {
      throw refine
          .place()
          .error(
              "refine takes either 'at' or 'by'", "'at' follows a contour, and 'by' follows jumps");
    }
    return new RefineOptions(
        on,
        (int) levels.count(),
        refine.find("at").map(Entry::oneOrMany).orElse(List.of()).stream()
            .map(Entry::number)
            .toList(),
        refine.find("by").map(Entry::positive).orElse(Double.NaN),
        refine.place());
  }
}
