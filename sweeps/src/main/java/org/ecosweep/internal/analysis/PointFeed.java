package org.ecosweep.internal.analysis;

/** Hands out consecutive points. */
public interface PointFeed {
  /** The next point, or from some call on always -1. */
  long next();

  /** The points from the first up to the end. */
  static PointFeed of(long first, long end) {
    return new PointFeed() {
      private long next = first;

      @Override
      public long next() {
        return next < end ? next++ : -1;
      }
    };
  }
}
