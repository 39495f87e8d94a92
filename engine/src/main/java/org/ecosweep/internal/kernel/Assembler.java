package org.ecosweep.internal.kernel;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes a loop body as bytecode and loads it. Each loop is a class of its own, so the JIT cannot
 * inline several into one method that is too large. No text of the user's reaches a class.
 */
final class Assembler extends ClassLoader {
  private static final int BLOCK = 1;
  private static final int LANE = 2;
  private static final int END = 3;
  private static final int ROWS = 4;
  private static final int CONSTANTS = 5;
  private static final int BOUNDED_LANE = 6;
  private static final int FIRST_LOCAL = 7;
  private static final String PARENT = Type.getInternalName(Loop.class);

  private int loops;

  Assembler() {
    super(Loop.class.getClassLoader());
  }

  synchronized Loop assemble(String routine, Template template, int width, int vectors) {
    String name = routine + "_" + loops++ + (width == 1 ? "_scalar" : "_simd");
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL, name, null, PARENT, null);
    writeConstructor(writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null));
    writeLoop(
        writer.visitMethod(Opcodes.ACC_PUBLIC, "run", "([DII[I[D)V", null, null),
        Dialect.body(template, width, vectors),
        width * vectors);
    byte[] bytes = writer.toByteArray();
    try {
      return defineClass(name, bytes, 0, bytes.length)
          .asSubclass(Loop.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot load " + name, e);
    }
  }

  private static void writeConstructor(MethodVisitor code) {
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitMethodInsn(Opcodes.INVOKESPECIAL, PARENT, "<init>", "()V", false);
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(0, 0);
  }

  private static void writeLoop(MethodVisitor code, List<Operand.Call> body, int stride) {
    Label top = new Label();
    Label done = new Label();
    code.visitLabel(top);
    code.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
    code.visitVarInsn(Opcodes.ILOAD, LANE);
    code.visitVarInsn(Opcodes.ILOAD, END);
    code.visitJumpInsn(Opcodes.IF_ICMPGE, done);
    // This also proves that lane + row cannot overflow, so the row becomes part of the address.
    code.visitVarInsn(Opcodes.ILOAD, LANE);
    code.visitIntInsn(Opcodes.SIPUSH, Layout.LANES - 1);
    code.visitInsn(Opcodes.IAND);
    code.visitVarInsn(Opcodes.ISTORE, BOUNDED_LANE);
    for (Operand.Call call : body) {
      call.arguments().forEach(argument -> push(code, argument));
      Method method = call.method();
      int opcode =
          Modifier.isStatic(method.getModifiers()) ? Opcodes.INVOKESTATIC : Opcodes.INVOKEVIRTUAL;
      code.visitMethodInsn(
          opcode,
          Type.getInternalName(method.getDeclaringClass()),
          method.getName(),
          Type.getMethodDescriptor(method),
          false);
      if (method.getReturnType() != void.class) {
        access(code, call, Opcodes.ISTORE);
      }
    }
    code.visitIincInsn(LANE, stride);
    code.visitJumpInsn(Opcodes.GOTO, top);
    code.visitLabel(done);
    code.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(0, 0);
  }

  private static void access(MethodVisitor code, Operand.Call call, int opcode) {
    code.visitVarInsn(
        Type.getReturnType(call.method()).getOpcode(opcode), FIRST_LOCAL + 2 * call.local());
  }

  private static void push(MethodVisitor code, Operand operand) {
    if (operand instanceof Operand.Call call) {
      access(code, call, Opcodes.ILOAD);
    } else if (operand instanceof Operand.Literal literal) {
      code.visitLdcInsn(literal.value());
    } else if (operand instanceof Operand.StaticField constant) {
      Field field = constant.field();
      code.visitFieldInsn(
          Opcodes.GETSTATIC,
          Type.getInternalName(field.getDeclaringClass()),
          field.getName(),
          Type.getDescriptor(field.getType()));
    } else if (operand instanceof Operand.TableConstant constant) {
      lookUp(code, CONSTANTS, constant.slot(), Opcodes.DALOAD);
    } else {
      code.visitVarInsn(Opcodes.ALOAD, BLOCK);
      code.visitVarInsn(Opcodes.ILOAD, BOUNDED_LANE);
      if (operand instanceof Operand.TableRow row) {
        lookUp(code, ROWS, row.slot(), Opcodes.IALOAD);
        code.visitInsn(Opcodes.IADD);
        code.visitLdcInsn(row.lanesOn());
      } else {
        code.visitLdcInsn(((Operand.Row) operand).offset());
      }
      code.visitInsn(Opcodes.IADD);
    }
  }

  private static void lookUp(MethodVisitor code, int table, int slot, int opcode) {
    code.visitVarInsn(Opcodes.ALOAD, table);
    code.visitIntInsn(Opcodes.SIPUSH, slot);
    code.visitInsn(opcode);
  }
}
