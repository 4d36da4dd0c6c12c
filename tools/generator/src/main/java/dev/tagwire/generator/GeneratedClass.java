package dev.tagwire.generator;

import static dev.tagwire.generator.PrebuiltMethods.CLASS_FOR_NAME;
import static dev.tagwire.generator.PrebuiltMethods.CLASS_LOADER;
import static dev.tagwire.generator.PrebuiltMethods.STRING_CONCAT;

import dev.tagwire.internal.code.ClassFile;
import dev.tagwire.internal.code.Code;
import dev.tagwire.internal.code.Expr;
import java.lang.invoke.MethodType;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.Opcodes;

/**
 * A prebuilt class while it is being written. Its set-up code lives in small static methods, so
 * that no table is too large for one method. All of those take the same parameters, the
 * <em>context</em>.
 */
final class GeneratedClass {
  private static final int ELEMENTS_IN_A_METHOD = 500;

  /** A string constant holds 65,535 bytes, and a char takes up to three. */
  private static final int CHARS_IN_A_CONSTANT = 20_000;

  final ClassFile file;
  private final Visibility visibility;
  private final LookedUp lookedUp;
  private final List<Class<?>> context;
  private int parts;

  GeneratedClass(ClassFile file, Visibility visibility, LookedUp lookedUp, Class<?>... context) {
    this.file = file;
    this.visibility = visibility;
    this.lookedUp = lookedUp;
    this.context = List.of(context);
  }

  /** Returns a parameter of the context, for use inside a {@link #part}. */
  Expr context(Class<?> type) {
    return new Expr(type, out -> out.visitVarInsn(Opcodes.ALOAD, context.indexOf(type)));
  }

  /**
   * Moves an expression into a method of its own, and returns the call from another such method.
   */
  Expr part(Expr value) {
    return call(value, context.stream().map(this::context).toArray(Expr[]::new));
  }

  /** Moves an expression into a method of its own, and returns the call with that context. */
  Expr call(Expr value, Expr... arguments) {
    MethodType type = MethodType.methodType(value.type(), context);
    return addPart(
        type,
        code -> {
          if (value.type() == void.class) {
            code.run(value);
          } else {
            code.returns(value);
          }
        },
        arguments);
  }

  private Expr addPart(MethodType type, Consumer<Code> body, Expr... arguments) {
    String name = "part" + parts++;
    file.method(Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC, name, type, body);
    return new Expr(
        type.returnType(),
        out -> {
          for (Expr argument : arguments) {
            argument.push(out);
          }
          out.visitMethodInsn(
              Opcodes.INVOKESTATIC,
              file.internalName(),
              name,
              type.toMethodDescriptorString(),
              false);
        });
  }

  /**
   * Overrides a method whose first parameter chooses one of {@code cases}. {@code arguments} gives
   * their context.
   */
  void overrideWithSwitch(
      String name, MethodType type, List<Expr> cases, Function<Code, Expr[]> arguments) {
    file.method(
        Opcodes.ACC_PUBLIC,
        name,
        type,
        code -> {
          Label end = new Label();
          SortedMap<Integer, Label> labels = new TreeMap<>();
          for (int i = 0; i < cases.size(); i++) {
            labels.put(i, new Label());
          }
          code.select(code.parameter(0).get(), labels, end);
          labels.forEach(
              (index, label) -> {
                code.mark(label);
                Expr result = call(cases.get(index), arguments.apply(code));
                if (type.returnType() == void.class) {
                  code.run(result);
                  code.jump(end);
                } else {
                  code.returns(result);
                }
              });
          code.mark(end);
          if (type.returnType() != void.class) {
            code.returns(Expr.NULL);
          }
        });
  }

  /** Returns statements and a last expression as one expression. */
  static Expr sequence(List<Expr> steps) {
    Class<?> type = steps.isEmpty() ? void.class : steps.get(steps.size() - 1).type();
    return new Expr(type, out -> steps.forEach(step -> step.push(out)));
  }

  Expr array(Class<?> component, List<Expr> elements) {
    Expr length = Expr.of(elements.size());
    Expr array =
        component.isPrimitive()
            ? Expr.newPrimitiveArray(component, length)
            : length.then(
                component.arrayType(),
                out -> out.visitTypeInsn(Opcodes.ANEWARRAY, Expr.internalName(component)));
    if (elements.size() <= ELEMENTS_IN_A_METHOD) {
      return filled(array, elements, 0);
    }
    MethodType type =
        MethodType.methodType(array.type(), context).appendParameterTypes(array.type());
    for (int from = 0; from < elements.size(); from += ELEMENTS_IN_A_METHOD) {
      int first = from;
      Expr[] arguments =
          Stream.concat(context.stream().map(this::context), Stream.of(array)).toArray(Expr[]::new);
      array =
          addPart(
              type,
              code -> code.returns(filled(code.parameter(context.size()).get(), elements, first)),
              arguments);
    }
    return array;
  }

  private static Expr filled(Expr array, List<Expr> elements, int from) {
    Expr copy = new Expr(array.type(), out -> out.visitInsn(Opcodes.DUP));
    return array.then(
        array.type(),
        out -> {
          for (int i = from; i < Math.min(elements.size(), from + ELEMENTS_IN_A_METHOD); i++) {
            copy.setElement(Expr.of(i), elements.get(i)).push(out);
          }
        });
  }

  Expr ints(Collection<Integer> values) {
    return array(int.class, values.stream().map(Expr::of).toList());
  }

  Expr strings(Collection<String> values) {
    return array(String.class, values.stream().map(GeneratedClass::text).toList());
  }

  Expr classes(List<Class<?>> types) {
    return array(Class.class, types.stream().map(this::classOf).toList());
  }

  static Expr text(String text) {
    return text.length() <= CHARS_IN_A_CONSTANT
        ? Expr.literal(text)
        : STRING_CONCAT.call(
            text(text.substring(0, CHARS_IN_A_CONSTANT)),
            text(text.substring(CHARS_IN_A_CONSTANT)));
  }

  static Expr enumConstant(Enum<?> constant) {
    return Expr.staticField(
        constant.getDeclaringClass(), constant.getDeclaringClass(), constant.name());
  }

  /** Returns a class literal, or a look-up by name where the JVM would refuse that literal. */
  Expr classOf(Class<?> type) {
    if (visibility.canName(type)) {
      return Expr.classLiteral(type);
    }
    lookedUp.addClass(type);
    Expr own =
        new Expr(
            Class.class,
            out -> out.visitLdcInsn(net.bytebuddy.jar.asm.Type.getObjectType(file.internalName())));
    return CLASS_FOR_NAME.call(
        Expr.literal(type.getName()), Expr.literal(false), CLASS_LOADER.call(own));
  }
}
