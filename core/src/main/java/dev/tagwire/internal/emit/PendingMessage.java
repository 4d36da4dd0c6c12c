package dev.tagwire.internal.emit;

import static dev.tagwire.internal.emit.RuntimeMethods.CODEC_DISCARD;
import static dev.tagwire.internal.emit.RuntimeMethods.RANGES_ADD;
import static dev.tagwire.internal.emit.RuntimeMethods.UNKNOWN_ADD_MESSAGE;

import dev.tagwire.internal.code.Condition;
import dev.tagwire.internal.code.Expr;
import dev.tagwire.internal.code.Variable;
import dev.tagwire.internal.wire.RemainingRanges;
import java.util.function.Consumer;

/** A message field whose occurrences are noted as they come, and decoded as one at the end. */
record PendingMessage(Variable first, Variable more) {
  PendingMessage(DecoderVariables state) {
    this(state.variable(long.class), state.variable(RemainingRanges.class));
  }

  /** A range never ends at 0, since a tag comes before it. */
  Condition isPresent() {
    return first.get().isZero().not();
  }

  Expr start() {
    return first.get().high();
  }

  /** {@code if (first == 0) first = range; else more = RemainingRanges.add(more, range);} */
  void note(ReadMethod in, ValueCode message, int number) {
    in.locate(message, number);
    in.code.when(
        isPresent().not(),
        () -> in.code.set(first, in.pair.get()),
        () -> in.code.set(more, RANGES_ADD.call(more.get(), in.pair.get())));
    in.advance();
  }

  /**
   * Decodes the message and passes it to {@code known}. A wrapper with an unknown enum value is
   * kept as an unknown field instead.
   */
  void decode(
      ReadMethod in, DecoderVariables state, ValueCode message, int number, Consumer<Expr> known) {
    Expr decoded = message.toJava(in.message(message, first.get(), more.get()));
    if (!message.mayBeUnknown()) {
      known.accept(decoded);
      return;
    }
    Expr java = in.code.let(decoded);
    Expr kept = state.kept().get();
    Expr tag = Expr.of(message.tag(number));
    in.code.when(
        java.isNotNull(),
        () -> known.accept(java),
        () ->
            in.code.set(
                state.kept(),
                UNKNOWN_ADD_MESSAGE.call(kept, tag, in.buf, first.get(), more.get())));
  }

  /** Drops the message, once {@code codec} has found its bytes well formed. */
  void discard(ReadMethod in, Expr codec) {
    in.code.when(
        isPresent(),
        () -> {
          in.code.run(
              CODEC_DISCARD.call(
                  codec, in.buf, start(), first.get().low(), in.depth.plus(-1), more.get()));
          in.code.set(first, Expr.zero(long.class));
          in.code.set(more, Expr.NULL);
        });
  }
}
