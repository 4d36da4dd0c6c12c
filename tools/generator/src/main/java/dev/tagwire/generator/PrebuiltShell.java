package dev.tagwire.generator;

import static dev.tagwire.generator.PrebuiltMethods.LINK_CHILD;

import dev.tagwire.internal.code.ClassFile;
import dev.tagwire.internal.code.Expr;
import dev.tagwire.internal.code.Variable;
import dev.tagwire.internal.emit.CodecShell;
import dev.tagwire.internal.model.MessageKey;
import dev.tagwire.internal.runtime.CodecMaker;
import dev.tagwire.internal.runtime.Linkage;
import dev.tagwire.internal.wire.MessageCodec;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import net.bytebuddy.jar.asm.Opcodes;

/**
 * Makes a codec an ordinary class that builds its own constants. Those that all configurations
 * share are static, so the JIT folds them. The others are in an array that each instance has. So
 * the static initializer runs no user's code and waits for no other codec, and cannot be part of a
 * deadlock.
 */
final class PrebuiltShell implements CodecShell {
  static final MethodType MAKE = MethodType.methodType(Object.class, int.class, Linkage.class);

  private final PrebuiltClassHost host;
  private final GeneratedClass target;
  private final ConstantCode constants;
  private final Variable own;
  private final List<Object> ownValues = new ArrayList<>();
  private final Map<Variable, Object> shared = new LinkedHashMap<>();
  private boolean isWide;

  PrebuiltShell(PrebuiltClassHost host) {
    this.host = host;
    ClassFile file = new ClassFile(host.className, MessageCodec.class, CodecMaker.class);
    this.target =
        new GeneratedClass(
            file, host.visibility, host.configuration.lookedUp, Linkage.class, CodecMaker.class);
    this.constants = new ConstantCode(target, host.visibility, host.configuration);
    this.own = file.field(Opcodes.ACC_FINAL, "own", Object[].class);
  }

  @Override
  public ClassFile file() {
    return target.file;
  }

  @Override
  public Expr constant(Class<?> type, Object value) {
    if (value instanceof Class<?> literal && host.canName(literal)) {
      return Expr.classLiteral(literal);
    }
    if (!ConstantCode.isShared(value)) {
      ownValues.add(value);
      return own.get().element(Expr.of(ownValues.size() - 1)).as(type);
    }
    Variable field =
        file().field(Opcodes.ACC_STATIC | Opcodes.ACC_FINAL, "c" + shared.size(), type);
    shared.put(field, value);
    return field.get();
  }

  @Override
  public Expr newInstance() {
    isWide = true;
    return ClassFile.newInstance(host.className, MessageCodec.class, own.get());
  }

  @Override
  public byte[] finish() {
    file()
        .method(
            Opcodes.ACC_STATIC,
            "<clinit>",
            MethodType.methodType(void.class),
            code ->
                shared.forEach(
                    (field, value) ->
                        code.set(field, target.call(constants.of(value), Expr.NULL, Expr.NULL))));
    List<Expr> children = new ArrayList<>();
    List<Expr> elements = new ArrayList<>();
    for (Object value : ownValues) {
      elements.add(
          target.part(
              value instanceof MessageKey child
                  ? placeholder(child, children)
                  : constants.of(value)));
    }
    Expr array = target.array(Object.class, elements);
    Expr self = Expr.self(CodecMaker.class);
    addConstructor(Opcodes.ACC_PUBLIC, Linkage.class, linkage -> target.call(array, linkage, self));
    if (isWide) {
      addConstructor(Opcodes.ACC_PRIVATE, Object[].class, UnaryOperator.identity());
    }
    target.overrideWithSwitch(
        "make", MAKE, children, code -> new Expr[] {code.parameter(1).get(), self});
    Class<?> nest = host.nestHost();
    if (nest != null) {
      file().joinNest(nest);
    }
    return file().toBytes();
  }

  private Expr placeholder(MessageKey child, List<Expr> children) {
    children.add(constants.newCodec(child).typed(Object.class));
    return LINK_CHILD.call(
        target.context(Linkage.class),
        target.context(CodecMaker.class),
        Expr.of(children.size() - 1),
        Expr.literal(host.configuration.nameOf(child)));
  }

  private void addConstructor(int access, Class<?> parameter, UnaryOperator<Expr> ownFrom) {
    file()
        .method(
            access,
            "<init>",
            MethodType.methodType(void.class, parameter),
            code -> {
              code.run(file().callParent());
              code.set(own, ownFrom.apply(code.parameter(0).get()));
            });
  }
}
