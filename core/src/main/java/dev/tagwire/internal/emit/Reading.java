package dev.tagwire.internal.emit;

import dev.tagwire.internal.wire.Failure;
import dev.tagwire.internal.wire.Parts;
import dev.tagwire.internal.wire.Skipper;
import dev.tagwire.internal.wire.WireReader;
import dev.tagwire.internal.wire.WireType;
import dev.tagwire.internal.wire.Words;
import java.lang.invoke.MethodType;
import net.bytebuddy.jar.asm.Opcodes;

/** One method that reads, whose first parameters are those of {@link MessageCodec#read}. */
final class Reading {
  static final MethodType METHOD =
      MethodType.methodType(
          Object.class, byte[].class, int.class, int.class, int.class, Parts.class);

  final Emission emission;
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

  /** Whether {@link #findAnyValue} has done what all fields of the method share. */
  private boolean found;

  Reading(Emission emission, Code code) {
    this.emission = emission;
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
   * for that. The caller names the field in an error's path.
   */
  void findAnyValue(Expr tag, Runnable body) {
    Expr wireType = code.let(Expr.call(WireType.class, "of", tag));
    code.when(
        wireType.is(Expr.of(WireType.VARINT)),
        () -> longVarint(limit.get()),
        () ->
            code.when(
                wireType.is(Expr.of(WireType.DELIMITED)),
                this::range,
                () -> fixed(Expr.call(WireType.class, "fixedWidth", wireType), limit.get())));
    found = true;
    body.run();
    found = false;
  }

  void at(String step, Expr offset, Runnable body) {
    code.guard(thrown -> Expr.call(Failure.class, "in", thrown, Expr.literal(step), offset), body);
  }

  /** Makes what a user's constructor throws in {@code body} the cause of the error. */
  void creating(Runnable body) {
    code.guard(thrown -> Expr.call(Failure.class, "inCreator", thrown, pos.get()), body);
  }

  void atElement(Expr index, Runnable body) {
    code.guard(thrown -> Expr.call(Failure.class, "inElement", thrown, index), body);
  }

  /** Moves past the value that was last read. */
  void advance() {
    code.set(pos, end.get());
  }

  /** Reads a length, and sets {@link #start} and {@link #end} to the content's range. */
  void range() {
    code.set(end, Expr.call(WireReader.class, "shortLength", buf, pos.get(), limit.get()));
    code.when(
        end.get().isNegative(),
        () -> {
          code.set(pair, Expr.call(WireReader.class, "delimited", buf, pos.get(), limit.get()));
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
    if (message.row.wireType() != WireType.START_GROUP) {
      range();
      code.set(pair, Expr.call(WireReader.class, "pair", start.get(), end.get()));
      return;
    }
    Expr tag = Expr.of(message.tag(number));
    code.set(pair, Expr.call(Skipper.class, "group", buf, pos.get(), limit.get(), tag, depth));
    code.set(end, pair.get().low());
    code.set(pair, Expr.call(WireReader.class, "pair", pos.get(), pair.get().high()));
  }

  /** Decodes a message from a range and what follows it. */
  Expr message(ValueCode message, Expr range, Expr more) {
    return message.codec().invoke("read", buf, range.high(), range.low(), depth.plus(-1), more);
  }

  /** Finds the end of the value at {@code pos}, and returns the code that gives its raw form. */
  Expr raw(ValueCode value) {
    return raw(value, limit.get());
  }

  /** As {@link #raw(ValueCode)}, for a number that must end by {@code bound}. */
  Expr raw(ValueCode value, Expr bound) {
    ScalarRow row = value.row;
    if (!found) {
      switch (row.wireType()) {
        case WireType.DELIMITED -> range();
        case WireType.VARINT -> varint(bound);
        default -> fixed(Expr.of(row.width()), bound);
      }
    }
    if (row.wireType() == WireType.DELIMITED) {
      return value.isMessage()
          ? value.codec().invoke("read", buf, start.get(), end.get(), depth.plus(-1), Expr.NULL)
          : Expr.call(WireReader.class, row.reader(), buf, start.get(), end.get());
    }
    if (row.wireType() != WireType.VARINT) {

      return Expr.call(WireReader.class, row.reader(), buf, pos.get());
    }
    return switch (row.reader()) {
      case "int32" -> pair.get().low();
      case "sint32" -> Expr.call(Words.class, "unzigzag32", pair.get().low());
      case "sint64" -> Expr.call(Words.class, "unzigzag64", pair.get());
      case "bool" -> Expr.call(WireReader.class, "bool", pair.get());
      default -> pair.get();
    };
  }

  /**
   * Reads a varint's bits into {@link #pair}. The branch for one byte is in the generated code, as
   * in {@link #range}: each field then has its own profile, and the JIT drops what it never needs.
   */
  private void varint(Expr bound) {
    code.set(end, Expr.call(WireReader.class, "peek", buf, pos.get(), bound));
    code.when(
        end.get().isNegative(),
        () -> longVarint(bound),
        () -> {
          code.set(pair, end.get().apply(long.class, Opcodes.I2L));
          code.set(end, pos.get().plus(1));
        });
  }

  private void longVarint(Expr bound) {
    code.set(end, Expr.call(WireReader.class, "varintEnd", buf, pos.get(), bound));
    code.set(pair, Expr.call(WireReader.class, "varint", buf, pos.get(), end.get()));
  }

  private void fixed(Expr width, Expr bound) {
    code.set(end, Expr.call(WireReader.class, "fixedEnd", pos.get(), bound, width));
  }

  /** How many values of {@code tag} follow each other from {@code pos}. */
  Expr countRun(int tag) {
    boolean usual = tag >>> 7 == 0 && WireType.of(tag) == WireType.DELIMITED;
    return Expr.call(
        Skipper.class,
        usual ? "countDelimited" : "countRun",
        buf,
        pos.get(),
        limit.get(),
        Expr.of(tag));
  }
}
