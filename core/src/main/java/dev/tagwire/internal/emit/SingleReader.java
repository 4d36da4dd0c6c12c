package dev.tagwire.internal.emit;

import dev.tagwire.annotations.Presence;
import dev.tagwire.internal.model.Shape;
import dev.tagwire.internal.model.Value;
import dev.tagwire.internal.wire.Failure;
import dev.tagwire.internal.wire.Kept;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** {@code case TAG: value = read();} and at the end {@code if (value == null) value = absent;} */
final class SingleReader implements FieldReader {
  private final State state;
  private final String step;
  private final Shape.Single shape;
  private final ValueCode value;
  private final Variable result;
  private final @Nullable Pending pending;

  /** Only for a required primitive, which has no null to tell that it is missing. */
  private final @Nullable Variable seen;

  /** {@code home} takes the value, where the message has a better place than a new variable. */
  SingleReader(
      Emission emission, State state, String step, Shape.Single shape, @Nullable Variable home) {
    this.state = state;
    this.step = step;
    this.shape = shape;
    this.value = new ValueCode(emission, shape.value());
    Object absent = shape.absent();
    boolean primitive = shape.value().isPrimitive();
    this.result = home != null ? home : state.variable(value.javaType());
    if (primitive && absent != null && !absent.equals(shape.value().zero())) {
      state.initialize(result, value.rawConstant(absent).typed(value.javaType()));
    }
    this.pending = value.isMessage() ? new Pending(state) : null;
    this.seen = primitive && isRequired() ? state.variable(boolean.class) : null;
  }

  private boolean isRequired() {
    return shape.presence() == Presence.REQUIRED;
  }

  @Override
  public List<TagCase> cases() {
    boolean plain =
        shape.value().adapters().isEmpty() && shape.value().wire() instanceof Value.Scalar;
    Consumer<Reading> body = in -> in.at(step, () -> read(in));
    return List.of(new TagCase(value.tag(shape.number()), step, true, false, plain, body));
  }

  private void read(Reading in) {
    if (pending != null) {
      pending.note(in, value, shape.number());
      return;
    }
    Expr raw = in.raw(value);
    if (shape.presence() == Presence.IMPLICIT && shape.value().isConvertedText()) {
      Expr text = in.code.let(raw);
      in.code.when(value.isZero(text), () -> store(in, Expr.NULL), () -> convert(in, text));
    } else {
      convert(in, raw);
    }
    in.advance();
  }

  private void convert(Reading in, Expr raw) {
    boolean mayBeAbsent = state.keeps() || (!isRequired() && shape.absent() == null);
    Runnable absent = mayBeAbsent ? () -> in.code.set(result, Expr.NULL) : null;
    state.convert(in, value, shape.number(), raw, java -> store(in, java), absent);
  }

  private void store(Reading in, Expr java) {
    in.code.set(result, java);
    if (seen != null) {
      in.code.set(seen, Expr.literal(true));
    }
    if (state.keeps() && value.mayBeUnknown()) {
      in.code.run(Expr.call(Kept.class, "supersede", state.kept().get(), Expr.of(shape.number())));
    }
  }

  @Override
  public List<Consumer<Reading>> finish() {
    List<Consumer<Reading>> steps = new ArrayList<>();
    if (pending != null) {
      steps.add(in -> decodeMessage(in, pending));
    }
    Object absent = shape.absent();
    if (isRequired()) {
      steps.add(this::require);
    } else if (absent != null && !shape.value().isPrimitive()) {
      steps.add(
          in ->
              in.code.when(
                  result.get().isNull(),
                  () ->
                      in.at(
                          step,
                          () -> in.code.set(result, value.toJava(value.rawConstant(absent))))));
    }
    return steps;
  }

  private void decodeMessage(Reading in, Pending noted) {
    in.code.when(
        noted.isPresent(),
        () ->
            in.at(
                step,
                noted.start(),
                () ->
                    noted.decode(
                        in, state, value, shape.number(), java -> in.code.set(result, java))));
  }

  private void require(Reading in) {
    in.code.when(
        seen != null ? seen.get().isZero() : result.get().isNull(),
        () ->
            in.code.raise(
                Expr.call(
                    Failure.class,
                    "missing",
                    Expr.literal(step),
                    Expr.of(shape.number()),
                    in.pos.get())));
  }

  @Override
  public Expr result() {
    return result.get();
  }
}
