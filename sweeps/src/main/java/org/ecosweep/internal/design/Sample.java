package org.ecosweep.internal.design;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Points scattered through a box. Each follows from the seed and its own number alone. */
public final class Sample implements Design {
  public enum Method {
    SOBOL,
    LHS,
    RANDOM
  }

  /** One side of the box. */
  public record Side(double from, double to, boolean logarithmic) {
    double at(double share) {
      double value =
          logarithmic
              ? from * StrictMath.exp(share * StrictMath.log(to / from))
              : Math.fma(share, to - from, from);
      return Math.max(Math.min(from, to), Math.min(Math.max(from, to), value));
    }
  }

  public static final int MOST_SOBOL_SIDES = Sobol.MOST_DIMENSIONS;
  public static final long MOST_POINTS = 1L << Sobol.BITS;

  private static final int ROUNDS = 8;

  private final List<String> names;
  private final Side[] sides;
  private final Method method;
  private final long size;
  private final long[] keys;
  private final Sobol[] sequences;

  public Sample(List<String> names, List<Side> sides, Method method, long size, long seed) {
    this.names = names;
    this.sides = sides.toArray(Side[]::new);
    this.method = method;
    this.size = size;
    keys = LongStream.range(0, sides.size()).map(side -> hash(hash(0, seed), side)).toArray();
    List<Sobol> plain = Sobol.first(method == Method.SOBOL ? keys.length : 0);
    sequences =
        IntStream.range(0, plain.size())
            .mapToObj(side -> plain.get(side).scrambled(keys[side]))
            .toArray(Sobol[]::new);
  }

  /** SplitMix64's output function, twice over, so that nearby keys and counters are unrelated. */
  static long hash(long key, long counter) {
    return mix(key ^ mix((counter + 1) * 0x9E3779B97F4A7C15L));
  }

  private static long mix(long bits) {
    long z = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }

  /** The middle of the interval that the bits stand for, which is never 0 or 1. */
  private static double share(long bits) {
    return (bits + 0.5) / MOST_POINTS;
  }

  private double random(int side, long point) {
    return share(hash(keys[side], point) >>> (Long.SIZE - Sobol.BITS));
  }

  /**
   * A Feistel network shuffles a power of four; applied until it lands in range, it shuffles any
   * count.
   */
  private long stratum(int side, long point) {
    int half = Math.max(3, (Long.SIZE - Long.numberOfLeadingZeros(size - 1) + 1) / 2);
    long mask = (1L << half) - 1;
    long value = point;
    do {
      for (int round = 1; round <= ROUNDS; round++) {
        value =
            ((value & mask) << half)
                | ((value >>> half) ^ (hash(keys[side] + round, value & mask) & mask));
      }
    } while (value >= size);
    return value;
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
    for (int side = 0; side < sides.length; side++) {
      double share =
          switch (method) {
            case SOBOL -> share(sequences[side].bits(point));
            case LHS -> (stratum(side, point) + random(side, point)) / size;
            case RANDOM -> random(side, point);
          };
      into[at + side] = sides[side].at(share);
    }
  }
}
