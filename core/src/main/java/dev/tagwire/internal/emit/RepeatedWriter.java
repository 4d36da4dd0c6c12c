package dev.tagwire.internal.emit;

import static dev.tagwire.internal.emit.RuntimeMethods.CHECK_NON_NULL_ELEMENT;
import static dev.tagwire.internal.emit.RuntimeMethods.CONTAINER_INDEXED;
import static dev.tagwire.internal.emit.RuntimeMethods.CONTAINER_INDEXED_LIST;
import static dev.tagwire.internal.emit.RuntimeMethods.FAILURE_IN_ELEMENT;
import static dev.tagwire.internal.emit.RuntimeMethods.LIST_GET;
import static dev.tagwire.internal.emit.RuntimeMethods.LIST_SIZE;
import static dev.tagwire.internal.emit.RuntimeMethods.WRITE_ANY_VARINT;
import static dev.tagwire.internal.emit.RuntimeMethods.WRITE_PACKED_IS_SHORT;
import static dev.tagwire.internal.emit.RuntimeMethods.WRITE_PACKED_PUT_SHORT;
import static dev.tagwire.internal.emit.RuntimeMethods.WRITE_PACKED_RESERVE;

import dev.tagwire.internal.code.Code;
import dev.tagwire.internal.code.Expr;
import dev.tagwire.internal.code.Variable;
import dev.tagwire.internal.model.Member;
import dev.tagwire.internal.model.Shape;
import dev.tagwire.internal.wire.PackedWriter;
import dev.tagwire.internal.wire.WireSorter;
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
  private static final MethodType WRITE_BLOCK = WriteMethod.METHOD.appendParameterTypes(int.class);

  @Override
  public int number() {
    return shape.number();
  }

  @Override
  public void write(WriteMethod out) {
    out.at(
        member.step(),
        () -> {
          Expr container = out.load(member);
          out.code().when(container.isNotNull(), () -> writeContainer(out, container));
        });
  }

  private void writeContainer(WriteMethod out, Expr container) {
    Code code = out.code();
    Expr items = code.let(indexed(container));
    Expr count = code.let(shape.declared().isArray() ? items.length() : LIST_SIZE.call(items));
    code.when(
        count.isZero().not(),
        () -> {
          boolean sorts = out.context().settings.deterministic() && mayBeSet();
          Expr mark = shape.packed() || sorts ? out.mark() : Expr.NULL;
          writeElements(out, items, count);
          if (sorts) {
            WireSorter.Layout layout =
                shape.packed() ? WireSorter.Layout.PACKED : WireSorter.Layout.FIELDS;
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
      return element.methods().packed().array().fromList().call(container);
    }
    if (shape.declared().isArray()) {
      return container.as(shape.isPrimitiveArray() ? shape.declared() : Object[].class);
    }
    boolean list = List.class.isAssignableFrom(shape.declared());
    return (list ? CONTAINER_INDEXED_LIST : CONTAINER_INDEXED).call(container);
  }

  private void writeElements(WriteMethod out, Expr items, Expr count) {
    Code code = out.code();
    if (!shape.packed()) {
      forEach(out, items, Expr.of(0), count, raw -> out.fieldWithRoom(number(), element, raw));
    } else if (hasBulkForm(shape, element)) {
      out.put(element.methods().packed().write(), items);
    } else {
      MethodType type = WRITE_BLOCK.changeParameterType(2, items.type());
      ClassBuilder.Helper block =
          out.context().target.helper("writeBlock", type, body -> writeBlock(out, body));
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

  private void writeBlock(WriteMethod caller, Code code) {
    WriteMethod out = WriteMethod.of(caller.context(), code);
    Expr from = code.parameter(3).get();
    Expr to = code.parameter(4).get();
    out.put(WRITE_PACKED_RESERVE, to.apply(int.class, Opcodes.ISUB, from));
    forEach(out, code.parameter(2).get(), from, to, raw -> writePacked(out, raw));
    code.returns(out.pos().get());
  }

  /** The branch is here, so that the JIT drops the case that this field never has. */
  private void writePacked(WriteMethod out, Expr raw) {
    if (!element.isVarintNumber()) {
      out.put(element.methods().write(), raw);
      return;
    }
    Expr bits = out.code().let(element.bits(raw));
    out.code()
        .when(
            WRITE_PACKED_IS_SHORT.call(bits).isTrue(),
            () -> out.put(WRITE_PACKED_PUT_SHORT, bits.low()),
            () -> out.put(WRITE_ANY_VARINT, bits));
  }

  /** Gives {@code write} the raw form of each element in a range, the last one first. */
  private void forEach(WriteMethod out, Expr items, Expr from, Expr to, Consumer<Expr> write) {
    Code code = out.code();
    code.countDown(
        from,
        to,
        1,
        index -> {
          Expr item =
              shape.declared().isArray() ? items.element(index) : LIST_GET.call(items, index);
          code.guard(
              thrown -> FAILURE_IN_ELEMENT.call(thrown, index),
              () ->
                  write.accept(
                      element.toRaw(
                          item.type().isPrimitive() ? item : CHECK_NON_NULL_ELEMENT.call(item))));
        });
  }

  /** Whether {@link PackedWriter} and {@code PackedReader} handle the array as a whole. */
  static boolean hasBulkForm(Shape.Repeated shape, ValueCode element) {
    return shape.declared() == element.rawType().arrayType()
        && shape.isPrimitiveArray()
        && shape.declared() != boolean[].class;
  }
}
