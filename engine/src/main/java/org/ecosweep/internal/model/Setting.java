package org.ecosweep.internal.model;

/** A value for a name, or for one element such as {@code B[1,2]}. */
public record Setting(Text target, Value value) {}
