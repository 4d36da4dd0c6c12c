package dev.tagwire.internal.emit;

import static dev.tagwire.internal.emit.RuntimeMethods.CODEC_READ;
import static dev.tagwire.internal.emit.RuntimeMethods.FAILURE_IN_CREATOR;
import static dev.tagwire.internal.emit.RuntimeMethods.FAILURE_IN_ELEMENT;
import static dev.tagwire.internal.emit.RuntimeMethods.LAZY_LOCATE;
import static dev.tagwire.internal.emit.RuntimeMethods.READ_DELIMITED;
import static dev.tagwire.internal.emit.RuntimeMethods.READ_FIXED_END;
import static dev.tagwire.internal.emit.RuntimeMethods.READ_PAIR;
import static dev.tagwire.internal.emit.RuntimeMethods.READ_PEEK;
import static dev.tagwire.internal.emit.RuntimeMethods.READ_SHORT_LENGTH;
import static dev.tagwire.internal.emit.RuntimeMethods.READ_VARINT;
import static dev.tagwire.internal.emit.RuntimeMethods.READ_VARINT_END;
import static dev.tagwire.internal.emit.RuntimeMethods.SECRETS_READ_AS;
import static dev.tagwire.internal.emit.RuntimeMethods.SKIP_COUNT_DELIMITED;
import static dev.tagwire.internal.emit.RuntimeMethods.SKIP_COUNT_RUN;
import static dev.tagwire.internal.emit.RuntimeMethods.SKIP_GROUP;
import static dev.tagwire.internal.emit.RuntimeMethods.TAG_FIXED_WIDTH;
import static dev.tagwire.internal.emit.RuntimeMethods.TAG_OF;

import dev.tagwire.internal.code.Code;
import dev.tagwire.internal.code.Expr;
import dev.tagwire.internal.code.Variable;
import dev.tagwire.internal.wire.Failure;
import dev.tagwire.internal.wire.RemainingRanges;
import dev.tagwire.internal.wire.WireReader;
import dev.tagwire.internal.wire.WireType;
import java.lang.invoke.MethodType;
import net.bytebuddy.jar.asm.Opcodes;

/** One method that reads, whose first parameters are those of {@code MessageCodec.read}. */
final class ReadMethod {
  static final MethodType METHOD =
      MethodType.methodType(
          Object.class, byte[].class, int.class, int.class, int.class, RemainingRanges.class);

  private static final Expr NO_ELEMENT = Expr.of(-1);

  final EmitContext context;
  final Code code;
  final Expr buf;
  final Variable pos;
  final Variable limit;
  final Expr depth;

  /** The end of the value that was last read. {@code pos} stays at its start, for errors. */
  final Variable end;

  /** The start of the content that {@link #range} has found. */
  final Variable start;

  /** The last pair from {@link WireReader}, or the bits of the last varint. */
  final Variable pair;

  /** Whether {@link #findAnyValue} has already found the value, so that a field need not. */
  private boolean found;

  /** The index of the list's element that is being read. */
  private Expr element = NO_ELEMENT;

  ReadMethod(EmitContext context, Code code) {
    this.context = context;
    this.code = code;
    this.buf = code.parameter(0).get();
    this.pos = code.parameter(1);
    this.limit = code.parameter(2);
    this.depth = code.parameter(3).get();
    this.end = code.local(int.class);
    this.start = code.local(int.class);
    this.pair = code.local(long.class);
  }

  /** Adds {@code step} to the path of what fails in {@code body}. */
  void at(String step, Runnable body) {
    if (found) {
      body.run();
    } else {
      at(step, pos.get(), body);
    }
  }

  /**
   * Finds the value of any tag but a group's, and then runs {@code body}, whose fields need no code
   * for that. If the value is malformed, the method returns -1, which leaves the error to the code
   * for other tags. The caller names the field in the path of any later error.
   */
  void findAnyValue(Expr tag, Runnable body) {
    Expr wireType = code.let(TAG_OF.call(tag));
    code.returnIfThrown(
        Failure.class,
        Expr.of(-1),
        () ->
            code.when(
                wireType.is(Expr.of(WireType.VARINT)),
                () -> longVarint(limit.get()),
                () ->
                    code.when(
                        wireType.is(Expr.of(WireType.DELIMITED)),
                        this::range,
                        () -> fixed(TAG_FIXED_WIDTH.call(wireType), limit.get()))));
    found = true;
    body.run();
    found = false;
  }

  void at(String step, Expr offset, Runnable body) {
    context.path.at(code, step, offset, body);
  }

  /** Makes what a user's constructor throws in {@code body} the cause of the error. */
  void creating(Runnable body) {
    code.guard(thrown -> FAILURE_IN_CREATOR.call(thrown, pos.get()), body);
  }

  void atElement(Expr index, Runnable body) {
    element = index;
    code.guard(thrown -> FAILURE_IN_ELEMENT.call(thrown, index), body);
    element = NO_ELEMENT;
  }

  /** Moves past the value that was last read. */
  void advance() {
    code.set(pos, end.get());
  }

  /** Reads a length, and sets {@link #start} and {@link #end} to the content's range. */
  void range() {
    code.set(end, READ_SHORT_LENGTH.call(buf, pos.get(), limit.get()));
    code.when(
        end.get().isNegative(),
        () -> {
          code.set(pair, READ_DELIMITED.call(buf, pos.get(), limit.get()));
          code.set(start, pair.get().high());
          code.set(end, pair.get().low());
        },
        () -> {
          code.set(start, pos.get().plus(1));
          code.set(end, start.get().apply(int.class, Opcodes.IADD, end.get()));
        });
  }

  /** Finds a message or a group without decoding it, and leaves its content in {@link #pair}. */
  void locate(ValueCode message, int number) {
    if (message.wireType() != WireType.START_GROUP) {
      range();
      code.set(pair, READ_PAIR.call(start.get(), end.get()));
      return;
    }
    Expr tag = Expr.of(message.tag(number));
    code.set(pair, SKIP_GROUP.call(buf, pos.get(), limit.get(), tag, depth));
    code.set(end, pair.get().low());
    code.set(pair, READ_PAIR.call(pos.get(), pair.get().high()));
  }

  /** Decodes a message from a range and what follows it. */
  Expr message(ValueCode message, Expr range, Expr more) {
    return message(message, range.high(), range.low(), more);
  }

  Expr message(ValueCode message, Expr from, Expr to, Expr more) {
    Expr read =
        context.path.isInSecret()
            ? SECRETS_READ_AS.call(
                Expr.literal(true), message.codec(), buf, from, to, depth.plus(-1), more)
            : CODEC_READ.call(message.codec(), buf, from, to, depth.plus(-1), more);
    return message.value.isLazy()
        ? LAZY_LOCATE.call(read, Expr.literal(context.path.current()), element)
        : read;
  }

  /** Finds the end of the value at {@code pos}, and returns the code that gives its raw form. */
  Expr raw(ValueCode value) {
    return raw(value, limit.get());
  }

  /** As {@link #raw(ValueCode)}, for a number that must end by {@code bound}. */
  Expr raw(ValueCode value, Expr bound) {

    if (!found) {
      switch (value.wireType()) {
        case WireType.DELIMITED -> range();
        case WireType.VARINT -> varint(bound);
        default -> fixed(Expr.of(WireType.fixedWidth(value.wireType())), bound);
      }
    }
    if (value.wireType() == WireType.DELIMITED) {
      return value.isMessage()
          ? message(value, start.get(), end.get(), Expr.NULL)
          : value.methods().read().call(buf, start.get(), end.get());
    }
    if (value.wireType() != WireType.VARINT) {

      return value.methods().read().call(buf, pos.get());
    }
    return value.methods().read().call(pair.get());
  }

  /**
   * Reads a varint's bits into {@link #pair}. The branch for one byte is in the generated code, as
   * in {@link #range}: each field then has its own profile, and the JIT drops what it never needs.
   */
  private void varint(Expr bound) {
    code.set(end, READ_PEEK.call(buf, pos.get(), bound));
    code.when(
        end.get().isNegative(),
        () -> longVarint(bound),
        () -> {
          code.set(pair, end.get().apply(long.class, Opcodes.I2L));
          code.set(end, pos.get().plus(1));
        });
  }

  private void longVarint(Expr bound) {
    code.set(end, READ_VARINT_END.call(buf, pos.get(), bound));
    code.set(pair, READ_VARINT.call(buf, pos.get(), end.get()));
  }

  private void fixed(Expr width, Expr bound) {
    code.set(end, READ_FIXED_END.call(pos.get(), bound, width));
  }

  /** How many values of {@code tag} follow each other from {@code pos}. */
  Expr countRun(int tag) {
    boolean usual = tag >>> 7 == 0 && WireType.of(tag) == WireType.DELIMITED;
    return (usual ? SKIP_COUNT_DELIMITED : SKIP_COUNT_RUN)
        .call(buf, pos.get(), limit.get(), Expr.of(tag));
  }
}
