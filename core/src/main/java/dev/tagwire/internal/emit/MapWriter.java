package dev.tagwire.internal.emit;

import static dev.tagwire.internal.emit.RuntimeMethods.CONTAINER_KEYS_AND_VALUES;
import static dev.tagwire.internal.emit.RuntimeMethods.FAILURE_IN_MAP_VALUE;

import dev.tagwire.internal.code.Code;
import dev.tagwire.internal.code.Expr;
import dev.tagwire.internal.model.Member;
import dev.tagwire.internal.model.Shape;
import dev.tagwire.internal.wire.WireSorter;
import dev.tagwire.internal.wire.WireType;
import net.bytebuddy.jar.asm.Opcodes;

/** Writes each entry as a message of its key and its value, the last entry first. */
record MapWriter(Member member, Shape.Entries shape, ValueCode key, ValueCode value)
    implements FieldWriter {
  @Override
  public int number() {
    return shape.number();
  }

  @Override
  public void write(WriteMethod out) {
    out.at(
        member.step(),
        () -> {
          Expr map = out.load(member);
          out.code().when(map.isNotNull(), () -> writeEntries(out, map));
        });
  }

  private void writeEntries(WriteMethod out, Expr map) {
    Code code = out.code();
    Expr all = code.let(CONTAINER_KEYS_AND_VALUES.call(map));
    Expr mark = out.mark();
    code.countDown(
        Expr.of(0),
        all.length(),
        2,
        index ->
            writeEntry(out.nested(), code.let(all.element(index)), all.element(index.plus(1))));
    if (out.context().settings.deterministic()) {
      out.sort(
          WireSorter.Layout.ENTRIES,
          key,
          mark,
          all.length().apply(int.class, Opcodes.ISHR, Expr.of(1)));
    }
  }

  private void writeEntry(WriteMethod out, Expr javaKey, Expr javaValue) {
    out.checkDepth();
    Expr mark = out.mark();
    out.code()
        .guard(
            thrown -> FAILURE_IN_MAP_VALUE.call(thrown, javaKey, Expr.of(-1)),
            () -> out.fieldWithRoom(2, value, value.toRaw(nonNull(out, javaValue, "value"))));
    out.at(".key", () -> out.fieldWithRoom(1, key, key.toRaw(nonNull(out, javaKey, "key"))));
    out.length(mark, WireType.tag(number(), WireType.DELIMITED));
  }

  private static Expr nonNull(WriteMethod out, Expr value, String side) {
    return out.nonNull(
        value, "the map's " + side + " is null, which Protobuf cannot hold", "leave the entry out");
  }
}
