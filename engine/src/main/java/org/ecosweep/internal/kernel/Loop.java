package org.ecosweep.internal.kernel;

/**
 * A generated method: one segment of a routine, for the lanes from {@code from} up to {@code to}.
 */
public interface Loop {
  void run(double[] block, int from, int to, int[] rows, double[] constants);
}
