package dev.tagwire.internal.emit;

import static dev.tagwire.internal.emit.RuntimeMethods.UNKNOWN_ADD;

import dev.tagwire.internal.code.Code;
import dev.tagwire.internal.code.Expr;
import dev.tagwire.internal.code.Variable;
import dev.tagwire.internal.wire.UnknownFieldBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The variables that hold a message while it is read, and what it does with unknown values. */
final class DecoderVariables {
  private final EmitContext context;
  private final @Nullable Code locals;
  private final List<Consumer<ReadMethod>> initializers = new ArrayList<>();
  private @Nullable Variable kept;

  /** The variables are locals of {@code locals}, or fields where that is null. */
  DecoderVariables(EmitContext context, @Nullable Code locals) {
    this.context = context;
    this.locals = locals;
  }

  /** A variable that starts as null or zero. */
  Variable variable(Class<?> type) {
    return locals == null ? context.target.stateField(type) : locals.local(Expr.zero(type));
  }

  /** Gives a variable another value to start with. */
  void initialize(Variable variable, Expr initial) {
    if (locals != null) {
      locals.set(variable, initial);
    } else {
      initializers.add(in -> in.code.set(variable, initial));
    }
  }

  /** What must run before reading, where the variables are fields. */
  List<Consumer<ReadMethod>> initializers() {
    return initializers;
  }

  /** Adds the variable of {@link #kept()}. */
  void startKeeping() {
    kept = variable(UnknownFieldBuffer.class);
  }

  boolean keeps() {
    return kept != null;
  }

  /** The fields that were kept so far. */
  Variable kept() {
    return Objects.requireNonNull(kept);
  }

  /** Keeps the value that was last read. */
  void keep(ReadMethod in, Expr tag) {
    in.code.set(kept(), UNKNOWN_ADD.call(kept().get(), tag, in.buf, in.pos.get(), in.end.get()));
  }

  /**
   * Converts the raw value that was last read, and passes it to {@code known}. An unknown enum
   * value is kept or dropped instead, and then {@code absent} runs. If {@code absent} is null, the
   * value cannot be dropped.
   */
  void convert(
      ReadMethod in,
      ValueCode value,
      int number,
      Expr raw,
      Consumer<Expr> known,
      @Nullable Runnable absent) {
    if (!value.mayBeUnknown()) {
      known.accept(value.toJava(raw));
      return;
    }
    Expr heldRaw = in.code.let(raw);
    Expr java = in.code.let(value.toJava(heldRaw));
    EmitContext.UnknownValues policy = context.unknownValues();
    in.code.when(
        java.isNotNull(),
        () -> known.accept(java),
        () -> {
          if (policy == EmitContext.UnknownValues.YIELD) {
            in.code.returns(Expr.NULL);
          } else if (policy == EmitContext.UnknownValues.KEEP) {
            keep(in, Expr.of(value.tag(number)));
          } else if (policy == EmitContext.UnknownValues.REJECT || absent == null) {
            in.code.raise(value.unknownError(heldRaw));
          }
          if (absent != null) {
            absent.run();
          }
        });
  }
}
