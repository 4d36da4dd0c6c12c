package dev.tagwire.internal.emit;

import dev.tagwire.internal.code.Expr;
import dev.tagwire.internal.code.Variable;
import dev.tagwire.internal.model.Access;
import dev.tagwire.internal.model.KotlinRules;
import dev.tagwire.internal.model.Member;
import dev.tagwire.internal.model.Shape;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Decides where the single values of a wide message, which is one with many fields, are stored
 * during decoding. An object with a no-argument constructor is created first and receives them
 * directly, so that an absent field costs nothing.
 */
final class WideStorage {
  /** The JIT drops a reset that it compiles together with the constructor. */
  private static final int RESETS_IN_A_METHOD = 400;

  private final EmitContext context;
  private final @Nullable Variable object;
  private final List<UnaryOperator<Expr>> resets = new ArrayList<>();
  private final Set<Access> housed = new HashSet<>();

  WideStorage(EmitContext context) {
    this.context = context;
    this.object = isMadeFirst() ? context.target.stateField(create().type()) : null;
  }

  private boolean isMadeFirst() {
    return context.model.construction().creator()
            instanceof java.lang.reflect.Constructor<?> creator
        && creator.getParameterCount() == 0;
  }

  private Expr create() {
    return context.access.create(context.model.construction(), Collections.emptyList());
  }

  /** The object, if it is made first. */
  @Nullable Variable object() {
    return object;
  }

  /** Whether the member's value is in the object as soon as it is read. */
  boolean isStoredInObject(Member member) {
    return housed.contains(member.access());
  }

  /** A variable that starts as null or zero, or null if the value needs more work at the end. */
  @Nullable Variable of(Member member, Shape.Single shape) {
    if (!(member.access() instanceof Access.Direct direct)
        || !member.conversions().isEmpty()
        || member.kotlin().whenAbsent() != KotlinRules.WhenAbsent.AS_IN_JAVA
        || !member.kotlin().checkers().isEmpty()
        || direct.field().getType().isPrimitive() != shape.value().isPrimitive()) {
      return null;
    }
    if (object == null) {
      // With its own type it needs no cast in the call of the constructor, which C1 compiles.
      return context.target.stateField(context.access.get(direct, Expr.NULL).type());
    }
    housed.add(direct);
    Expr value = context.access.get(direct, object.get());
    resets.add(owner -> context.access.set(direct, owner, Expr.zero(value.type())));
    return new Variable(value, java -> context.access.set(direct, object.get(), java));
  }

  /**
   * Creates the object, if it is created first, and resets the fields that its initializers have
   * set.
   */
  void open(ReadMethod in) {
    Variable made = object;
    if (made == null) {
      return;
    }
    for (int from = 0; from == 0 || from < resets.size(); from += RESETS_IN_A_METHOD) {
      Expr source = from == 0 ? create() : made.get();
      List<UnaryOperator<Expr>> some =
          resets.subList(from, Math.min(resets.size(), from + RESETS_IN_A_METHOD));
      ClassBuilder.Helper helper =
          context.target.helper(
              "open",
              MethodType.methodType(void.class),
              code -> {
                Expr owner = code.let(source);
                for (UnaryOperator<Expr> reset : some) {
                  code.run(reset.apply(owner));
                }
                code.set(made, owner);
              });
      in.creating(() -> in.code.run(helper.call()));
    }
  }
}
