package org.ecosweep.internal.analysis;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** What an analysis has to tell of its points, and of how many. Threads share it. */
public final class Notes {
  private final Map<String, AtomicLong> counts = new ConcurrentHashMap<>();

  /** Counts one more point of which this is true. */
  public void add(String note) {
    counts.computeIfAbsent(note, key -> new AtomicLong()).incrementAndGet();
  }

  public List<String> lines() {
    return new TreeMap<>(counts)
        .entrySet().stream()
            .map(
                note ->
                    String.format(
                        Locale.ROOT,
                        "at %,d point%s, %s",
                        note.getValue().get(),
                        note.getValue().get() == 1 ? "" : "s",
                        note.getKey()))
            .toList();
  }
}
