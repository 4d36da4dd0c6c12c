package dev.tagwire.internal.emit;

import dev.tagwire.internal.model.Shape;
import dev.tagwire.internal.values.NumberList;
import dev.tagwire.internal.wire.PackedReader;
import dev.tagwire.internal.wire.Runs;
import dev.tagwire.internal.wire.Words;
import java.util.List;
import java.util.function.Consumer;
import net.bytebuddy.jar.asm.Opcodes;

/** {@code case TAG: runs = Runs.add(runs, a whole run as an array of its size);} */
final class ArrayReader extends RepeatedReader {
  private final Variable runs;
  private final boolean asList;

  /** With {@code asList}, the result is the {@link NumberList} around the array. */
  ArrayReader(Emission emission, State state, String step, Shape.Repeated shape, boolean asList) {
    super(emission, step, shape);
    this.asList = asList;
    this.runs = state.variable(Object.class);
  }

  @Override
  void readTagged(Reading in) {
    fill(
        in,
        in.countRun(elementTag),
        in.limit.get(),
        Words.varintSize(Integer.toUnsignedLong(elementTag)));
  }

  @Override
  void readPacked(Reading in, Expr end) {
    if (RepeatedWriter.hasBulkForm(shape, element)) {
      add(in, Expr.call(PackedReader.class, element.row.reader(), in.buf, in.pos.get(), end));
      in.code.set(in.pos, end);
    } else {
      fill(in, countPacked(in, end), end, 0);
    }
  }

  /** Reads {@code count} elements, with {@code gap} bytes of a tag between each two. */
  private void fill(Reading in, Expr count, Expr bound, int gap) {
    Code code = in.code;
    Expr array = code.let(Expr.newPrimitiveArray(element.javaType(), count));
    Variable index = code.local(Expr.of(0));
    Expr place =
        Expr.call(Runs.class, "length", runs.get()).apply(int.class, Opcodes.IADD, index.get());
    code.repeatWhile(
        index.get().isBelow(array.length()),
        () -> {
          in.atElement(
              place,
              () ->
                  code.run(array.setElement(index.get(), element.toJava(in.raw(element, bound)))));
          code.set(in.pos, in.end.get().plus(gap));
          code.set(index, index.get().plus(1));
        });
    code.set(in.pos, in.pos.get().plus(-gap));
    add(in, array);
  }

  private void add(Reading in, Expr array) {
    in.code.set(runs, Expr.call(Runs.class, "add", runs.get(), array));
  }

  @Override
  public List<Consumer<Reading>> finish() {
    if (asList) {
      Expr array = Expr.call(Runs.class, "join", runs.get()).as(shape.declared());
      return List.of(in -> in.code.set(runs, Expr.call(NumberList.class, "of", array)));
    }
    return List.of(
        in ->
            in.code.when(
                runs.get().isNull(),
                () -> in.code.set(runs, Expr.newPrimitiveArray(element.javaType(), Expr.of(0))),
                () -> in.code.set(runs, Expr.call(Runs.class, "join", runs.get()))));
  }

  @Override
  public Expr result() {
    return runs.get();
  }
}
