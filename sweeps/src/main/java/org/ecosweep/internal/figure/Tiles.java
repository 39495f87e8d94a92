package org.ecosweep.internal.figure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A value for each pixel of a plot, painted from the cells of a grid in any order and number. */
public final class Tiles {
  static final int WIDTH = 2 * Panel.WIDTH;
  static final int HEIGHT = 2 * Panel.HEIGHT;

  /** An axis, and the cells about its sorted values. */
  private static final class Side {
    final Scale scale;
    final double[] values;
    final double[] edges;
    final int pixels;
    private double lastValue = Double.NaN;
    private int lastLevel;
    int from;
    int to;

    Side(String title, double[] values, boolean log, int pixels) {
      this.values = values;
      this.pixels = pixels;
      int last = values.length - 1;
      Scale tight = Scale.between(title, values[0], values[last], log);
      scale =
          last == 0
              ? tight
              : new Scale(
                  title,
                  tight.at(1.5 * tight.share(values[0]) - 0.5 * tight.share(values[1])),
                  tight.at(1.5 * tight.share(values[last]) - 0.5 * tight.share(values[last - 1])),
                  tight.log(),
                  List.of());
      edges = new double[values.length + 1];
      Arrays.setAll(
          edges,
          i -> i == 0 ? 0 : i > last ? pixels : (place(values[i - 1]) + place(values[i])) / 2);
    }

    double place(double value) {
      return pixels * scale.share(value);
    }

    /** Finds the pixels of a value's cell, which each level of refinement halves. */
    void cover(double value, int level) {
      if (value == lastValue && level == lastLevel) {
        return;
      }
      lastValue = value;
      lastLevel = level;
      int found = Arrays.binarySearch(values, value);
      int below = Math.max(0, Math.min(values.length - 2, found < 0 ? -found - 2 : found));
      if (level == 0 || values.length == 1) {
        int cell = found >= 0 ? found : below;
        from = (int) Math.round(edges[cell]);
        to = (int) Math.round(edges[cell + 1]);
      } else {
        double half = Math.scalb(place(values[below + 1]) - place(values[below]), -level - 1);
        from = value == values[0] ? 0 : (int) Math.max(0, Math.round(place(value) - half));
        to =
            value == values[values.length - 1]
                ? pixels
                : (int) Math.min(pixels, Math.round(place(value) + half));
      }
    }
  }

  private final Side across;
  private final Side up;
  private boolean keepsShape;
  private boolean downwards;

  /** Infinite where nothing has been painted, and NaN where a value is missing. */
  final double[] values = new double[WIDTH * HEIGHT];

  public Tiles(String x, double[] xs, boolean logX, String y, double[] ys, boolean logY) {
    across = new Side(x, xs, logX, WIDTH);
    up = new Side(y, ys, logY, HEIGHT);
    Arrays.fill(values, Double.POSITIVE_INFINITY);
  }

  /** Makes a unit as long across as up, for a map of space. */
  public void keepShape() {
    keepsShape = true;
  }

  /** Puts the first row on top, as in a printed matrix. */
  public void countDownwards() {
    downwards = true;
  }

  Scale across() {
    return across.scale;
  }

  Scale up() {
    return up.scale;
  }

  public Panel newPanel() {
    double stretch =
        (across.scale.high() - across.scale.low())
            / Panel.WIDTH
            / ((up.scale.high() - up.scale.low()) / Panel.HEIGHT);
    return keepsShape && stretch > 0.1 && stretch < 10
        ? new Panel(
            across.scale.widened(Math.max(1, 1 / stretch)), up.scale.widened(Math.max(1, stretch)))
        : new Panel(across.scale, downwards ? up.scale.reversed() : up.scale);
  }

  /** Finer levels must come after coarser ones. */
  public void put(double x, double y, int level, double value) {
    across.cover(x, level);
    if (across.from < across.to) {
      up.cover(y, level);
      for (int row = up.from; row < up.to; row++) {
        Arrays.fill(
            values,
            (HEIGHT - 1 - row) * WIDTH + across.from,
            (HEIGHT - 1 - row) * WIDTH + across.to,
            value);
      }
    }
  }

  /**
   * Gives each pixel without a value that of the one before it, for a result that was read in part.
   */
  public void fillGaps() {
    for (int step : new int[] {1, WIDTH, -1, -WIDTH}) {
      for (int k = 0; k < values.length; k++) {
        int i = step > 0 ? k : values.length - 1 - k;
        boolean inside =
            Math.abs(step) == 1
                ? Math.floorDiv(i - step, WIDTH) == i / WIDTH
                : i - step >= 0 && i - step < values.length;
        values[i] = inside && Double.isInfinite(values[i]) ? values[i - step] : values[i];
      }
    }
  }

  /** Each run of equal pixels once. */
  public DoubleStream painted() {
    return IntStream.range(0, values.length)
        .filter(
            i ->
                !Double.isInfinite(values[i])
                    && (i < WIDTH
                        || (Double.compare(values[i], values[i - 1]) != 0
                            && Double.compare(values[i], values[i - WIDTH]) != 0)))
        .mapToDouble(i -> values[i]);
  }
}
