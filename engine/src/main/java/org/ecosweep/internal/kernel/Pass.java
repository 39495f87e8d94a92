package org.ecosweep.internal.kernel;

/** One segment, ready to run. */
final class Pass {
  private final Template template;
  private final int[] rows;
  private final double[] constants;
  private final Loop scalar;

  /** Swapped while others run. Either loop gives the same bits, so a stale read does no harm. */
  private Loop wide;

  Pass(Template template, Segment segment, Loop scalar) {
    this.template = template;
    this.rows = segment.rows().stream().mapToInt(Layout::offset).toArray();
    this.constants = segment.constants().stream().mapToDouble(Double::doubleValue).toArray();
    this.scalar = scalar;
    this.wide = scalar;
  }

  Template template() {
    return template;
  }

  int[] rows() {
    return rows;
  }

  double[] constants() {
    return constants;
  }

  Loop loop(boolean block) {
    return block ? wide : scalar;
  }

  void widen(Loop vector) {
    wide = vector;
  }

  /** The one call site of all loops, which therefore has too many targets to be inlined. */
  void run(Loop loop, double[] block, int from, int to) {
    loop.run(block, from, to, rows, constants);
  }
}
