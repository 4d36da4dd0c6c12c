package dev.tagwire.internal.emit;

import static dev.tagwire.internal.emit.RuntimeMethods.FAILURE_IN_MAP_VALUE;
import static dev.tagwire.internal.emit.RuntimeMethods.READ_PAIR;

import dev.tagwire.internal.code.Expr;
import dev.tagwire.internal.code.Variable;
import dev.tagwire.internal.model.Value;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The key or the value of a map's entry. A missing one is its zero, or the empty message. */
final class EntrySide {
  private final int number;
  private final ValueCode value;
  private final @Nullable Expr key;
  private final Variable result;
  private final Variable seen;
  private final @Nullable PendingMessage pending;

  /** {@code key} names the value in an error's path; it is null for the key itself. */
  EntrySide(
      EmitContext context, DecoderVariables state, int number, Value value, @Nullable Expr key) {
    this.number = number;
    this.value = new ValueCode(context, value);
    this.key = key;
    this.result = state.variable(Object.class);
    this.seen = state.variable(boolean.class);
    this.pending = this.value.isMessage() ? new PendingMessage(state) : null;
  }

  boolean mayBeUnknown() {
    return value.mayBeUnknown();
  }

  /** Returns the decoded key or value, which is null for an unknown enum value. */
  Expr result() {
    return result.get();
  }

  FieldReader.TagCase tagCase() {
    String step = key == null ? ".key" : ".value";
    return new FieldReader.TagCase(
        value.tag(number), step, true, false, in -> guarded(in, () -> read(in)));
  }

  private void read(ReadMethod in) {
    if (pending != null) {
      pending.note(in, value, number);
    } else {
      store(in, in.raw(value));
      in.code.set(seen, Expr.literal(true));
      in.advance();
    }
  }

  void finish(ReadMethod in) {
    if (pending == null) {
      Expr zero = value.rawConstant(Objects.requireNonNull(value.value.zero()));
      in.code.when(seen.get().isZero(), () -> guarded(in, () -> store(in, zero)));
      return;
    }
    Expr empty = READ_PAIR.call(in.pos.get(), in.pos.get());
    in.code.when(pending.isPresent().not(), () -> in.code.set(pending.first(), empty));
    guarded(in, () -> store(in, in.message(value, pending.first().get(), pending.more().get())));
  }

  private void store(ReadMethod in, Expr raw) {
    Expr held = in.code.let(raw);
    in.code.set(result, value.toJava(held));
    if (mayBeUnknown() && in.context.settings.rejectUnknownFields()) {
      in.code.when(result.get().isNull(), () -> in.code.raise(value.unknownError(held)));
    }
  }

  private void guarded(ReadMethod in, Runnable body) {
    if (key == null) {
      in.at(".key", body);
    } else {
      in.code.guard(thrown -> FAILURE_IN_MAP_VALUE.call(thrown, key, in.pos.get()), body);
    }
  }
}
