package org.ecosweep.internal.design;

import java.util.List;
import java.util.stream.LongStream;

/**
 * A grid, and after its points those of each level of refinement. They lie on a grid that is finer
 * by a power of two, and are known by their numbers in that one. Levels are added between runs of
 * points.
 */
public final class Refined implements Design {
  private final Grid coarse;
  private final Grid fine;
  private final int depth;

  /** For each level from 1, in ascending order. */
  private volatile List<long[]> levels = List.of();

  /**
   * Makes the design, with no level yet.
   *
   * @throws ArithmeticException if the finest grid's points cannot be numbered in 64 bits
   */
  public Refined(Grid coarse, int depth) {
    this.coarse = coarse;
    this.fine = coarse.finer(1L << depth);
    this.depth = depth;
  }

  public int depth() {
    return depth;
  }

  public List<long[]> levels() {
    return levels;
  }

  /** Takes levels that continue those it has. */
  public synchronized void extendTo(List<long[]> more) {
    levels = more.size() > levels.size() ? List.copyOf(more) : levels;
  }

  /** The sizes of the finest grid's axes. */
  public long[] sizes() {
    return fine.axisSizes();
  }

  /** The numbers in the finest grid of the coarse one's points, in ascending order. */
  public long[] coarseNumbers() {
    long[] coarseSizes = coarse.axisSizes();
    long[] fineSizes = sizes();
    return LongStream.range(0, coarse.size())
        .map(
            point -> {
              long rest = point;
              long number = 0;
              long stride = 1;
              for (int axis = coarseSizes.length - 1; axis >= 0; axis--) {
                number += ((rest % coarseSizes[axis]) << depth) * stride;
                rest /= coarseSizes[axis];
                stride *= fineSizes[axis];
              }
              return number + rest * stride;
            })
        .toArray();
  }

  public int level(long point) {
    int level = 0;
    for (long rest = point - coarse.size(); rest >= 0; level++) {
      rest -= levels.get(level).length;
    }
    return level;
  }

  @Override
  public List<String> names() {
    return coarse.names();
  }

  @Override
  public long size() {
    return coarse.size() + levels.stream().mapToLong(level -> level.length).sum();
  }

  @Override
  public void values(long point, double[] into, int at) {
    long rest = point - coarse.size();
    if (rest < 0) {
      coarse.values(point, into, at);
      return;
    }
    int level = 0;
    for (; rest >= levels.get(level).length; level++) {
      rest -= levels.get(level).length;
    }
    fine.values(levels.get(level)[(int) rest], into, at);
  }
}
