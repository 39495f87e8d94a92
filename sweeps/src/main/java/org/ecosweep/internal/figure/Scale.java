package org.ecosweep.internal.figure;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An axis of a figure.
 *
 * @param names if there are any, they stand at 1, 2 and so on in place of numbers
 */
public record Scale(String title, double low, double high, boolean log, List<String> names) {
  private static final double LARGEST = 1e300;

  /** A mark on an axis; a minor one has no label. */
  record Tick(double value, String label) {}

  /** From one value to the other, even if they are equal or missing. Log scales have one sign. */
  public static Scale between(String title, double least, double greatest, boolean log) {
    if (!(least <= greatest)) {
      return new Scale(title, 0, 1, false, List.of());
    }
    double low = Math.max(-LARGEST, Math.min(LARGEST, least));
    double high = Math.max(-LARGEST, Math.min(LARGEST, greatest));
    double size = Math.max(-low, high);
    // Rounding is not worth a whole axis.
    if (high - low <= 1e-7 * size || size < 1 / LARGEST) {
      double margin = size < 1 / LARGEST ? 1 : 0.1 * size;
      return new Scale(title, low - margin, high + margin, false, List.of());
    }
    return new Scale(title, low, high, log && Math.signum(low) == Math.signum(high), List.of());
  }

  public static Scale named(String title, List<String> names) {
    return new Scale(title, 0.4, names.size() + 0.6, false, names);
  }

  /** With some room at both ends. */
  public Scale padded() {
    return widened(1.08);
  }

  Scale reversed() {
    return new Scale(title, high, low, log, names);
  }

  Scale widened(double factor) {
    return new Scale(title, at(0.5 - factor / 2), at(0.5 + factor / 2), log, names);
  }

  private double straight(double value) {
    return log ? Math.signum(high) * Math.log10(Math.signum(high) * value) : value;
  }

  /** 0 at the low end and 1 at the high one. */
  public double share(double value) {
    return (straight(value) - straight(low)) / (straight(high) - straight(low));
  }

  double at(double share) {
    double straight = straight(low) + share * (straight(high) - straight(low));
    return log
        ? Math.signum(high) * Math.pow(10, Math.min(305, Math.signum(high) * straight))
        : straight;
  }

  List<Tick> ticks() {
    if (!names.isEmpty()) {
      int widest = names.stream().mapToInt(String::length).max().orElse(1);
      int every = 1 + names.size() * (widest + 1) / 56;
      return IntStream.range(0, names.size())
          .mapToObj(i -> new Tick(i + 1, i % every == 0 ? names.get(i) : ""))
          .toList();
    }
    return log && straight(high) - straight(low) > 0.7 ? decades() : evenTicks();
  }

  private List<Tick> evenTicks() {
    double least = Math.min(low, high);
    double greatest = Math.max(low, high);
    double rough = (greatest - least) / 7.5;
    int exponent = (int) Math.floor(Math.log10(rough));
    double leading = rough / Math.pow(10, exponent);
    BigDecimal step =
        BigDecimal.valueOf(leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10)
            .scaleByPowerOfTen(exponent)
            .stripTrailingZeros();
    double size = Math.max(-least, greatest);
    List<Tick> ticks = new ArrayList<>();
    for (long k = (long) Math.ceil(least / step.doubleValue() - 1e-9);
        k * step.doubleValue() <= greatest + 1e-9 * rough;
        k++) {
      BigDecimal value = step.multiply(BigDecimal.valueOf(k));
      ticks.add(
          new Tick(
              value.doubleValue(),
              k == 0
                  ? "0"
                  : size >= 1e-3 && size < 1e6
                      ? value.toPlainString().replace('-', '−')
                      : scientific(value)));
    }
    return ticks;
  }

  private List<Tick> decades() {
    double first = Math.log10(Math.min(Math.abs(low), Math.abs(high)));
    double last = Math.log10(Math.max(Math.abs(low), Math.abs(high)));
    int every = 1 + (int) (last - first) / 7;
    List<Tick> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(first); power <= last; power++) {
      for (int digit = 1; digit <= (every == 1 ? 9 : 1); digit++) {
        BigDecimal value =
            BigDecimal.valueOf((long) Math.signum(high) * digit).scaleByPowerOfTen(power);
        boolean labelled =
            digit == 1 ? power % every == 0 : last - first < 2 && (digit == 2 || digit == 5);
        if (Math.abs(share(value.doubleValue()) - 0.5) <= 0.5 + 1e-9 && (labelled || every < 4)) {
          ticks.add(
              new Tick(
                  value.doubleValue(),
                  !labelled
                      ? ""
                      : first > -3.5 && last < 4.5
                          ? value.toPlainString().replace('-', '−')
                          : scientific(value)));
        }
      }
    }
    return ticks;
  }

  private static String scientific(BigDecimal value) {
    int power = value.precision() - value.scale() - 1;
    String digits = value.scaleByPowerOfTen(-power).stripTrailingZeros().toPlainString();
    StringBuilder text =
        new StringBuilder(digits.equals("1") ? "" : digits.equals("-1") ? "-" : digits + "×")
            .append("10");
    Integer.toString(power)
        .chars()
        .forEach(c -> text.append(c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(c - '0')));
    return text.toString().replace('-', '−');
  }

  /** To four digits. */
  public static String label(double value) {
    return label(value, 4);
  }

  public static String label(double value, int digits) {
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    return value == 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e6)
        ? rounded.toPlainString().replace('-', '−')
        : scientific(rounded);
  }
}
