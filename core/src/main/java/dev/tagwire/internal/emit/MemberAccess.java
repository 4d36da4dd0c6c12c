package dev.tagwire.internal.emit;

import static dev.tagwire.internal.emit.RuntimeMethods.CHECK_NON_NULL;
import static dev.tagwire.internal.emit.RuntimeMethods.CHECK_SAME_OBJECT;

import dev.tagwire.internal.code.Callee;
import dev.tagwire.internal.code.Code;
import dev.tagwire.internal.code.Expr;
import dev.tagwire.internal.code.Variable;
import dev.tagwire.internal.model.Access;
import dev.tagwire.internal.model.Construction;
import dev.tagwire.internal.model.Shape;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;

/**
 * Reads, sets and builds a user's objects: with plain instructions where the JVM allows them, and
 * with constant method handles elsewhere.
 */
final class MemberAccess {
  private final ClassBuilder target;
  private final CodecHost host;

  private final Map<Method, ClassBuilder.Helper> builderSteps = new HashMap<>();

  MemberAccess(ClassBuilder target, CodecHost host) {
    this.target = target;
    this.host = host;
  }

  /** The member's value. It is typed as Object where the codec cannot name its type. */
  Expr get(Access access, Expr owner) {
    if (access instanceof Access.Computed computed) {
      return call(computed.method(), owner);
    }
    if (access instanceof Access.Getter getter) {
      return call(getter.method(), owner);
    }
    if (!(access instanceof Access.Direct direct)) {
      return owner;
    }
    if (direct.loader() != null) {
      return call(direct.loader(), owner);
    }
    Field field = direct.field();
    Class<?> type = field.getType();
    if (!isDirect(field, type)) {
      return handle(field, false, MethodType.methodType(type, Object.class), owner);
    }
    return owner.as(field.getDeclaringClass()).then(type, instruction(Opcodes.GETFIELD, field));
  }

  Expr set(Access access, Expr owner, Expr value) {
    if (access instanceof Access.Getter getter) {
      Method setter = Objects.requireNonNull(getter.setter());
      Expr call = call(setter, owner, value);
      boolean mayCopy = setter.getDeclaringClass().isAssignableFrom(setter.getReturnType());
      return mayCopy ? CHECK_SAME_OBJECT.call(call, owner) : call;
    }
    Field field = ((Access.Direct) access).field();
    if (!isDirect(field, field.getType())) {
      MethodType type = MethodType.methodType(void.class, Object.class, field.getType());
      return handle(field, true, type, owner, value);
    }
    return owner
        .as(field.getDeclaringClass())
        .then(Object.class, value.as(field.getType()).code())
        .then(void.class, instruction(Opcodes.PUTFIELD, field));
  }

  /** Calls the creator with the members that it takes. */
  Expr create(Construction construction, List<Expr> members) {
    if (construction.kotlin() instanceof Construction.Singleton singleton) {
      Field field = singleton.instance();
      return isDirect(field, field.getType())
          ? Expr.staticField(field.getType(), field.getDeclaringClass(), field.getName())
          : handle(field, false, MethodType.methodType(Object.class));
    }
    Executable creator = construction.creator();
    if (creator == null) {
      return members.get(0);
    }
    Class<?>[] parameters = creator.getParameterTypes();
    Expr[] arguments = new Expr[parameters.length];
    for (int i = 0; i < arguments.length; i++) {
      int member = construction.arguments().get(i);
      arguments[i] = member == Construction.ZERO ? Expr.zero(parameters[i]) : members.get(member);
    }
    if (construction.kotlin() instanceof Construction.DefaultArguments defaults) {
      return call(defaults.twin(), KotlinCode.withMasks(this, construction, defaults, arguments));
    }
    Expr created = call(creator, arguments);
    Construction.Builder builder = construction.builder();
    if (builder != null) {
      for (int i = 0; i < members.size(); i++) {
        created = builderStep(builder.setters().get(i)).call(created, members.get(i));
      }
      created = call(builder.build(), created);
    }
    if (creator instanceof Constructor<?>) {
      return created;
    }
    return CHECK_NON_NULL.call(
        created,
        Expr.literal("the @Creator returned null"),
        Expr.literal("return an object, or throw an exception"));
  }

  /**
   * Returns a method that gives one value to a builder, and returns the builder to go on with. A
   * builder that refuses null keeps its own default for an absent value.
   */
  private ClassBuilder.Helper builderStep(Method setter) {
    ClassBuilder.Helper known = builderSteps.get(setter);
    if (known != null) {
      return known;
    }
    Class<?> parameter = setter.getParameterTypes()[0];
    MethodType type =
        MethodType.methodType(
            Object.class, Object.class, parameter.isPrimitive() ? parameter : Object.class);
    ClassBuilder.Helper step =
        target.helper(
            "with",
            type,
            code -> {
              Variable builder = code.parameter(0);
              Expr value = code.parameter(1).get();
              Expr call = call(setter, builder.get(), value);
              Runnable give =
                  () -> {
                    if (setter.getReturnType().isAssignableFrom(setter.getDeclaringClass())
                        || setter.getDeclaringClass().isAssignableFrom(setter.getReturnType())) {
                      code.set(builder, call);
                    } else {
                      code.run(call);
                    }
                  };
              if (parameter.isPrimitive()) {
                give.run();
              } else {
                code.when(
                    value.isNull(),
                    () -> code.returnIfThrown(NullPointerException.class, builder.get(), give),
                    give);
              }
              code.returns(builder.get());
            });
    builderSteps.put(setter, step);
    return step;
  }

  /** Builds a class of one member. */
  Expr create(Code code, Shape.Holder holder, Expr value) {
    KotlinCode.check(this, code, holder.checkers(), value);
    Expr object = code.let(create(holder.construction(), List.of(value)));
    if (!holder.construction().setByCreator().contains(0)) {
      code.run(set(holder.access(), object, value));
    }
    return object;
  }

  Expr call(Executable executable, Expr... arguments) {
    Class<?> result =
        executable instanceof Method method
            ? method.getReturnType()
            : executable.getDeclaringClass();
    boolean direct = isDirect(executable, result);
    for (Class<?> parameter : executable.getParameterTypes()) {
      direct = direct && host.canName(parameter);
    }
    MethodType type = MethodType.methodType(result, executable.getParameterTypes());
    boolean hasReceiver =
        executable instanceof Method && !Modifier.isStatic(executable.getModifiers());
    return direct
        ? Callee.of(executable).call(arguments)
        : handle(
            executable,
            false,
            hasReceiver ? type.insertParameterTypes(0, Object.class) : type,
            arguments);
  }

  private boolean isDirect(java.lang.reflect.Member member, Class<?> type) {
    return host.canReach(member) && host.canName(type);
  }

  private Expr handle(
      java.lang.reflect.Member member, boolean setter, MethodType type, Expr... arguments) {
    Expr handle = target.constant(MethodHandle.class, new CodecClass.Handle(member, setter));
    String owner = Expr.internalName(MethodHandle.class);
    return Expr.callVirtual(handle, owner, "invokeExact", type.erase(), arguments);
  }

  private static Consumer<MethodVisitor> instruction(int opcode, Field field) {
    String owner = Expr.internalName(field.getDeclaringClass());
    return out ->
        out.visitFieldInsn(opcode, owner, field.getName(), field.getType().descriptorString());
  }
}
