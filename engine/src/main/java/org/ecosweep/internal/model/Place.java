package org.ecosweep.internal.model;

import java.io.Serializable;

/**
 * Where the user wrote something.
 *
 * @param line from 1, or 0 where there are no lines, as on the command line
 */
public record Place(String source, int line) implements Serializable {
  public Place below(int lines) {
    return line == 0 ? this : new Place(source, line + lines);
  }

  public InputError error(String problem, String remedy) {
    return new InputError(this + ": " + problem + "\n  " + remedy);
  }

  @Override
  public String toString() {
    return line == 0 ? source : source + ":" + line;
  }
}
