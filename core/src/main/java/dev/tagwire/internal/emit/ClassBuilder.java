package dev.tagwire.internal.emit;

import static dev.tagwire.internal.emit.RuntimeMethods.CODEC_RESOLVED;
import static dev.tagwire.internal.emit.RuntimeMethods.METHOD_HANDLES_LOOKUP;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.internal.code.Code;
import dev.tagwire.internal.code.Expr;
import dev.tagwire.internal.code.Variable;
import dev.tagwire.internal.model.MessageKey;
import dev.tagwire.internal.wire.MessageCodec;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;

/** A codec's class while it is being written: its methods, its constants and its state fields. */
final class ClassBuilder {
  private static final String PARENT = Expr.internalName(MessageCodec.class);
  private static final MethodType NO_ARGUMENTS = MethodType.methodType(void.class);

  /** The codec itself. In a wide message's methods, it is the object that holds the variables. */
  private static final Expr THIS = Expr.self(MessageCodec.class);

  private final String name;
  private final CodecHost host;
  private final MessageKey key;
  private final Map<Object, Expr> constantsByValue = new HashMap<>();
  private final List<Object> constants = new ArrayList<>();
  private final List<Class<?>> constantTypes = new ArrayList<>();
  private int members;
  private int largestMethod;

  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);

  ClassBuilder(CodecHost host, MessageKey key) {
    this.name = host.className().replace('.', '/');
    this.host = host;
    this.key = key;
    // A fixed version, so that a newer JDK needs no newer ByteBuddy.
    int access = Opcodes.ACC_FINAL | Opcodes.ACC_SUPER | Opcodes.ACC_SYNTHETIC;
    writer.visit(Opcodes.V17, access, name, null, PARENT, null);
  }

  /** A static final field, which the JIT folds. */
  Expr constant(Class<?> type, Object value) {
    Expr known = constantsByValue.get(value);
    if (known != null) {
      return known;
    }
    String field = "c" + constants.size();
    int access = Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL;
    writer.visitField(access, field, type.descriptorString(), null, null).visitEnd();
    constants.add(value);
    constantTypes.add(type);
    Expr load = new Expr(type, fieldInstruction(Opcodes.GETSTATIC, field, type));
    constantsByValue.put(value, load);
    return load;
  }

  Expr constant(Object value) {
    return constant(value instanceof Adapter<?, ?> ? Adapter.class : value.getClass(), value);
  }

  Expr codec(MessageKey child) {
    return child.equals(key) ? THIS : CODEC_RESOLVED.call(constant(MessageCodec.class, child));
  }

  /** An instance field, which starts as null or zero. */
  Variable stateField(Class<?> type) {
    String field = "v" + members++;
    writer.visitField(Opcodes.ACC_PRIVATE, field, type.descriptorString(), null, null).visitEnd();
    return new Variable(
        THIS.then(type, fieldInstruction(Opcodes.GETFIELD, field, type)),
        value ->
            THIS.then(type, value.code())
                .then(void.class, fieldInstruction(Opcodes.PUTFIELD, field, type)));
  }

  private Consumer<MethodVisitor> fieldInstruction(int opcode, String field, Class<?> type) {
    return out -> out.visitFieldInsn(opcode, name, field, type.descriptorString());
  }

  /**
   * Returns a new instance of this class. A hidden class cannot be named yet, so the type is that
   * of its superclass.
   */
  Expr newInstance() {
    return new Expr(
        MessageCodec.class,
        out -> {
          out.visitTypeInsn(Opcodes.NEW, name);
          out.visitInsn(Opcodes.DUP);
          out.visitMethodInsn(Opcodes.INVOKESPECIAL, name, "<init>", "()V", false);
        });
  }

  void override(String method, MethodType type, Consumer<Code> body) {
    largestMethod = Math.max(largestMethod, define(Opcodes.ACC_PUBLIC, method, type, body));
  }

  /** Adds an instance method, and returns how to call it: the receiver, then the arguments. */
  Helper helper(String prefix, MethodType type, Consumer<Code> body) {
    String method = prefix + members++;
    int size = define(Opcodes.ACC_PRIVATE, method, type, body);
    largestMethod = Math.max(largestMethod, size);
    return new Helper(name, method, type);
  }

  /** A private method of the class. */
  record Helper(String owner, String name, MethodType type) {
    Expr call(Expr... arguments) {
      return callOn(THIS, arguments);
    }

    Expr callOn(Expr receiver, Expr... arguments) {
      return Expr.callVirtual(receiver, owner, name, type, arguments);
    }
  }

  private int define(int access, String method, MethodType type, Consumer<Code> body) {
    MethodVisitor out =
        writer.visitMethod(access, method, type.toMethodDescriptorString(), null, null);
    Code code = new Code(out, type, (access & Opcodes.ACC_STATIC) != 0 ? null : name);
    body.accept(code);
    return code.finish();
  }

  int handles() {
    return Collections.frequency(constantTypes, MethodHandle.class);
  }

  int largestMethod() {
    return largestMethod;
  }

  CodecClass build() {
    Expr callParent =
        THIS.then(
            void.class,
            out -> out.visitMethodInsn(Opcodes.INVOKESPECIAL, PARENT, "<init>", "()V", false));
    define(Opcodes.ACC_PRIVATE, "<init>", NO_ARGUMENTS, code -> code.run(callParent));
    define(Opcodes.ACC_STATIC, "<clinit>", NO_ARGUMENTS, this::loadConstants);
    Class<?> nest = host.nestHost();
    if (nest != null) {
      writer.visitNestHost(Expr.internalName(nest));
    }
    writer.visitEnd();
    return new CodecClass(writer.toByteArray(), List.copyOf(constants));
  }

  /** The one place that knows how constants reach a codec. */
  private void loadConstants(Code code) {
    Expr lookup = METHOD_HANDLES_LOOKUP.call();
    Expr data = code.let(host.classData().call(lookup));
    for (int i = 0; i < constants.size(); i++) {
      Class<?> type = constantTypes.get(i);
      Expr value = data.element(Expr.of(i)).as(type);
      code.run(value.then(void.class, fieldInstruction(Opcodes.PUTSTATIC, "c" + i, type)));
    }
    code.run(data.setElement(Expr.of(constants.size()), newInstance()));
  }
}
