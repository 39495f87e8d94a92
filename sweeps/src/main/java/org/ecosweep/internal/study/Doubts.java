package org.ecosweep.internal.study;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What a thread has had to guess while it read a study's files. The user is told of each. */
final class Doubts {
  private static final ThreadLocal<Set<String>> RAISED =
      ThreadLocal.withInitial(LinkedHashSet::new);

  private Doubts() {}

  static void raise(String doubt) {
    RAISED.get().add(doubt);
  }

  static List<String> drain() {
    List<String> doubts = List.copyOf(RAISED.get());
    RAISED.remove();
    return doubts;
  }
}
