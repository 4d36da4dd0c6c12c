package dev.tagwire.internal.emit;

import static dev.tagwire.internal.emit.RuntimeMethods.CHECK_ABSENT_NON_NULL;
import static dev.tagwire.internal.emit.RuntimeMethods.CHECK_BIT_IF_NULL;
import static dev.tagwire.internal.emit.RuntimeMethods.CHECK_NULL_IF_EMPTY;
import static dev.tagwire.internal.emit.RuntimeMethods.FAILURE_THROWN_BY;

import dev.tagwire.internal.code.Code;
import dev.tagwire.internal.code.Expr;
import dev.tagwire.internal.code.Variable;
import dev.tagwire.internal.model.Construction;
import dev.tagwire.internal.model.KotlinRules;
import dev.tagwire.internal.model.KotlinTypes;
import dev.tagwire.internal.model.Member;
import dev.tagwire.internal.model.Shape;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import net.bytebuddy.jar.asm.Opcodes;

/**
 * Emits what a Kotlin class demands of its decoder: no null, default arguments, and {@code init}
 * blocks.
 */
final class KotlinCode {
  private KotlinCode() {}

  /**
   * {@code if (value == null) value = "";} and {@code Email.constructor-impl(value);}
   *
   * @param finish gets the steps that run after the last tag
   * @return the member's value after those steps
   */
  static Expr complete(
      EmitContext context,
      DecoderVariables state,
      Member member,
      Expr value,
      List<Consumer<ReadMethod>> finish) {
    KotlinRules rules = member.kotlin();
    Expr result = value;
    if (rules.whenAbsent() == KotlinRules.WhenAbsent.ZERO) {
      Variable filled = state.variable(Object.class);
      finish.add(
          in -> {
            in.code.set(filled, value);
            in.code.when(
                filled.get().isNull(), () -> in.at(member.step(), () -> fill(in, member, filled)));
          });
      result = filled.get();
    } else if (rules.whenAbsent() == KotlinRules.WhenAbsent.NULL) {
      Variable emptied = state.variable(Object.class);
      finish.add(in -> in.code.set(emptied, CHECK_NULL_IF_EMPTY.call(value)));
      result = emptied.get();
    }
    Expr checked = result;
    if (!rules.checkers().isEmpty()) {
      finish.add(
          in -> {
            Runnable check =
                () ->
                    in.at(
                        member.step(),
                        () -> check(context.access, in.code, rules.checkers(), checked));
            if (checked.type().isPrimitive() || rules.checksNull()) {
              check.run();
            } else {
              in.code.when(checked.isNotNull(), check);
            }
          });
    }
    return result;
  }

  private static void fill(ReadMethod in, Member member, Variable filled) {
    ValueCode value =
        member.shape() instanceof Shape.Single single
            ? new ValueCode(in.context, single.value())
            : null;
    if (value != null && KotlinRules.isJsonMap(member)) {
      in.code.set(filled, value.toJava(in.message(value, Expr.zero(long.class), Expr.NULL)));
    } else if (value != null && value.value.hasZero()) {
      in.code.set(
          filled, value.toJava(value.rawConstant(Objects.requireNonNull(value.value.zero()))));
    } else {
      in.code.raise(CHECK_ABSENT_NON_NULL.call(in.pos.get()));
    }
  }

  static void check(MemberAccess access, Code code, List<Method> checkers, Expr content) {
    for (Method checker : checkers) {
      Expr who = Expr.literal("the constructor of " + checker.getDeclaringClass().getSimpleName());
      // The content goes into a local, since a long on the stack could not simply be dropped.
      code.guard(
          thrown -> FAILURE_THROWN_BY.call(thrown, who),
          () -> code.let(access.call(checker, content)));
    }
  }

  /** Returns the arguments for the constructor that fills in default arguments. */
  static Expr[] withMasks(
      MemberAccess access,
      Construction construction,
      Construction.DefaultArguments defaults,
      Expr[] arguments) {
    Class<?>[] declared = Objects.requireNonNull(construction.creator()).getParameterTypes();
    Class<?>[] types = defaults.twin().getParameterTypes();
    Expr[] all = Arrays.copyOf(arguments, types.length);
    for (int i = declared.length; i < types.length; i++) {
      all[i] = Expr.zero(types[i]);
    }
    for (int i = 0; i < declared.length; i++) {
      if (types[i] != declared[i]) {
        all[i] = access.call(KotlinTypes.boxer(types[i]), arguments[i]);
      }
      if (defaults.parameters().contains(i)) {
        Expr bit = Expr.of(1 << (i % Integer.SIZE));
        int mask = declared.length + i / Integer.SIZE;
        boolean hasMember = construction.arguments().get(i) != Construction.ZERO;
        all[mask] =
            all[mask].apply(
                int.class,
                Opcodes.IOR,
                hasMember ? CHECK_BIT_IF_NULL.call(arguments[i], bit) : bit);
      }
    }
    return all;
  }
}
