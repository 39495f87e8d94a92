package org.ecosweep.internal.design;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.function.LongFunction;
import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A sequence of values. Even ones are worked out in decimals and rounded once, so that the third
 * multiple of 0.1 is the double 0.3.
 */
public final class Axis {
  private static final int MOST_STORED = 1 << 14;

  /** An end that a step misses by this share of a step counts as hit, as with a step of 1/3. */
  private static final BigDecimal SLACK = new BigDecimal("1e-9");

  private final long size;
  private final LongToDoubleFunction formula;
  private final double[] stored;

  /** From a number of values, the same range with so many; null for a list. */
  private @Nullable LongFunction<Axis> resized;

  private Axis(long size, LongToDoubleFunction formula) {
    this.size = size;
    this.formula = formula;
    this.stored = new double[size <= MOST_STORED ? (int) size : 0];
    Arrays.setAll(stored, formula::applyAsDouble);
  }

  public long size() {
    return size;
  }

  public double value(long index) {
    return index < stored.length ? stored[(int) index] : formula.applyAsDouble(index);
  }

  private Axis resizedBy(LongFunction<Axis> maker) {
    resized = maker;
    return this;
  }

  /** With each interval cut into so many. Its own values stay exactly as they are. */
  Axis finer(long parts) {
    long count = Math.addExact(Math.multiplyExact(size - 1, parts), 1);
    Axis whole = resized == null || size == 1 ? null : resized.apply(count);
    return new Axis(
        count,
        index -> {
          double from = value(index / parts);
          return index % parts == 0
              ? from
              : whole != null
                  ? whole.value(index)
                  : from + (value(index / parts + 1) - from) * (index % parts) / parts;
        });
  }

  public static Axis of(double... values) {
    double[] copy = values.clone();
    return new Axis(copy.length, index -> copy[(int) index]);
  }

  /** So many values with both ends. */
  public static Axis even(double from, double to, long points) {
    BigDecimal intervals = BigDecimal.valueOf(Math.max(1, points - 1));
    return rational(
            points,
            decimal(from).multiply(intervals),
            decimal(to).subtract(decimal(from)),
            intervals)
        .resizedBy(count -> even(from, to, count));
  }

  /** So many values of one sign with both ends, in equal ratios. */
  public static Axis logarithmic(double from, double to, long points) {
    double first = StrictMath.log10(Math.abs(from));
    double last = StrictMath.log10(Math.abs(to));
    return new Axis(
            points,
            index -> {
              if (index == 0 || index == points - 1) {
                return index == 0 ? from : to;
              }
              double value =
                  Math.copySign(
                      StrictMath.pow(10, first + (last - first) * index / (points - 1)), from);
              // What is a short decimal but for the rounding of pow, such as 0.01 or 8, becomes
              // that.
              double neat = new BigDecimal(value).round(new MathContext(6)).doubleValue();
              return points <= MOST_STORED && Math.abs(neat - value) < 1e-14 * Math.abs(value)
                  ? neat
                  : value;
            })
        .resizedBy(count -> logarithmic(from, to, count));
  }

  /**
   * Steps from one end as far as the other.
   *
   * @throws ArithmeticException if there are more than 64 bits can count
   */
  public static Axis stepped(double from, double to, double step) {
    BigDecimal steps =
        decimal(to).subtract(decimal(from)).divide(decimal(step), MathContext.DECIMAL128);
    BigDecimal whole = steps.add(SLACK).setScale(0, RoundingMode.FLOOR);
    long points = Math.addExact(whole.longValueExact(), 1);
    return steps.subtract(whole).compareTo(SLACK) < 0
        ? even(from, to, points)
        : rational(points, decimal(from), decimal(step), BigDecimal.ONE);
  }

  /** The multiples of a positive step from one place to another. */
  public static Axis multiples(double step, double from, double to) {
    Axis all = stepped(0, to, step);
    long first =
        decimal(from)
            .divide(decimal(step), MathContext.DECIMAL128)
            .subtract(SLACK)
            .setScale(0, RoundingMode.CEILING)
            .longValueExact();
    return new Axis(
        Math.max(0, all.size - first), index -> Math.max(from, all.value(first + index)));
  }

  /** The values (start + index * increment) / divisor. */
  private static Axis rational(
      long size, BigDecimal start, BigDecimal increment, BigDecimal divisor) {
    int scale = Math.max(0, Math.max(start.scale(), increment.scale()));
    double first = start.movePointRight(scale).doubleValue();
    double each = increment.movePointRight(scale).doubleValue();
    double whole = divisor.movePointRight(scale).doubleValue();
    if (Math.abs(first) + Math.abs(each) * size < 0x1p53 && whole < 0x1p53) {
      return new Axis(size, index -> (first + index * each) / whole);
    }
    return new Axis(
        size,
        index ->
            start
                .add(increment.multiply(BigDecimal.valueOf(index)))
                .divide(divisor, MathContext.DECIMAL128)
                .doubleValue());
  }

  /** The shortest decimal that reads as the value. Double.toString differs between JDKs. */
  private static BigDecimal decimal(double value) {
    for (int digits = 1; ; digits++) {
      BigDecimal rounded =
          new BigDecimal(value).round(new MathContext(digits, RoundingMode.HALF_EVEN));
      if (rounded.doubleValue() == value) {
        return rounded;
      }
    }
  }
}
