package org.ecosweep.internal.analysis;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.ecosweep.internal.ode.Status;

/** What an analysis has to tell of its points, and of how many. Threads share it. */
public final class Notes {
  private final Map<String, AtomicLong> counts = new ConcurrentHashMap<>();
  private final Set<String> explained = ConcurrentHashMap.newKeySet();

  /** Counts one more point of which this is true. */
  public void add(String note) {
    counts.computeIfAbsent(note, key -> new AtomicLong()).incrementAndGet();
  }

  /** Says why a point has its status, in place of the general advice on that status. */
  public void explain(Status status, String note) {
    explained.add(status.label());
    add("the status is " + status.label() + ", since " + note);
  }

  public List<String> explained() {
    return explained.stream().sorted().toList();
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
