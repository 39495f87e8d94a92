package org.ecosweep.internal.model;

import java.io.Serializable;

/** Something that the user wrote, and where it starts. */
public record Text(String text, Place place) implements Serializable {}
