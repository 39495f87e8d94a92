package org.ecosweep.internal.kernel;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * Runs SIMD loops on a spare block until the JIT has compiled them, and only then puts them to
 * work: until then they box every vector and are far slower than scalar code. A loop is compiled
 * when it stops allocating.
 */
final class WarmUp {
  /** A little more than the JIT needs to see before it queues a method. */
  private static final int CALLS_UNTIL_QUEUED = 2400;

  private static final int CALLS_A_TURN = 40;
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(20);

  private WarmUp() {}

  /** Returns whether all loops were put to work. */
  static boolean run(Map<Loop, List<Pass>> loops, Layout layout, BooleanSupplier wanted) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double[] block = layout.newBlock();
    Arrays.fill(block, 1);
    Map<Loop, List<Pass>> cold = new LinkedHashMap<>(loops);
    long deadline = System.nanoTime() + PATIENCE_NANOS;
    for (int calls = 0; !cold.isEmpty() && System.nanoTime() < deadline; calls += CALLS_A_TURN) {
      for (Map.Entry<Loop, List<Pass>> entry : List.copyOf(cold.entrySet())) {
        if (!wanted.getAsBoolean()) {
          return false;
        }
        Loop loop = entry.getKey();
        List<Pass> passes = entry.getValue();
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int call = 0; call < CALLS_A_TURN; call++) {
          passes.get(call % passes.size()).run(loop, block, 0, Layout.LANES);
        }
        if (threads.getCurrentThreadAllocatedBytes() == before) {
          passes.forEach(pass -> pass.widen(loop));
          cold.remove(loop);
          deadline = System.nanoTime() + PATIENCE_NANOS;
        }
      }
      if (calls > CALLS_UNTIL_QUEUED) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10L * cold.size()));
      }
    }
    return cold.isEmpty();
  }
}
