package dev.tagwire.internal.code;

import java.lang.invoke.MethodType;
import java.util.function.Consumer;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;

/** A class while it is being written. */
public final class ClassFile {
  private final String name;
  private final String parent;
  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);

  /** Starts a public, final class with a binary name. */
  public ClassFile(String className, Class<?> parent, Class<?>... interfaces) {
    this.name = className.replace('.', '/');
    this.parent = Expr.internalName(parent);
    String[] names = new String[interfaces.length];
    for (int i = 0; i < names.length; i++) {
      names[i] = Expr.internalName(interfaces[i]);
    }
    // A fixed version, so that a newer JDK needs no newer ByteBuddy.
    int access = Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL | Opcodes.ACC_SUPER | Opcodes.ACC_SYNTHETIC;
    writer.visit(Opcodes.V17, access, name, null, this.parent, names);
  }

  public String internalName() {
    return name;
  }

  /** Adds a private field. An instance field is read and set on {@code this}. */
  public Variable field(int access, String field, Class<?> type) {
    writer
        .visitField(Opcodes.ACC_PRIVATE | access, field, type.descriptorString(), null, null)
        .visitEnd();
    if ((access & Opcodes.ACC_STATIC) != 0) {
      return new Variable(
          new Expr(type, instruction(Opcodes.GETSTATIC, field, type)),
          value -> value.then(void.class, instruction(Opcodes.PUTSTATIC, field, type)));
    }
    Expr self = Expr.self(Object.class);
    return new Variable(
        self.then(type, instruction(Opcodes.GETFIELD, field, type)),
        value ->
            self.then(type, value.code())
                .then(void.class, instruction(Opcodes.PUTFIELD, field, type)));
  }

  private Consumer<MethodVisitor> instruction(int opcode, String field, Class<?> type) {
    return out -> out.visitFieldInsn(opcode, name, field, type.descriptorString());
  }

  /** Adds a method, and returns its size in bytes. */
  public int method(int access, String method, MethodType type, Consumer<Code> body) {
    MethodVisitor out =
        writer.visitMethod(access, method, type.toMethodDescriptorString(), null, null);
    Code code = new Code(out, type, (access & Opcodes.ACC_STATIC) != 0 ? null : name);
    body.accept(code);
    return code.finish();
  }

  /** Returns the call of the superclass's constructor that takes the types of these arguments. */
  public Expr callParent(Expr... arguments) {
    return initialize(Expr.self(Object.class), parent, arguments);
  }

  /**
   * Returns a new instance of a generated class. There is no {@code Class} for that, so it is typed
   * as {@code known}.
   */
  public static Expr newInstance(String className, Class<?> known, Expr... arguments) {
    String owner = className.replace('.', '/');
    Expr blank =
        new Expr(
            known,
            out -> {
              out.visitTypeInsn(Opcodes.NEW, owner);
              out.visitInsn(Opcodes.DUP);
            });
    return initialize(blank, owner, arguments).typed(known);
  }

  private static Expr initialize(Expr object, String owner, Expr... arguments) {
    Class<?>[] parameters = new Class<?>[arguments.length];
    for (int i = 0; i < parameters.length; i++) {
      parameters[i] = arguments[i].type();
    }
    MethodType type = MethodType.methodType(void.class, parameters);
    return object.then(
        void.class,
        out -> {
          Expr.push(out, type, arguments);
          out.visitMethodInsn(
              Opcodes.INVOKESPECIAL, owner, "<init>", type.toMethodDescriptorString(), false);
        });
  }

  public void joinNest(Class<?> host) {
    writer.visitNestHost(Expr.internalName(host));
  }

  public byte[] toBytes() {
    writer.visitEnd();
    return writer.toByteArray();
  }
}
