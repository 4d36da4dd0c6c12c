package dev.tagwire.internal.emit;

import dev.tagwire.internal.model.Member;
import dev.tagwire.internal.model.Shape;
import dev.tagwire.internal.values.Containers;
import dev.tagwire.internal.wire.Failure;
import dev.tagwire.internal.wire.Sorter;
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
  public void write(Writing out) {
    out.at(
        member.step(),
        () -> {
          Expr map = out.load(member);
          out.code().when(map.isNotNull(), () -> writeEntries(out, map));
        });
  }

  private void writeEntries(Writing out, Expr map) {
    Code code = out.code();
    Expr all = code.let(Expr.call(Containers.class, "keysAndValues", map));
    Expr mark = out.mark();
    code.countDown(
        Expr.of(0),
        all.length(),
        2,
        index ->
            writeEntry(out.nested(), code.let(all.element(index)), all.element(index.plus(1))));
    if (out.emission().settings.deterministic()) {
      out.sort(
          Sorter.Layout.ENTRIES,
          key,
          mark,
          all.length().apply(int.class, Opcodes.ISHR, Expr.of(1)));
    }
  }

  private void writeEntry(Writing out, Expr javaKey, Expr javaValue) {
    out.checkDepth();
    Expr mark = out.mark();
    out.code()
        .guard(
            thrown -> Expr.call(Failure.class, "inMapValue", thrown, javaKey, Expr.of(-1)),
            () ->
                out.fieldWithRoom(2, value, value.toRaw(out.nonNull(javaValue, isNull("value")))));
    out.at(".key", () -> out.fieldWithRoom(1, key, key.toRaw(out.nonNull(javaKey, isNull("key")))));
    out.length(mark, WireType.tag(number(), WireType.DELIMITED));
  }

  private static String isNull(String side) {
    return "the map's " + side + " is null, which Protobuf cannot hold; leave the entry out";
  }
}
