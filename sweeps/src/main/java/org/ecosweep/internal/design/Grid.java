package org.ecosweep.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The Cartesian product of other designs and then of axes, the last one fastest. Without any it is
 * one point.
 */
public final class Grid implements Design {
  private final Design[] factors;
  private final Axis[] axes;
  private final long[] sizes;
  private final List<String> names;
  private final int firstAxis;
  private final long size;

  /**
   * Makes the grid.
   *
   * @throws ArithmeticException if its points cannot be numbered in 64 bits
   */
  public Grid(List<Design> factors, List<String> axisNames, List<Axis> axes) {
    this.factors = factors.toArray(Design[]::new);
    this.axes = axes.toArray(Axis[]::new);
    this.names =
        Stream.concat(
                factors.stream().flatMap(factor -> factor.names().stream()), axisNames.stream())
            .toList();
    this.firstAxis = names.size() - axes.size();
    this.sizes = axes.stream().mapToLong(Axis::size).toArray();
    this.size =
        LongStream.concat(factors.stream().mapToLong(Design::size), Arrays.stream(sizes))
            .reduce(1, Math::multiplyExact);
  }

  /** Whether the value at that place among the names comes from an axis. */
  public boolean isAxis(int index) {
    return index >= firstAxis;
  }

  public Axis axis(int index) {
    return axes[index - firstAxis];
  }

  public Grid without(int index) {
    List<String> otherNames = new ArrayList<>(names.subList(firstAxis, names.size()));
    List<Axis> otherAxes = new ArrayList<>(List.of(axes));
    otherNames.remove(index - firstAxis);
    otherAxes.remove(index - firstAxis);
    return new Grid(List.of(factors), otherNames, otherAxes);
  }

  long[] axisSizes() {
    return sizes.clone();
  }

  Grid finer(long parts) {
    return new Grid(
        List.of(factors),
        names.subList(firstAxis, names.size()),
        Arrays.stream(axes).map(axis -> axis.finer(parts)).toList());
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public void values(long point, double[] into, int at) {
    long rest = point;
    for (int i = axes.length - 1; i >= 0; i--) {
      long outer = i == 0 && factors.length == 0 ? 0 : rest / sizes[i];
      into[at + firstAxis + i] = axes[i].value(rest - outer * sizes[i]);
      rest = outer;
    }
    for (int i = factors.length - 1, place = firstAxis; i >= 0; i--) {
      place -= factors[i].names().size();
      factors[i].values(rest % factors[i].size(), into, at + place);
      rest /= factors[i].size();
    }
  }
}
