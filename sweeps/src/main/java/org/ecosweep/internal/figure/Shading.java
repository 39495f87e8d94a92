package org.ecosweep.internal.figure;

import java.util.function.DoubleToIntFunction;

/** Colours for the numbers of a scale: dark to light, or blue and red about a white zero. */
public record Shading(Scale scale) implements DoubleToIntFunction {
  private boolean isSigned() {
    return Math.min(-scale.low(), scale.high()) > 0.02 * Math.max(-scale.low(), scale.high());
  }

  @Override
  public int applyAsInt(double value) {
    if (Double.isNaN(value)) {
      return Colours.MISSING;
    }
    return isSigned()
        ? Colours.signed(0.5 + 0.5 * value / (value < 0 ? -scale.low() : scale.high()))
        : Colours.rising(scale.share(value));
  }
}
