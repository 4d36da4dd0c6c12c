package dev.tagwire.internal.emit;

import static dev.tagwire.internal.emit.RuntimeMethods.READ_PACKED_COUNT_FIXED;
import static dev.tagwire.internal.emit.RuntimeMethods.VARINT_RUN_COUNT;

import dev.tagwire.internal.code.Expr;
import dev.tagwire.internal.model.Shape;
import dev.tagwire.internal.wire.WireType;
import java.util.List;

/** What lists and primitive arrays share: both forms are read, whichever the class writes. */
abstract class RepeatedReader implements FieldReader {
  final String step;
  final Shape.Repeated shape;
  final ValueCode element;
  final int elementTag;

  RepeatedReader(EmitContext context, String step, Shape.Repeated shape) {
    this.step = step;
    this.shape = shape;
    this.element = new ValueCode(context, shape.element());
    this.elementTag = element.tag(shape.number());
  }

  /** Reads at least the element at {@code pos}. */
  abstract void readTagged(ReadMethod in);

  /** Reads a packed run from {@code pos} to {@code end}. */
  abstract void readPacked(ReadMethod in, Expr end);

  @Override
  public final List<TagCase> cases() {
    boolean oneAtATime = !shape.isPrimitiveArray();
    TagCase tagged =
        new TagCase(
            elementTag, step, !shape.packed(), oneAtATime, in -> in.at(step, () -> readTagged(in)));
    if (!shape.element().isPackable()) {
      return List.of(tagged);
    }
    int packedTag = WireType.tag(shape.number(), WireType.DELIMITED);
    return List.of(
        tagged,
        new TagCase(packedTag, step, shape.packed(), false, in -> in.at(step, () -> openRun(in))));
  }

  private void openRun(ReadMethod in) {
    in.range();
    in.code.set(in.pos, in.start.get());
    readPacked(in, in.code.let(in.end.get()));
  }

  /** The elements in a packed run. */
  final Expr countPacked(ReadMethod in, Expr end) {
    return element.wireType() == WireType.VARINT
        ? VARINT_RUN_COUNT.call(in.buf, in.pos.get(), end)
        : READ_PACKED_COUNT_FIXED.call(
            in.pos.get(), end, Expr.of(WireType.fixedWidth(element.wireType())));
  }
}
