package dev.tagwire.internal.emit;

import static dev.tagwire.internal.emit.RuntimeMethods.SUBTYPE_CHECK;
import static dev.tagwire.internal.emit.RuntimeMethods.TAG_NUMBER;
import static dev.tagwire.internal.emit.RuntimeMethods.UNKNOWN_OF;

import dev.tagwire.internal.code.Expr;
import dev.tagwire.internal.code.Variable;
import dev.tagwire.internal.emit.FieldReader.TagCase;
import dev.tagwire.internal.model.Shape;
import dev.tagwire.internal.model.Value;
import dev.tagwire.internal.values.UnmatchedSubtypes;
import dev.tagwire.internal.wire.MessageCodec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import net.bytebuddy.jar.asm.Opcodes;

/**
 * {@code case TAG: which = NUMBER; value = read();} and at the end {@code if (which == NUMBER)
 * result = new Card(value);} Only the last case becomes an object.
 */
final class ChoiceReader implements FieldReader {
  private final EmitContext context;
  private final DecoderVariables state;
  private final String step;
  private final Shape.Choice shape;

  /**
   * The number of the last tag, or 0. In a family, it is negated if the tag is not a known case.
   */
  private final Variable which;

  private final Map<Class<?>, Variable> scalars = new HashMap<>();
  private final PendingMessage pending;
  private final Variable pendingCodec;
  private final Variable result;
  private final boolean hasMessages;

  ChoiceReader(EmitContext context, DecoderVariables state, String step, Shape.Choice shape) {
    this.context = context;
    this.state = state;
    this.step = step;
    this.shape = shape;
    this.which = state.variable(int.class);
    this.pending = new PendingMessage(state);
    this.pendingCodec = state.variable(MessageCodec.class);
    this.result = state.variable(Object.class);
    boolean messages = false;
    for (Shape.Case option : shape.cases()) {
      ValueCode value = new ValueCode(context, option.value());
      messages |= value.isMessage();
      scalars.computeIfAbsent(value.javaType(), state::variable);
    }
    this.hasMessages = messages;
  }

  @Override
  public List<TagCase> cases() {
    List<TagCase> cases = new ArrayList<>();
    for (Shape.Case option : shape.cases()) {
      ValueCode value = new ValueCode(context, option.value());
      String path = step + option.step();
      cases.add(
          new TagCase(
              value.tag(option.number()), path, true, false, in -> read(in, option, value, path)));
      Value former = option.value().former();
      if (former != null) {
        ValueCode old = new ValueCode(context, former);
        cases.add(
            new TagCase(
                old.tag(option.number()),
                path,
                false,
                false,
                in -> readFormer(in, option, old, path)));
      }
    }
    return cases;
  }

  private void read(ReadMethod in, Shape.Case option, ValueCode value, String path) {
    Expr number = Expr.of(option.number());
    in.code.when(
        which.get().is(number).not(),
        () -> {
          switchTo(in, number);
          if (value.isMessage()) {
            in.code.set(pendingCodec, value.codec());
          }
          if (shape.family() != null && state.keeps()) {
            in.code.set(state.kept(), Expr.NULL);
          }
        });
    in.at(
        path,
        () -> {
          if (value.isMessage()) {
            pending.note(in, value, option.number());
          } else {
            Consumer<Expr> store = java -> in.code.set(scalar(value), java);
            state.convert(
                in,
                value,
                option.number(),
                in.raw(value),
                store,
                () -> in.code.set(which, Expr.of(0)));
            in.advance();
          }
        });
  }

  /** It leaves no message pending, by which the end knows that the value is in its variable. */
  private void readFormer(ReadMethod in, Shape.Case option, ValueCode old, String path) {
    ValueCode value = new ValueCode(context, option.value());
    switchTo(in, Expr.of(option.number()));
    in.code.set(pendingCodec, value.codec());
    in.at(
        path,
        () -> {
          in.code.set(scalar(value), old.toJava(in.raw(old)));
          in.advance();
        });
  }

  /**
   * Switches to an unknown case. A known case's number counts as unknown if it has another wire
   * type.
   */
  void switchToUnknown(ReadMethod in, Expr tag) {
    switchTo(in, negated(TAG_NUMBER.call(tag)));
  }

  private static Expr negated(Expr number) {
    return number.apply(int.class, Opcodes.INEG);
  }

  /** Starts afresh with the case of that number. */
  private void switchTo(ReadMethod in, Expr number) {
    if (hasMessages) {
      in.at(step, () -> pending.discard(in, pendingCodec.get()));
    }
    in.code.set(which, number);
  }

  private Variable scalar(ValueCode value) {
    return Objects.requireNonNull(scalars.get(value.javaType()));
  }

  @Override
  public List<Consumer<ReadMethod>> finish() {
    List<Consumer<ReadMethod>> steps = new ArrayList<>();
    for (Shape.Case option : shape.cases()) {
      steps.add(
          in ->
              in.code.when(which.get().is(Expr.of(option.number())), () -> finishCase(in, option)));
    }
    Shape.Family family = shape.family();
    if (family != null) {
      steps.add(in -> in.code.when(result.get().isNull(), () -> fallBack(in, family)));
    }
    return steps;
  }

  private void finishCase(ReadMethod in, Shape.Case option) {
    ValueCode value = new ValueCode(context, option.value());
    String path = step + option.step();
    Runnable fromVariable =
        () -> in.at(path, () -> build(in, option.holder(), scalar(value).get()));
    Runnable fromMessage =
        () ->
            in.at(
                path,
                pending.start(),
                () ->
                    pending.decode(
                        in,
                        state,
                        value,
                        option.number(),
                        java -> build(in, option.holder(), java)));
    if (option.value().former() != null) {
      in.code.when(pending.isPresent(), fromMessage, fromVariable);
    } else {
      (value.isMessage() ? fromMessage : fromVariable).run();
    }
  }

  private void build(ReadMethod in, Shape.Holder holder, Expr content) {
    Expr held = in.code.let(content);
    in.creating(() -> in.code.set(result, context.access.create(in.code, holder, held)));
  }

  private void fallBack(ReadMethod in, Shape.Family family) {
    Shape.Holder fallback = family.fallback();
    UnmatchedSubtypes others =
        new UnmatchedSubtypes(shape.declared().getSimpleName(), family.others(), fallback != null);
    in.at(
        step,
        () ->
            in.code.run(SUBTYPE_CHECK.call(context.target.constant(others), negated(which.get()))));
    if (fallback != null) {
      build(in, fallback, UNKNOWN_OF.call(state.keeps() ? state.kept().get() : Expr.NULL));
    }
  }

  @Override
  public Expr result() {
    return result.get();
  }
}
