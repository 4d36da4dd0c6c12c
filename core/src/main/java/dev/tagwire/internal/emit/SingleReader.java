package dev.tagwire.internal.emit;

import static dev.tagwire.internal.emit.RuntimeMethods.FAILURE_MISSING;
import static dev.tagwire.internal.emit.RuntimeMethods.UNKNOWN_SUPERSEDE;

import dev.tagwire.annotations.Presence;
import dev.tagwire.internal.code.Expr;
import dev.tagwire.internal.code.Variable;
import dev.tagwire.internal.emit.FieldReader.TagCase;
import dev.tagwire.internal.model.Member;
import dev.tagwire.internal.model.Shape;
import dev.tagwire.internal.model.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** {@code case TAG: value = read();} and at the end {@code if (value == null) value = absent;} */
final class SingleReader implements FieldReader {
  private final DecoderVariables state;
  private final String step;
  private final Shape.Single shape;
  private final ValueCode value;
  private final @Nullable ValueCode former;
  private final boolean isNonNull;
  private final boolean isSecret;
  private final Variable result;
  private final @Nullable PendingMessage pending;

  /** Only for a required primitive, which has no null to tell that it is missing. */
  private final @Nullable Variable seen;

  /** The value is stored in {@code home} if that is given, and otherwise in a new variable. */
  SingleReader(
      EmitContext context,
      DecoderVariables state,
      Member member,
      Shape.Single shape,
      @Nullable Variable home) {
    this.state = state;
    this.step = member.step();
    this.isSecret = context.path.isSecret(step);
    this.isNonNull = member.kotlin().hasStandIn();
    Value formerValue = shape.value().former();
    this.former = formerValue == null ? null : new ValueCode(context, formerValue);
    this.shape = shape;
    this.value = new ValueCode(context, shape.value());
    Object absent = shape.absent();
    boolean primitive = shape.value().isPrimitive();
    this.result = home != null ? home : state.variable(value.javaType());
    if (primitive && absent != null && !absent.equals(shape.value().zero())) {
      state.initialize(result, value.toJava(value.rawConstant(absent)));
    }
    this.pending = value.isMessage() ? new PendingMessage(state) : null;
    this.seen = primitive && isRequired() ? state.variable(boolean.class) : null;
  }

  private boolean isRequired() {
    return shape.presence() == Presence.REQUIRED;
  }

  @Override
  public List<TagCase> cases() {
    // Plain fields share one handler for errors, which would not hide a secret.
    boolean plain =
        !isSecret
            && shape.value().adapters().isEmpty()
            && shape.value().wire() instanceof Value.Scalar;
    Consumer<ReadMethod> body = in -> in.at(step, () -> read(in));
    TagCase usual = new TagCase(value.tag(shape.number()), step, true, false, plain, body);
    ValueCode old = former;
    return old == null
        ? List.of(usual)
        : List.of(
            usual,
            new TagCase(
                old.tag(shape.number()),
                step,
                false,
                false,
                in -> in.at(step, () -> readFormer(in, old))));
  }

  private void readFormer(ReadMethod in, ValueCode old) {
    in.code.set(result, old.toJava(in.raw(old)));
    in.advance();
  }

  private void read(ReadMethod in) {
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

  private void convert(ReadMethod in, Expr raw) {
    if (isNonNull && value.mayBeUnknown()) {
      // A stand-in would be written back in place of the constant, so it cannot even be kept.
      Expr heldRaw = in.code.let(raw);
      Expr java = in.code.let(value.toJava(heldRaw));
      in.code.when(
          java.isNotNull(),
          () -> store(in, java),
          () -> in.code.raise(value.unknownError(heldRaw)));
      return;
    }
    boolean mayBeAbsent = state.keeps() || (!isRequired() && shape.absent() == null);
    Runnable absent = mayBeAbsent ? () -> in.code.set(result, Expr.NULL) : null;
    state.convert(in, value, shape.number(), raw, java -> store(in, java), absent);
  }

  private void store(ReadMethod in, Expr java) {
    in.code.set(result, java);
    if (seen != null) {
      in.code.set(seen, Expr.literal(true));
    }
    if (state.keeps() && value.mayBeUnknown()) {
      in.code.run(UNKNOWN_SUPERSEDE.call(state.kept().get(), Expr.of(shape.number())));
    }
  }

  @Override
  public List<Consumer<ReadMethod>> finish() {
    List<Consumer<ReadMethod>> steps = new ArrayList<>();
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

  private void decodeMessage(ReadMethod in, PendingMessage noted) {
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

  private void require(ReadMethod in) {
    in.code.when(
        seen != null ? seen.get().isZero() : result.get().isNull(),
        () ->
            in.code.raise(
                FAILURE_MISSING.call(Expr.literal(step), Expr.of(shape.number()), in.pos.get())));
  }

  @Override
  public Expr result() {
    return result.get();
  }
}
