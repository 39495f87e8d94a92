package org.ecosweep.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The Cartesian product of axes, the last one fastest. Without axes it is one point. */
public final class Grid implements Design {
  private final List<String> names;
  private final Axis[] axes;
  private final long[] sizes;
  private final long size;

  /**
   * Makes the grid.
   *
   * @throws ArithmeticException if its points cannot be numbered in 64 bits
   */
  public Grid(List<String> names, List<Axis> axes) {
    this.names = List.copyOf(names);
    this.axes = axes.toArray(Axis[]::new);
    this.sizes = axes.stream().mapToLong(Axis::size).toArray();
    this.size = Arrays.stream(sizes).reduce(1, Math::multiplyExact);
  }

  public Axis axis(int index) {
    return axes[index];
  }

  public Grid without(int index) {
    List<String> otherNames = new ArrayList<>(names);
    List<Axis> otherAxes = new ArrayList<>(List.of(axes));
    otherNames.remove(index);
    otherAxes.remove(index);
    return new Grid(otherNames, otherAxes);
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
  public void values(long point, double[] into) {
    long rest = point;
    for (int i = axes.length - 1; i >= 0; i--) {
      long outer = i == 0 ? 0 : rest / sizes[i];
      into[i] = axes[i].value(rest - outer * sizes[i]);
      rest = outer;
    }
  }
}
