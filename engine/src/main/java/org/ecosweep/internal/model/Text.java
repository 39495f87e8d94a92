package org.ecosweep.internal.model;

/** Something that the user wrote, and where it starts. */
public record Text(String text, Place place) {}
