package org.ecosweep.internal.kernel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.ecosweep.internal.graph.ScalarOps;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes the {@link Loop} that adds many rows, each times a constant, as a matrix does. It runs
 * over the terms with the sums in registers, which written-out code is too large to do. Its rows
 * are the result, the start of the sum, and the terms.
 */
final class SumWriter {
  private static final int BLOCK = 1;
  private static final int LANE = 2;
  private static final int END = 3;
  private static final int ROWS = 4;
  private static final int CONSTANTS = 5;
  private static final int TERM = 6;
  private static final int PLACE = 7;
  private static final int FACTOR = 8;
  private static final int FIRST_SUM = 10;

  /** Enough sums side by side to hide the latency of a multiply-add. */
  static final int VECTORS = 4;

  private static final String DOUBLES = "jdk/incubator/vector/DoubleVector";
  private static final String SPECIES = "Ljdk/incubator/vector/VectorSpecies;";
  private static final String TERNARY = "Ljdk/incubator/vector/VectorOperators$Ternary;";

  private final MethodVisitor code;
  private final int width;
  private final int vectors;

  SumWriter(MethodVisitor code, int width) {
    this.code = code;
    this.width = width;
    vectors = width == 1 ? 1 : VECTORS;
  }

  void write() {
    List<Object> locals =
        new ArrayList<>(
            List.of(
                Type.getInternalName(Loop.class),
                "[D",
                Opcodes.INTEGER,
                Opcodes.INTEGER,
                "[I",
                "[D"));
    Object[] outer = locals.toArray();
    locals.addAll(List.of(Opcodes.INTEGER, Opcodes.INTEGER, Opcodes.TOP, Opcodes.TOP));
    locals.addAll(Collections.nCopies(vectors, width == 1 ? Opcodes.DOUBLE : DOUBLES));
    Label lanes = new Label();
    Label terms = new Label();
    Label done = new Label();
    mark(lanes, outer);
    code.visitVarInsn(Opcodes.ILOAD, LANE);
    code.visitVarInsn(Opcodes.ILOAD, END);
    code.visitJumpInsn(Opcodes.IF_ICMPGE, done);
    seek(() -> code.visitInsn(Opcodes.ICONST_1));
    for (int vector = 0; vector < vectors; vector++) {
      load(vector);
      access(Opcodes.ISTORE, FIRST_SUM + vector);
    }
    code.visitInsn(Opcodes.ICONST_0);
    code.visitVarInsn(Opcodes.ISTORE, TERM);
    mark(terms, locals.toArray());
    addTerm();
    code.visitIincInsn(TERM, 1);
    code.visitVarInsn(Opcodes.ILOAD, TERM);
    code.visitVarInsn(Opcodes.ALOAD, CONSTANTS);
    code.visitInsn(Opcodes.ARRAYLENGTH);
    code.visitJumpInsn(Opcodes.IF_ICMPLT, terms);
    seek(() -> code.visitInsn(Opcodes.ICONST_0));
    IntStream.range(0, vectors).forEach(this::store);
    code.visitIincInsn(LANE, width * vectors);
    code.visitJumpInsn(Opcodes.GOTO, lanes);
    mark(done, outer);
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(0, 0);
  }

  private void mark(Label label, Object[] locals) {
    code.visitLabel(label);
    code.visitFrame(Opcodes.F_FULL, locals.length, locals, 0, null);
  }

  private void access(int opcode, int local) {
    code.visitVarInsn(
        (width == 1 ? Type.DOUBLE_TYPE : Type.getObjectType(DOUBLES)).getOpcode(opcode), local);
  }

  /** Finds the present lane in the row whose slot the action pushes. */
  private void seek(Runnable slot) {
    code.visitVarInsn(Opcodes.ALOAD, ROWS);
    slot.run();
    code.visitInsn(Opcodes.IALOAD);
    code.visitVarInsn(Opcodes.ILOAD, LANE);
    code.visitInsn(Opcodes.IADD);
    code.visitLdcInsn(Sheet.MOST_VALUES - 1);
    code.visitInsn(Opcodes.IAND);
    code.visitVarInsn(Opcodes.ISTORE, PLACE);
  }

  private void address(int vector) {
    code.visitVarInsn(Opcodes.ALOAD, BLOCK);
    code.visitVarInsn(Opcodes.ILOAD, PLACE);
    code.visitLdcInsn(vector * width);
    code.visitInsn(Opcodes.IADD);
  }

  /** Calls a static method of the vectors, or for scalars does nothing. */
  private void make(String name, String parameters, Runnable arguments) {
    if (width > 1) {
      code.visitFieldInsn(Opcodes.GETSTATIC, DOUBLES, "SPECIES_" + width * Double.SIZE, SPECIES);
    }
    arguments.run();
    if (width > 1) {
      code.visitMethodInsn(
          Opcodes.INVOKESTATIC,
          DOUBLES,
          name,
          "(" + SPECIES + parameters + ")L" + DOUBLES + ";",
          false);
    }
  }

  private void load(int vector) {
    make("fromArray", "[DI", () -> address(vector));
    if (width == 1) {
      code.visitInsn(Opcodes.DALOAD);
    }
  }

  private void addTerm() {
    seek(
        () -> {
          code.visitVarInsn(Opcodes.ILOAD, TERM);
          code.visitInsn(Opcodes.ICONST_2);
          code.visitInsn(Opcodes.IADD);
        });
    make(
        "broadcast",
        "D",
        () -> {
          code.visitVarInsn(Opcodes.ALOAD, CONSTANTS);
          code.visitVarInsn(Opcodes.ILOAD, TERM);
          code.visitInsn(Opcodes.DALOAD);
        });
    access(Opcodes.ISTORE, FACTOR);
    for (int vector = 0; vector < vectors; vector++) {
      load(vector);
      if (width > 1) {
        code.visitFieldInsn(
            Opcodes.GETSTATIC, "jdk/incubator/vector/VectorOperators", "FMA", TERNARY);
      }
      access(Opcodes.ILOAD, FACTOR);
      access(Opcodes.ILOAD, FIRST_SUM + vector);
      if (width > 1) {
        code.visitMethodInsn(
            Opcodes.INVOKEVIRTUAL,
            DOUBLES,
            "lanewise",
            "(" + TERNARY + "Ljdk/incubator/vector/Vector;".repeat(2) + ")L" + DOUBLES + ";",
            false);
      } else {
        code.visitMethodInsn(
            Opcodes.INVOKESTATIC, Type.getInternalName(ScalarOps.class), "fma", "(DDD)D", false);
      }
      access(Opcodes.ISTORE, FIRST_SUM + vector);
    }
  }

  private void store(int vector) {
    if (width == 1) {
      address(vector);
      access(Opcodes.ILOAD, FIRST_SUM);
      code.visitInsn(Opcodes.DASTORE);
    } else {
      access(Opcodes.ILOAD, FIRST_SUM + vector);
      address(vector);
      code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, DOUBLES, "intoArray", "([DI)V", false);
    }
  }
}
