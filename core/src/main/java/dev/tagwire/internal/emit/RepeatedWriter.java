package dev.tagwire.internal.emit;

import dev.tagwire.internal.model.Member;
import dev.tagwire.internal.model.Shape;
import dev.tagwire.internal.values.Checks;
import dev.tagwire.internal.values.Containers;
import dev.tagwire.internal.values.NumberList;
import dev.tagwire.internal.wire.Failure;
import dev.tagwire.internal.wire.PackedWriter;
import dev.tagwire.internal.wire.Sorter;
import dev.tagwire.internal.wire.WireType;
import java.lang.invoke.MethodType;
import java.util.AbstractSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import net.bytebuddy.jar.asm.Opcodes;

/**
 * {@code for (int i = list.size() - 1; i >= 0; i--) write(list.get(i));}, packed or each with its
 * tag.
 */
record RepeatedWriter(Member member, Shape.Repeated shape, ValueCode element)
    implements FieldWriter {
  /** Takes the elements in place of a message, and their range in place of the depth. */
  private static final MethodType WRITE_BLOCK = Writing.METHOD.appendParameterTypes(int.class);

  @Override
  public int number() {
    return shape.number();
  }

  @Override
  public void write(Writing out) {
    out.at(
        member.step(),
        () -> {
          Expr container = out.load(member);
          out.code().when(container.isNotNull(), () -> writeContainer(out, container));
        });
  }

  private void writeContainer(Writing out, Expr container) {
    Code code = out.code();
    Expr items = code.let(indexed(container));
    Expr count = code.let(shape.declared().isArray() ? items.length() : items.invoke("size"));
    code.when(
        count.isZero().not(),
        () -> {
          boolean sorts = out.emission().settings.deterministic() && mayBeSet();
          Expr mark = shape.packed() || sorts ? out.mark() : Expr.NULL;
          writeElements(out, items, count);
          if (sorts) {
            Sorter.Layout layout = shape.packed() ? Sorter.Layout.PACKED : Sorter.Layout.FIELDS;
            code.when(
                container.isInstance(Set.class), () -> out.sort(layout, element, mark, count));
          }
          if (shape.packed()) {
            out.length(mark, WireType.tag(number(), WireType.DELIMITED));
          }
        });
  }

  /** Whether {@link #shape} is the array behind the member's list. */
  private boolean holdsUnboxedList() {
    return ((Shape.Repeated) member.shape()).unboxed() != null;
  }

  private boolean mayBeSet() {
    return Set.class.isAssignableFrom(shape.declared())
        || shape.declared().isAssignableFrom(AbstractSet.class);
  }

  private Expr indexed(Expr container) {
    if (holdsUnboxedList()) {
      return Expr.call(NumberList.class, element.row.raw().getName() + "s", container);
    }
    if (shape.declared().isArray()) {
      return container.as(shape.isPrimitiveArray() ? shape.declared() : Object[].class);
    }
    boolean list = List.class.isAssignableFrom(shape.declared());
    return Expr.call(Containers.class, list ? "indexedList" : "indexed", container);
  }

  private void writeElements(Writing out, Expr items, Expr count) {
    Code code = out.code();
    if (!shape.packed()) {
      forEach(out, items, Expr.of(0), count, raw -> out.fieldWithRoom(number(), element, raw));
    } else if (hasBulkForm(shape, element)) {
      out.putPacked(element.row.writer(), items);
    } else {
      MethodType type = WRITE_BLOCK.changeParameterType(2, items.type());
      ClassBuilder.Helper block =
          out.emission().target.helper("writeBlock", type, body -> writeBlock(out, body));
      Variable end = code.local(count);
      Expr from = end.get().plus(-PackedWriter.BLOCK);
      code.repeatWhile(
          Expr.of(PackedWriter.BLOCK).isBelow(end.get()),
          () -> {
            code.set(out.pos(), block.call(out.out(), out.pos().get(), items, from, end.get()));
            code.set(end, from);
          });
      code.set(out.pos(), block.call(out.out(), out.pos().get(), items, Expr.of(0), end.get()));
    }
  }

  private void writeBlock(Writing caller, Code code) {
    Writing out = Writing.of(caller.emission(), code);
    Expr from = code.parameter(3).get();
    Expr to = code.parameter(4).get();
    out.putPacked("reserve", to.apply(int.class, Opcodes.ISUB, from));
    forEach(out, code.parameter(2).get(), from, to, raw -> writePacked(out, raw));
    code.returns(out.pos().get());
  }

  /** The branch is here, so that the JIT drops the case that this field never has. */
  private void writePacked(Writing out, Expr raw) {
    if (!element.isVarintNumber()) {
      out.put(element.row.writer(), raw);
      return;
    }
    Expr bits = out.code().let(element.bits(raw));
    out.code()
        .when(
            Expr.call(PackedWriter.class, "isShort", bits).isTrue(),
            () -> out.putPacked("putShort", bits.low()),
            () -> out.put("anyVarint", bits));
  }

  /** Gives {@code write} the raw form of each element in a range, the last one first. */
  private void forEach(Writing out, Expr items, Expr from, Expr to, Consumer<Expr> write) {
    Code code = out.code();
    code.countDown(
        from,
        to,
        1,
        index -> {
          Expr item =
              shape.declared().isArray() ? items.element(index) : items.invoke("get", index);
          code.guard(
              thrown -> Expr.call(Failure.class, "inElement", thrown, index),
              () -> write.accept(element.toRaw(out.nonNull(item, Checks.NULL_ELEMENT))));
        });
  }

  /** Whether {@link PackedWriter} and {@link PackedReader} handle the array as a whole. */
  static boolean hasBulkForm(Shape.Repeated shape, ValueCode element) {
    return shape.declared() == element.row.raw().arrayType()
        && shape.isPrimitiveArray()
        && shape.declared() != boolean[].class;
  }
}
