package org.ecosweep.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A model as written. Each text of the equations may hold many lines. */
public record ModelSource(
    Place place,
    String description,
    List<Setting> parameters,
    List<Setting> initial,
    List<Text> equations,
    List<Text> transitions,
    List<Text> outputs,
    List<EventSource> events,
    @Nullable SpaceSource space,
    @Nullable Age age) {
  /** An axis of age, from 0 to its end. */
  public record Age(Text name, Text end, Text cells) {}
}
