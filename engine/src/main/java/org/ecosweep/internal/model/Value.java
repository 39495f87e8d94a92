package org.ecosweep.internal.model;

import java.util.List;

/** What is given for a parameter or an initial value. */
public sealed interface Value {
  Place place();

  /** A number or an expression. For a vector or matrix, that of every element. */
  record Formula(String text, Place place) implements Value {}

  /** A vector, or a matrix as its rows. */
  record Items(List<Value> items, Place place) implements Value {}

  /** A vector or matrix whose element i, or i and j, is an expression. */
  record Rule(List<Text> size, Text rule, Place place) implements Value {}
}
