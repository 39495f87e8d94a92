package org.ecosweep.internal.kernel;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.function.Consumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes loops as bytecode and loads them. No text of the user's reaches a class. */
final class Assembler extends ClassLoader {
  private static final int BLOCK = 1;
  private static final int LANE = 2;
  private static final int END = 3;
  private static final int ROWS = 4;
  private static final int CONSTANTS = 5;
  private static final int BOUNDED_LANE = 6;
  private static final int FIRST_LOCAL = 7;

  /**
   * So many bytes keep the JIT from inlining several SIMD loops into one method that is too large.
   */
  private static final int TOO_LONG_TO_INLINE = 330;

  private int loops;

  Assembler() {
    super(Loop.class.getClassLoader());
  }

  synchronized Loop assemble(String routine, Template template, int width, int vectors) {
    String name = routine + "_" + loops++ + (width == 1 ? "_scalar" : "_simd");
    return define(
        name,
        Loop.class,
        "([DII[I[D)V",
        code -> {
          for (int i = 0; width > 1 && i < TOO_LONG_TO_INLINE; i++) {
            code.visitInsn(Opcodes.NOP);
          }
          writeLoop(code, Dialect.body(template, width, vectors), width * vectors);
        });
  }

  synchronized Chain chain(String routine, int length) {
    String loop = Type.getInternalName(Loop.class);
    return define(
        routine + "_" + loops++ + "_chain",
        Chain.class,
        "([DI[L" + loop + ";[[I[[D)V",
        code -> {
          // The arguments are the block, the end, and then the three arrays.
          for (int i = 0; i < length; i++) {
            lookUp(code, 3, i, Opcodes.AALOAD);
            code.visitVarInsn(Opcodes.ALOAD, BLOCK);
            code.visitInsn(Opcodes.ICONST_0);
            code.visitVarInsn(Opcodes.ILOAD, 2);
            lookUp(code, ROWS, i, Opcodes.AALOAD);
            lookUp(code, CONSTANTS, i, Opcodes.AALOAD);
            code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, loop, "run", "([DII[I[D)V", false);
          }
          code.visitInsn(Opcodes.RETURN);
          code.visitMaxs(0, 0);
        });
  }

  private <T> T define(
      String name, Class<T> type, String descriptor, Consumer<MethodVisitor> body) {
    String parent = Type.getInternalName(type);
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL, name, null, parent, null);
    MethodVisitor constructor = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, parent, "<init>", "()V", false);
    constructor.visitInsn(Opcodes.RETURN);
    constructor.visitMaxs(0, 0);
    body.accept(writer.visitMethod(Opcodes.ACC_PUBLIC, "run", descriptor, null, null));
    byte[] bytes = writer.toByteArray();
    try {
      return defineClass(name, bytes, 0, bytes.length)
          .asSubclass(type)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot load " + name, e);
    }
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
