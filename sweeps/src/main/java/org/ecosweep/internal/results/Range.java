package org.ecosweep.internal.results;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The points from the first up to the end. */
public record Range(long first, long end) implements Serializable {
  private static final Pattern PART =
      Pattern.compile("part-([0-8][0-9]{18})-([0-8][0-9]{18})\\.parquet");

  public long size() {
    return end - first;
  }

  public static long total(List<Range> ranges) {
    return ranges.stream().mapToLong(Range::size).sum();
  }

  boolean overlaps(Range other) {
    return Math.max(first, other.first) < Math.min(end, other.end);
  }

  /** Padded, so that readers that go by name see the points in order. */
  String fileName() {
    return "part-" + padded(first) + "-" + padded(end) + ".parquet";
  }

  private static String padded(long number) {
    return "0".repeat(19 - Long.toString(number).length()) + number;
  }

  static Optional<Range> ofFileName(String name) {
    Matcher matcher = PART.matcher(name);
    return matcher.matches()
        ? Optional.of(new Range(Long.parseLong(matcher.group(1)), Long.parseLong(matcher.group(2))))
        : Optional.empty();
  }

  /** What sorted ranges leave of this one. */
  public List<Range> without(List<Range> taken) {
    List<Range> gaps = new ArrayList<>();
    long next = first;
    for (Range range : taken) {
      gaps.add(new Range(next, Math.min(range.first, end)));
      next = Math.max(next, range.end);
    }
    gaps.add(new Range(next, end));
    return gaps.stream().filter(gap -> gap.size() > 0).toList();
  }
}
