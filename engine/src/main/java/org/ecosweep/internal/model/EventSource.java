package org.ecosweep.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An event as written: a condition, or a first time, or a period, or both of those. */
public record EventSource(
    @Nullable Text when,
    @Nullable Text at,
    @Nullable Text every,
    List<Setting> set,
    boolean stops) {}
