package dev.tagwire.internal.emit;

import static dev.tagwire.internal.emit.RuntimeMethods.CLASS_IS_INSTANCE;
import static dev.tagwire.internal.emit.RuntimeMethods.CODEC_AFTER_DECODE;
import static dev.tagwire.internal.emit.RuntimeMethods.CODEC_OFFER_PARENT;
import static dev.tagwire.internal.emit.RuntimeMethods.FAILURE_THROWN_BY;
import static dev.tagwire.internal.emit.RuntimeMethods.LINKS_BUILT;
import static dev.tagwire.internal.emit.RuntimeMethods.LINKS_FILLED;
import static dev.tagwire.internal.emit.RuntimeMethods.LINKS_MARK;

import dev.tagwire.internal.code.Code;
import dev.tagwire.internal.code.Expr;
import dev.tagwire.internal.code.Variable;
import dev.tagwire.internal.model.Access;
import dev.tagwire.internal.model.Lifecycle;
import dev.tagwire.internal.model.Member;
import dev.tagwire.internal.model.MessageKey;
import dev.tagwire.internal.model.Shape;
import dev.tagwire.internal.model.Value;
import dev.tagwire.internal.wire.MessageCodec;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import net.bytebuddy.jar.asm.Opcodes;

/**
 * Emits what {@code @Parent} and {@code @AfterDecode} need. For a message without either, that is
 * nothing.
 */
final class LifecycleCode {
  private final EmitContext context;
  private final Lifecycle lifecycle;
  private final Expr mark;

  /** Starts the method that reads a message. */
  LifecycleCode(EmitContext context, Code code) {
    this.context = context;
    this.lifecycle = context.model.lifecycle();
    this.mark = lifecycle.linksParents() && isClass() ? code.let(LINKS_MARK.call()) : Expr.of(0);
  }

  private boolean isClass() {
    return context.model.key().role() == MessageKey.Role.CLASS;
  }

  /** Ends that method, once the object has all its fields. */
  void finish(ReadMethod in, Expr object, List<Expr> results) {
    Expr self = Expr.self(MessageCodec.class);
    if (!lifecycle.linksParents()) {
      if (!lifecycle.afterDecode().isEmpty()) {
        in.at("", () -> in.code.run(CODEC_AFTER_DECODE.call(self, object)));
      }
      return;
    }
    in.at(
        "",
        () -> {
          for (int i = 0; i < results.size(); i++) {
            Member member = context.model.members().get(i);
            // A constructor or a setter may have copied the container.
            if (hasMessagesAsKeys(member.shape())) {
              noteFilled(in, context.access.get(member.access(), object), results.get(i));
            }
          }
          if (isClass()) {
            in.code.run(
                LINKS_BUILT.call(
                    object, self, Expr.of((1 << lifecycle.parents().size()) - 1), mark));
          }
        });
  }

  static void noteFilled(ReadMethod in, Expr container, Expr source) {
    if (in.context.model.lifecycle().linksParents()) {
      in.code.run(LINKS_FILLED.call(container, source, in.context.costLimits()));
    }
  }

  private static boolean hasMessagesAsKeys(Shape shape) {
    boolean isKeyed =
        shape instanceof Shape.Entries
            || (shape instanceof Shape.Repeated repeated && repeated.factory() != null);
    return isKeyed && shape.values().get(0).wire() instanceof Value.Nested;
  }

  static void addMethods(EmitContext context) {
    Lifecycle lifecycle = context.model.lifecycle();
    if (!lifecycle.parents().isEmpty()) {
      context.target.override(
          "offerParent", CODEC_OFFER_PARENT.type(), code -> offerParent(context, code));
    }
    if (!lifecycle.afterDecode().isEmpty()) {
      context.target.override(
          "afterDecode",
          CODEC_AFTER_DECODE.type(),
          code -> {
            for (Method method : lifecycle.afterDecode()) {
              Expr who = Expr.literal("the @AfterDecode method " + method.getName());
              code.guard(
                  thrown -> FAILURE_THROWN_BY.call(thrown, who),
                  () -> code.run(context.access.call(method, code.parameter(0).get())));
            }
          });
    }
  }

  private static void offerParent(EmitContext context, Code code) {
    Expr parent = code.parameter(1).get();
    Variable unset = code.parameter(2);
    List<Field> fields = context.model.lifecycle().parents();
    for (int i = 0; i < fields.size(); i++) {
      Field field = fields.get(i);
      Expr bit = Expr.of(1 << i);
      Runnable set =
          () -> {
            code.run(
                context.access.set(
                    new Access.Direct(field, null), code.parameter(0).get(), parent));
            code.set(unset, unset.get().apply(int.class, Opcodes.IXOR, bit));
          };
      Expr fits = CLASS_IS_INSTANCE.call(context.target.constant(field.getType()), parent);
      code.when(
          unset.get().apply(int.class, Opcodes.IAND, bit).isTrue(),
          () -> code.when(fits.isTrue(), set));
    }
    code.returns(unset.get());
  }
}
