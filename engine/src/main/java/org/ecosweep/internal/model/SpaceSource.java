package org.ecosweep.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@code space} section as written.
 *
 * @param dimensions how many of the axes are used, if not all
 */
public record SpaceSource(
    Place place,
    List<SpaceSource.Line> axes,
    List<SpaceSource.Rule> boundary,
    @Nullable Text dimensions) {
  public record Line(Text name, Text from, Text to, @Nullable Text cells) {}

  /** An edge, for the axis, side and state that the keys above it name. */
  public record Rule(List<Text> keys, Space.Edge edge, @Nullable Text value, Place place) {}
}
