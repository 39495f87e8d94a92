package org.ecosweep.internal.kernel;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.ecosweep.internal.graph.Node;
import org.ecosweep.internal.graph.Op;
import org.ecosweep.internal.graph.Walk;
import org.jspecify.annotations.Nullable;

/** Finds the long chains of multiply-adds with constant factors, which get a loop of their own. */
final class LongSums {
  private static final int SHORTEST = 10;

  /** The start plus each term times its factor, added in this order. */
  record Sum(Node start, List<Node> terms, List<Double> factors) {
    List<Node> reads() {
      return Stream.concat(Stream.of(start), terms.stream()).toList();
    }
  }

  private final Map<Node, Sum> sums = new HashMap<>();
  private final Set<Node> inner = new HashSet<>();

  LongSums(List<Node> roots) {
    List<Node> order = Walk.order(roots);
    if (order.stream().filter(LongSums::isLink).count() < SHORTEST * SHORTEST) {
      return;
    }
    Map<Node, Integer> uses = new HashMap<>();
    Stream.concat(roots.stream(), order.stream().flatMap(node -> node.operands().stream()))
        .forEach(node -> uses.merge(node, 1, Integer::sum));
    for (int k = order.size() - 1; k >= 0; k--) {
      Deque<Node> links = new ArrayDeque<>();
      for (Node link = order.get(k);
          isLink(link)
              && !inner.contains(link)
              && (links.isEmpty() || uses.getOrDefault(link, 0) == 1);
          link = link.operand(2)) {
        links.push(link);
      }
      if (links.size() >= SHORTEST) {
        sums.put(
            order.get(k),
            new Sum(
                links.element().operand(2),
                links.stream()
                    .map(link -> link.operand(link.operand(0).isConstant() ? 1 : 0))
                    .toList(),
                links.stream()
                    .map(link -> link.operand(link.operand(0).isConstant() ? 0 : 1).value())
                    .toList()));
        links.removeLast();
        inner.addAll(links);
      }
    }
  }

  private static boolean isLink(Node node) {
    return node.op() == Op.FMA
        && node.operand(0).isConstant() != node.operand(1).isConstant()
        && !node.operand(2).isConstant();
  }

  /** Null unless the node ends a sum. */
  @Nullable Sum endingAt(Node node) {
    return sums.get(node);
  }

  boolean isWithin(Node node) {
    return inner.contains(node);
  }
}
