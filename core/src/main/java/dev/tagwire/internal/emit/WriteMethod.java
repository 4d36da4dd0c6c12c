package dev.tagwire.internal.emit;

import static dev.tagwire.internal.emit.RuntimeMethods.ADAPT_CONTENT;
import static dev.tagwire.internal.emit.RuntimeMethods.ADAPT_TO_WIRE;
import static dev.tagwire.internal.emit.RuntimeMethods.ADAPT_UNLESS_EMPTY;
import static dev.tagwire.internal.emit.RuntimeMethods.CHECK_NON_NULL;
import static dev.tagwire.internal.emit.RuntimeMethods.CHECK_NO_ELEMENTS;
import static dev.tagwire.internal.emit.RuntimeMethods.CODEC_WRITE;
import static dev.tagwire.internal.emit.RuntimeMethods.FAILURE_CHECK_DEPTH;
import static dev.tagwire.internal.emit.RuntimeMethods.SORTER_SORT;
import static dev.tagwire.internal.emit.RuntimeMethods.UNPROXY_UNLESS;
import static dev.tagwire.internal.emit.RuntimeMethods.WRITE_ANY_VARINT;
import static dev.tagwire.internal.emit.RuntimeMethods.WRITE_GROW;
import static dev.tagwire.internal.emit.RuntimeMethods.WRITE_IS_BYTE;
import static dev.tagwire.internal.emit.RuntimeMethods.WRITE_ONE_BYTE;
import static dev.tagwire.internal.emit.RuntimeMethods.WRITE_SIZE;
import static dev.tagwire.internal.emit.RuntimeMethods.WRITE_STOP_BORROWING;
import static dev.tagwire.internal.emit.RuntimeMethods.WRITE_TWO_BYTES;

import dev.tagwire.internal.code.Callee;
import dev.tagwire.internal.code.Code;
import dev.tagwire.internal.code.Expr;
import dev.tagwire.internal.code.Variable;
import dev.tagwire.internal.model.Access;
import dev.tagwire.internal.model.ContainerClasses;
import dev.tagwire.internal.model.Member;
import dev.tagwire.internal.model.Shape;
import dev.tagwire.internal.wire.WireSorter;
import dev.tagwire.internal.wire.WireType;
import dev.tagwire.internal.wire.WireWriter;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import net.bytebuddy.jar.asm.Opcodes;

/** One method that writes, with the parameters of {@code MessageCodec.write}. */
record WriteMethod(
    EmitContext context, Code code, Expr out, Variable pos, Expr message, Expr depth) {
  static final MethodType METHOD =
      MethodType.methodType(int.class, WireWriter.class, int.class, Object.class, int.class);

  private static final Expr NO_OFFSET = Expr.of(-1);

  static WriteMethod of(EmitContext context, Code code) {
    return new WriteMethod(
        context,
        code,
        code.parameter(0).get(),
        code.parameter(1),
        code.parameter(2).get(),
        code.parameter(3).get());
  }

  /** The same method, one level down. */
  WriteMethod nested() {
    return new WriteMethod(context, code, out, pos, message, depth.plus(-1));
  }

  /** The member's value after its conversions, in a local. */
  Expr load(Member member) {
    Expr value = get(member.access(), message);
    for (Member.Conversion conversion : member.conversions()) {
      if (conversion instanceof Member.Adapted adapted) {
        code.run(WRITE_STOP_BORROWING.call(out));
        value = ADAPT_TO_WIRE.call(context.target.constant(adapted.adapter()), value);
      } else {
        boolean general = ((Member.Held) conversion).optional() == Optional.class;
        value = (general ? ADAPT_CONTENT : ADAPT_UNLESS_EMPTY).call(value);
      }
    }
    if (context.settings.unproxy() != null && member.shape() instanceof Shape.Choice choice) {
      Variable real = code.local(value.typed(Object.class));
      List<Class<?>> classes =
          choice.cases().stream().<Class<?>>map(option -> option.holder().type()).toList();
      code.when(real.get().isNotNull(), () -> code.set(real, unproxied(real.get(), classes)));
      return real.get();
    }
    return code.let(value);
  }

  /**
   * Passes a value through the configuration's function for proxies, unless it is of one of the
   * classes.
   */
  Expr unproxied(Expr value, List<Class<?>> classes) {
    Expr function = context.target.constant(Objects.requireNonNull(context.settings.unproxy()));
    return UNPROXY_UNLESS.call(
        function, value, context.target.constant(classes.toArray(new Class<?>[0])));
  }

  /**
   * A getter is a user's code: it may throw, or return one array again and again with new content.
   */
  Expr get(Access access, Expr owner) {
    Expr value = context.access.get(access, owner);
    if (!(access instanceof Access.Getter
        || (access instanceof Access.Direct direct && direct.loader() != null))) {
      return value;
    }
    if (!value.type().isPrimitive()) {
      code.run(WRITE_STOP_BORROWING.call(out));
    }
    Variable result = code.local(value.type());
    at("", () -> code.set(result, value));
    return result.get();
  }

  /** Adds {@code step} to the path of what fails in {@code body}. */
  void at(String step, Runnable body) {
    context.path.at(code, step, NO_OFFSET, body);
  }

  Expr nonNull(Expr value, String description, String advice) {
    return value.type().isPrimitive()
        ? value
        : CHECK_NON_NULL.call(value, Expr.literal(description), Expr.literal(advice));
  }

  /** Refuses an object that is also a container, where its elements would not be written. */
  void checkNoElements(Class<?> type, Expr object) {
    if (ContainerClasses.hasUntaggedElements(context.settings.mixIns(), type)) {
      code.run(CHECK_NO_ELEMENTS.call(object));
    }
  }

  void checkDepth() {
    code.run(FAILURE_CHECK_DEPTH.call(depth, NO_OFFSET));
  }

  /** {@code pos = method(out, pos, argument);} */
  void put(Callee method, Expr argument) {
    code.set(pos, method.call(out, pos.get(), argument));
  }

  /**
   * Reserves room. This branch, and those between one byte and more, are in the generated code.
   * Each field then has its own branch profile, and the JIT drops the paths that it never takes.
   */
  void reserve(int room) {
    code.when(
        pos.get().isBelow(Expr.of(room)),
        () -> put(WRITE_GROW, Expr.of(room).apply(long.class, Opcodes.I2L)));
  }

  /** Notes the size so far, for {@link #length} or {@link #sort}. */
  Expr mark() {
    return code.let(WRITE_SIZE.call(out, pos.get()));
  }

  /** Writes the length of what was written since {@code mark}, and {@code tag}. */
  void length(Expr mark, int tag) {
    Expr length = code.let(WRITE_SIZE.call(out, pos.get()).apply(int.class, Opcodes.ISUB, mark));
    reserve(WireWriter.FIELD_ROOM);
    varint(length.apply(long.class, Opcodes.I2L), tag);
  }

  private void varint(Expr bits, int tag) {
    if (context.model.members().size() > CodecEmitter.MAX_FIELDS_IN_LOCALS) {
      // With this many fields, each is written too rarely for the processor to predict its size.
      put(WRITE_ANY_VARINT, bits);
      tag(tag);
      return;
    }
    code.when(
        WRITE_IS_BYTE.call(bits).isTrue(),
        () -> {
          if (tag >>> 7 == 0) {
            code.set(pos, WRITE_TWO_BYTES.call(out, pos.get(), Expr.of(tag), bits.low()));
          } else {
            put(WRITE_ONE_BYTE, bits.low());
            tag(tag);
          }
        },
        () -> {
          put(WRITE_ANY_VARINT, bits);
          tag(tag);
        });
  }

  void sort(WireSorter.Layout layout, ValueCode key, Expr mark, Expr count) {
    WireSorter sorter = new WireSorter(layout, key.wireType(), key.order());
    code.set(pos, SORTER_SORT.call(context.target.constant(sorter), out, pos.get(), mark, count));
  }

  void tag(int tag) {
    if (tag >>> 7 == 0) {
      put(WRITE_ONE_BYTE, Expr.of(tag));
    } else if (tag >>> 14 == 0) {
      code.set(
          pos,
          WRITE_TWO_BYTES.call(out, pos.get(), Expr.of((tag | 0x80) & 0xff), Expr.of(tag >>> 7)));
    } else {
      put(WRITE_ANY_VARINT, Expr.literal(Integer.toUnsignedLong(tag)));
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
        && (value.isMessage() || value.rawType() == byte[].class)) {
      code.run(WRITE_STOP_BORROWING.call(out));
    }
    if (value.wireType() == WireType.START_GROUP) {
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
      put(value.methods().write(), raw);
      tag(tag);
    }
  }

  private void message(ValueCode value, Expr raw) {
    code.set(pos, CODEC_WRITE.call(value.codec(), out, pos.get(), raw, depth.plus(-1)));
  }
}
