package dev.tagwire.internal.emit;

import dev.tagwire.internal.model.ContainerClasses;
import dev.tagwire.internal.model.Member;
import dev.tagwire.internal.values.Adapters;
import dev.tagwire.internal.values.Checks;
import dev.tagwire.internal.wire.Failure;
import dev.tagwire.internal.wire.PackedWriter;
import dev.tagwire.internal.wire.Sorter;
import dev.tagwire.internal.wire.WireType;
import dev.tagwire.internal.wire.WireWriter;
import java.lang.invoke.MethodType;
import java.util.Optional;
import net.bytebuddy.jar.asm.Opcodes;

/** One method that writes, with the parameters of {@link MessageCodec#write}. */
record Writing(Emission emission, Code code, Expr out, Variable pos, Expr message, Expr depth) {
  static final MethodType METHOD =
      MethodType.methodType(int.class, WireWriter.class, int.class, Object.class, int.class);

  private static final Expr NO_OFFSET = Expr.of(-1);

  static Writing of(Emission emission, Code code) {
    return new Writing(
        emission,
        code,
        code.parameter(0).get(),
        code.parameter(1),
        code.parameter(2).get(),
        code.parameter(3).get());
  }

  /** The same method, one level down. */
  Writing nested() {
    return new Writing(emission, code, out, pos, message, depth.plus(-1));
  }

  /** The member's value after its conversions, in a local. */
  Expr load(Member member) {
    Expr value = emission.reach.get(member.access(), message);
    for (Member.Conversion conversion : member.conversions()) {
      if (conversion instanceof Member.Adapted adapted) {
        code.run(out.invoke("stopBorrowing"));
        value =
            Expr.call(Adapters.class, "toWire", emission.target.constant(adapted.adapter()), value);
      } else {
        boolean general = ((Member.Held) conversion).optional() == Optional.class;
        value = Expr.call(Adapters.class, general ? "content" : "unlessEmpty", value);
      }
    }
    return code.let(value);
  }

  /** Adds {@code step} to the path of what fails in {@code body}. */
  void at(String step, Runnable body) {
    code.guard(
        thrown -> Expr.call(Failure.class, "in", thrown, Expr.literal(step), NO_OFFSET), body);
  }

  Expr nonNull(Expr value, String problem) {
    return value.type().isPrimitive()
        ? value
        : Expr.call(Checks.class, "nonNull", value, Expr.literal(problem));
  }

  /** Refuses an object that is also a container, where its elements would not be written. */
  void checkNoElements(Class<?> type, Expr object) {
    if (ContainerClasses.hasUntaggedElements(type)) {
      code.run(Expr.call(Checks.class, "noElements", object));
    }
  }

  void checkDepth() {
    code.run(Expr.call(Failure.class, "checkDepth", depth, NO_OFFSET));
  }

  /** {@code pos = out.method(pos, argument);} */
  void put(String method, Expr argument) {
    code.set(pos, out.invoke(method, pos.get(), argument));
  }

  /** {@code pos = PackedWriter.method(out, pos, argument);} */
  void putPacked(String method, Expr argument) {
    code.set(pos, Expr.call(PackedWriter.class, method, out, pos.get(), argument));
  }

  /**
   * This branch, and those between one byte and more, are in the generated code: each field then
   * has its own profile, and the JIT drops what it never needs.
   */
  void reserve(int room) {
    code.when(
        pos.get().isBelow(Expr.of(room)),
        () -> put("grow", Expr.of(room).apply(long.class, Opcodes.I2L)));
  }

  /** Notes the size so far, for {@link #length} or {@link #sort}. */
  Expr mark() {
    return code.let(out.invoke("size", pos.get()));
  }

  /** Writes the length of what was written since {@code mark}, and {@code tag}. */
  void length(Expr mark, int tag) {
    Expr length = code.let(out.invoke("size", pos.get()).apply(int.class, Opcodes.ISUB, mark));
    reserve(WireWriter.FIELD_ROOM);
    varint(length.apply(long.class, Opcodes.I2L), tag);
  }

  private void varint(Expr bits, int tag) {
    if (emission.model.members().size() > CodecEmitter.MAX_FIELDS_IN_LOCALS) {
      // Each of so many fields is written too rarely for the processor to learn its sizes.
      put("anyVarint", bits);
      tag(tag);
      return;
    }
    code.when(
        Expr.call(WireWriter.class, "isByte", bits).isTrue(),
        () -> {
          if (tag >>> 7 == 0) {
            code.set(pos, out.invoke("twoBytes", pos.get(), Expr.of(tag), bits.low()));
          } else {
            put("oneByte", bits.low());
            tag(tag);
          }
        },
        () -> {
          put("anyVarint", bits);
          tag(tag);
        });
  }

  void sort(Sorter.Layout layout, ValueCode key, Expr mark, Expr count) {
    Sorter sorter = new Sorter(layout, key.row.wireType(), key.order());
    code.set(pos, emission.target.constant(sorter).invoke("sort", out, pos.get(), mark, count));
  }

  void tag(int tag) {
    if (tag >>> 7 == 0) {
      put("oneByte", Expr.of(tag));
    } else if (tag >>> 14 == 0) {
      code.set(
          pos, out.invoke("twoBytes", pos.get(), Expr.of((tag | 0x80) & 0xff), Expr.of(tag >>> 7)));
    } else {
      put("anyVarint", Expr.literal(Integer.toUnsignedLong(tag)));
    }
  }

  /** The room that the caller of {@link #field} must have reserved. */
  static int room(ValueCode value) {
    return value.value.isPackable() ? WireWriter.FIELD_ROOM : 0;
  }

  /** Writes a raw value and its tag, in room that it reserves itself. */
  void fieldWithRoom(int number, ValueCode value, Expr raw) {
    if (room(value) > 0) {
      reserve(room(value));
    }
    field(number, value, raw);
  }

  /** Writes a raw value, and its tag in front of it. */
  void field(int number, ValueCode value, Expr raw) {
    int tag = value.tag(number);
    if (!value.value.adapters().isEmpty()
        && (value.isMessage() || value.row.raw() == byte[].class)) {
      code.run(out.invoke("stopBorrowing"));
    }
    if (value.row.wireType() == WireType.START_GROUP) {
      reserve(WireWriter.FIELD_ROOM);
      tag(WireType.tag(number, WireType.END_GROUP));
      message(value, raw);
      reserve(WireWriter.FIELD_ROOM);
      tag(tag);
    } else if (value.isMessage()) {
      Expr mark = mark();
      message(value, raw);
      length(mark, tag);
    } else if (value.isVarintNumber()) {
      varint(code.let(value.bits(raw)), tag);
    } else {
      put(value.row.writer(), raw);
      tag(tag);
    }
  }

  private void message(ValueCode value, Expr raw) {
    code.set(pos, value.codec().invoke("write", out, pos.get(), raw, depth.plus(-1)));
  }
}
