package org.ecosweep.internal.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws marks in the units of a panel's axes. */
public final class Pen {
  private static final int MOST_CIRCLES = 5000;
  private static final int GRAIN = 3;
  private static final double FAR = 1e4;

  private final Canvas canvas;
  private final Scale across;
  private final Scale up;
  private final double left;
  private final double top;
  private final BitSet inked = new BitSet();

  Pen(Canvas canvas, Scale across, Scale up, double left, double top) {
    this.canvas = canvas;
    this.across = across;
    this.up = up;
    this.left = left;
    this.top = top;
  }

  private double x(double value) {
    return left + Math.max(-FAR, Math.min(FAR, Panel.WIDTH * across.share(value)));
  }

  private double y(double value) {
    return top + Math.max(-FAR, Math.min(FAR, Panel.HEIGHT * (1 - up.share(value))));
  }

  /** The stretches between gaps, as x and y in turn. */
  private List<double[]> stretches(Series series) {
    List<double[]> stretches = new ArrayList<>();
    double[] places = new double[2 * series.size()];
    int count = 0;
    for (int i = 0; i <= series.size(); i++) {
      if (i < series.size() && Double.isFinite(x(series.x(i)) + y(series.y(i)))) {
        places[count++] = x(series.x(i));
        places[count++] = y(series.y(i));
      } else if (count > 0) {
        stretches.add(Arrays.copyOf(places, count));
        count = 0;
      }
    }
    return stretches;
  }

  public void line(Series series, int colour, boolean dashed) {
    for (double[] places : stretches(series)) {
      noteInk(places);
      if (places.length == 2) {
        canvas.circle(places[0], places[1], 2, colour, colour);
      } else {
        canvas.line(places, colour, series.size() > 3000 ? 0.8 : dashed ? 1.4 : 1.8, dashed);
      }
    }
  }

  /** Fills between two lines that have the same x and the same gaps. */
  public void band(Series low, Series high, int colour) {
    List<double[]> lows = stretches(low);
    List<double[]> highs = stretches(high);
    for (int k = 0; k < Math.min(lows.size(), highs.size()); k++) {
      double[] back = highs.get(k);
      canvas.polygon(
          DoubleStream.concat(
                  Arrays.stream(lows.get(k)),
                  IntStream.range(0, back.length)
                      .mapToDouble(i -> back[back.length - 2 - i + 2 * (i % 2)]))
              .toArray(),
          colour);
    }
  }

  /** Arrowheads at these shares of the line's length. */
  public void arrows(Series series, int colour, double... shares) {
    for (double[] places : stretches(series)) {
      double[] lengths = new double[places.length / 2];
      for (int i = 1; i < lengths.length; i++) {
        lengths[i] =
            lengths[i - 1]
                + Math.hypot(
                    places[2 * i] - places[2 * i - 2], places[2 * i + 1] - places[2 * i - 1]);
      }
      for (int k = 0, i = 1; k < shares.length && lengths[lengths.length - 1] > 20; k++) {
        double wanted = shares[k] * lengths[lengths.length - 1];
        while (lengths[i] < wanted) {
          i++;
        }
        double dx = (places[2 * i] - places[2 * i - 2]) / (lengths[i] - lengths[i - 1]);
        double dy = (places[2 * i + 1] - places[2 * i - 1]) / (lengths[i] - lengths[i - 1]);
        double x = places[2 * i] - dx * (lengths[i] - wanted);
        double y = places[2 * i + 1] - dy * (lengths[i] - wanted);
        canvas.polygon(
            new double[] {
              x + 6 * dx,
              y + 6 * dy,
              x - 5 * dx - 4.5 * dy,
              y - 5 * dy + 4.5 * dx,
              x - 5 * dx + 4.5 * dy,
              y - 5 * dy - 4.5 * dx
            },
            colour);
      }
    }
  }

  public void marker(double x, double y, int colour, boolean open) {
    if (Double.isFinite(x(x) + y(y))) {
      canvas.circle(x(x), y(y), 2.8, open ? Colours.WHITE : colour, colour);
    }
  }

  /** Coloured by their values. Many are painted as an image, which keeps the file small. */
  public void dots(Series series, DoubleToIntFunction colours) {
    Raster raster = new Raster(Tiles.WIDTH, series.size() > MOST_CIRCLES ? Tiles.HEIGHT : 0);
    int side = series.size() > 20_000 ? 2 : 4;
    for (int i = 0; i < series.size(); i++) {
      double x = x(series.x(i));
      double y = y(series.y(i));
      int colour = colours.applyAsInt(series.value(i));
      if (raster.height == 0 && Double.isFinite(x + y)) {
        canvas.circle(x, y, series.size() > 300 ? 1.2 : 2.5, colour, colour);
      }
      for (int k = 0; k < side * side && Double.isFinite(x + y); k++) {
        int column = (int) (2 * (x - left)) - side / 2 + k % side;
        int row = (int) (2 * (y - top)) - side / 2 + k / side;
        if (column >= 0 && column < raster.width && row >= 0 && row < raster.height) {
          raster.pixels[row * raster.width + column] = colour;
        }
      }
    }
    if (raster.height > 0) {
      canvas.image(raster, left, top, Panel.WIDTH, Panel.HEIGHT);
    }
  }

  void tiles(Tiles tiles, DoubleToIntFunction colours) {
    Raster raster = new Raster(Tiles.WIDTH, Tiles.HEIGHT);
    double high = y(tiles.up().high());
    double low = y(tiles.up().low());
    for (int row = 0; row < Tiles.HEIGHT; row++) {
      int from = (high < low ? row : Tiles.HEIGHT - 1 - row) * Tiles.WIDTH;
      for (int i = from, to = row * Tiles.WIDTH; i < from + Tiles.WIDTH; i++, to++) {
        double value = tiles.values[i];
        raster.pixels[to] =
            i > from && value == tiles.values[i - 1]
                ? raster.pixels[to - 1]
                : Double.isInfinite(value) ? 0 : colours.applyAsInt(value);
      }
    }
    double x = x(tiles.across().low());
    canvas.image(
        raster, x, Math.min(high, low), x(tiles.across().high()) - x, Math.abs(low - high));
  }

  /** An infinite end is the panel's own. */
  public void box(double fromX, double toX, double fromY, double toY, int colour) {
    double x = x(Math.max(fromX, across.low()));
    double y = y(Math.min(toY, up.high()));
    canvas.rectangle(
        x, y, x(Math.min(toX, across.high())) - x, y(Math.max(fromY, up.low())) - y, colour);
  }

  /** A thin line at y = 0. */
  public void zero() {
    if (up.low() < 0 && up.high() > 0) {
      canvas.line(new double[] {left, y(0), left + Panel.WIDTH, y(0)}, Colours.GUIDE, 0.7, false);
    }
  }

  /** Above a place. */
  public void caption(double x, double y, String text) {
    canvas.text(text, x(x), y(y) - 5, 12, Canvas.Anchor.MIDDLE, false, Colours.INK);
  }

  /** Marks a place, and names it on the side where the least is drawn. */
  public void label(double x, double y, String text) {
    if (!Double.isFinite(x(x) + y(y))) {
      return;
    }
    canvas.circle(x(x), y(y), 3.8, Colours.of(3, 4, false), Colours.WHITE);
    double width = Canvas.widthOf(text, 12);
    double[] best =
        Stream.of(4, -7, 16, -20, 29)
            .flatMap(
                down ->
                    Stream.of(
                        new double[] {x(x) + 8, y(y) + down},
                        new double[] {x(x) - 8 - width, y(y) + down}))
            .min(Comparator.comparingInt(corner -> inkUnder(corner[0], corner[1], width)))
            .orElseThrow();
    canvas.text(
        text,
        best[0] < x(x) ? best[0] + width : best[0],
        best[1],
        12,
        best[0] < x(x) ? Canvas.Anchor.END : Canvas.Anchor.START,
        false,
        Colours.INK);
    for (int row = -9; row <= 0; row += GRAIN) {
      noteInk(new double[] {best[0], best[1] + row, best[0] + width, best[1] + row});
    }
  }

  private void noteInk(double[] places) {
    for (int i = 2; i < places.length; i += 2) {
      double steps =
          Math.min(
              Panel.WIDTH,
              1 + Math.hypot(places[i] - places[i - 2], places[i + 1] - places[i - 1]));
      for (int k = 0; k <= steps; k++) {
        int cell =
            cell(
                places[i - 2] + (places[i] - places[i - 2]) * k / steps,
                places[i - 1] + (places[i + 1] - places[i - 1]) * k / steps);
        inked.set(Math.max(0, cell));
      }
    }
  }

  /** -1 outside the panel. */
  private int cell(double x, double y) {
    boolean inside = x >= left && x < left + Panel.WIDTH && y >= top && y < top + Panel.HEIGHT;
    return inside ? Panel.WIDTH * (int) ((y - top) / GRAIN) + (int) ((x - left) / GRAIN) : -1;
  }

  private int inkUnder(double start, double baseline, double width) {
    int ink = 0;
    for (int x = 0; x <= width; x += GRAIN) {
      for (int y = -10; y <= 2; y += GRAIN) {
        int cell = cell(start + x, baseline + y);
        ink += cell < 0 ? 10 : inked.get(cell) ? 1 : 0;
      }
    }
    return ink;
  }
}
