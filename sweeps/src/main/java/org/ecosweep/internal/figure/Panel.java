package org.ecosweep.internal.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleToIntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A pair of axes with marks, and a legend or a bar of colours beside it. */
public final class Panel {
  static final int WIDTH = 380;
  static final int HEIGHT = 300;
  static final int BELOW = 48;

  private static final double TICKS = 12.5;
  private static final double TITLES = 14;
  private static final int LINE = 19;
  private static final int MOST_KEYS = 15;
  private static final int LONGEST_NAME = 44;

  /** How an entry of the legend is shown. */
  public enum Symbol {
    NONE,
    LINE,
    DASHES,
    DOT,
    RING,
    PATCH
  }

  private record Key(String label, Symbol symbol, int colour) {}

  private Scale across;
  private Scale up;
  private final List<Consumer<Pen>> layers = new ArrayList<>();
  private final List<Key> keys = new ArrayList<>();
  private @Nullable Shading bar;
  private boolean hasTiles;

  public Panel(Scale across, Scale up) {
    this.across = across;
    this.up = up;
  }

  public Panel draw(Consumer<Pen> layer) {
    layers.add(layer);
    return this;
  }

  public Panel key(String label, Symbol symbol, int colour) {
    Key key =
        new Key(
            keys.size() == MOST_KEYS - 1 ? "…" : shortened(label),
            keys.size() == MOST_KEYS - 1 ? Symbol.NONE : symbol,
            colour);
    if (keys.size() < MOST_KEYS && !keys.contains(key)) {
      keys.add(key);
    }
    return this;
  }

  /** Marks are placed only when they are painted, so the axes can still change. */
  public void change(UnaryOperator<Scale> x, UnaryOperator<Scale> y) {
    across = x.apply(across);
    up = y.apply(up);
  }

  public boolean hasTiles() {
    return hasTiles;
  }

  public Panel tiles(Tiles tiles, DoubleToIntFunction colours) {
    hasTiles = true;
    return draw(pen -> pen.tiles(tiles, colours));
  }

  public Panel bar(Shading shading) {
    bar = shading;
    return this;
  }

  private static String shortened(String name) {
    return name.length() <= LONGEST_NAME ? name : name.substring(0, LONGEST_NAME - 1) + "…";
  }

  private static double widest(Scale scale) {
    return scale.ticks().stream()
        .mapToDouble(tick -> Canvas.widthOf(tick.label(), TICKS))
        .max()
        .orElse(0);
  }

  private double leftMargin() {
    return 36 + widest(up);
  }

  private double barWidth() {
    return bar == null ? 0 : 56 + widest(bar.scale());
  }

  double width() {
    return leftMargin()
        + WIDTH
        + Math.max(
            24,
            barWidth()
                + keys.stream()
                    .mapToDouble(key -> 50 + Canvas.widthOf(key.label(), TICKS))
                    .max()
                    .orElse(8));
  }

  void paint(Canvas canvas, double start, double top) {
    double left = start + leftMargin();
    double bottom = top + HEIGHT;
    Pen pen = new Pen(canvas, across, up, left, top);
    canvas.within(left, top, WIDTH, HEIGHT, () -> layers.forEach(layer -> layer.accept(pen)));
    frame(canvas, left, top, WIDTH);
    double free = Double.NEGATIVE_INFINITY;
    for (Scale.Tick tick :
        across.ticks().stream().sorted(Comparator.comparingDouble(Scale.Tick::value)).toList()) {
      double x = left + WIDTH * across.share(tick.value());
      double half = Canvas.widthOf(tick.label(), TICKS) / 2;
      canvas.line(
          new double[] {x, bottom, x, bottom + (half == 0 ? 2.5 : 4.5)}, Colours.INK, 0.8, false);
      if (half > 0 && x - half > free) {
        canvas.text(tick.label(), x, bottom + 18, TICKS, Canvas.Anchor.MIDDLE, false, Colours.INK);
        free = x + half + 2;
      }
    }
    canvas.text(
        shortened(across.title()),
        left + WIDTH / 2.0,
        bottom + 38,
        TITLES,
        Canvas.Anchor.MIDDLE,
        false,
        Colours.INK);
    upright(canvas, up, left, top, -1);
    if (bar != null) {
      paintBar(canvas, bar, left + WIDTH + 12, top);
    }
    for (int k = 0; k < keys.size(); k++) {
      paintKey(canvas, keys.get(k), left + WIDTH + 12 + barWidth(), top + 9 + k * LINE);
    }
  }

  private static void frame(Canvas canvas, double left, double top, double width) {
    canvas.line(
        new double[] {
          left,
          top,
          left + width,
          top,
          left + width,
          top + HEIGHT,
          left,
          top + HEIGHT,
          left,
          top,
          left + 1,
          top
        },
        Colours.INK,
        0.8,
        false);
  }

  /** An upright axis, with its ticks to the left of x for a side of -1. */
  private static void upright(Canvas canvas, Scale scale, double x, double top, int side) {
    for (Scale.Tick tick : scale.ticks()) {
      double y = top + HEIGHT * (1 - scale.share(tick.value()));
      canvas.line(
          new double[] {x, y, x + side * (tick.label().isEmpty() ? 2.5 : 4.5), y},
          Colours.INK,
          0.8,
          false);
      if (!tick.label().isEmpty()) {
        canvas.text(
            tick.label(),
            x + side * 7,
            y + 4.3,
            TICKS,
            side < 0 ? Canvas.Anchor.END : Canvas.Anchor.START,
            false,
            Colours.INK);
      }
    }
    canvas.text(
        shortened(scale.title()),
        x + side * (widest(scale) + 21) + 5,
        top + HEIGHT / 2.0,
        TITLES,
        Canvas.Anchor.MIDDLE,
        true,
        Colours.INK);
  }

  private static void paintBar(Canvas canvas, Shading shading, double left, double top) {
    Raster raster = new Raster(1, HEIGHT);
    Arrays.setAll(
        raster.pixels, row -> shading.applyAsInt(shading.scale().at(1 - (row + 0.5) / HEIGHT)));
    canvas.image(raster, left, top, 13, HEIGHT);
    frame(canvas, left, top, 13);
    upright(canvas, shading.scale(), left + 13, top, 1);
  }

  private static void paintKey(Canvas canvas, Key key, double x, double y) {
    switch (key.symbol()) {
      case LINE, DASHES ->
          canvas.line(
              new double[] {x, y, x + 23, y}, key.colour(), 1.8, key.symbol() == Symbol.DASHES);
      case DOT, RING ->
          canvas.circle(
              x + 11,
              y,
              3.2,
              key.symbol() == Symbol.DOT ? key.colour() : Colours.WHITE,
              key.colour());
      case PATCH -> canvas.rectangle(x + 4, y - 6.5, 19, 13, key.colour());
      case NONE -> {}
    }
    canvas.text(
        key.label(),
        x + (key.symbol() == Symbol.NONE ? 0 : 29),
        y + 4.3,
        TICKS,
        Canvas.Anchor.START,
        false,
        Colours.INK);
  }
}
