package org.ecosweep.internal.graph;

import java.util.List;

/**
 * Replaces functions by basic operations. The JDK's own exp, log and sin give other bits once they
 * are compiled, and other bits again in vectors.
 */
public final class Lowering {
  private Lowering() {}

  public static Rewriter rewriter() {
    return new Rewriter(Lowering::lower);
  }

  private static Node lower(Node node, List<Node> operands) {
    if (!node.op().isFunction() || node.op().isNonlocal()) {
      return Rewriter.rebuild(node, operands);
    }
    Node x = operands.get(0);
    return switch (node.op()) {
      case IS_NAN -> x.apply(Op.NOT_EQUAL, x);
      case FLOOR -> Floats.floor(x);
      case EXP -> Exponentials.exp(x);
      case EXPM1 -> Exponentials.expMinusOne(x);
      case LOG -> Exponentials.log(x);
      case POW -> Exponentials.pow(x, operands.get(1));
      case SINH -> Exponentials.sinh(x);
      case TANH -> Exponentials.tanh(x);
      case SIN -> Trigonometry.sin(x);
      case COS -> Trigonometry.cos(x);
      case TAN -> Trigonometry.tan(x);
      case ATAN -> Trigonometry.atan(x);
      default -> throw new IllegalStateException("no expansion of " + node.op());
    };
  }
}
