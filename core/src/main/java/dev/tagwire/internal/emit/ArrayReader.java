package dev.tagwire.internal.emit;

import static dev.tagwire.internal.emit.RuntimeMethods.RUNS_ADD;
import static dev.tagwire.internal.emit.RuntimeMethods.RUNS_JOIN;
import static dev.tagwire.internal.emit.RuntimeMethods.RUNS_LENGTH;

import dev.tagwire.internal.code.Code;
import dev.tagwire.internal.code.Expr;
import dev.tagwire.internal.code.Variable;
import dev.tagwire.internal.model.Shape;
import dev.tagwire.internal.values.NumberList;
import dev.tagwire.internal.wire.Words;
import java.util.List;
import java.util.function.Consumer;
import net.bytebuddy.jar.asm.Opcodes;

/** {@code case TAG: runs = ArrayRuns.add(runs, a whole run as an array of its size);} */
final class ArrayReader extends RepeatedReader {
  private final Variable runs;
  private final boolean asList;

  /** With {@code asList}, the result is the {@link NumberList} around the array. */
  ArrayReader(
      EmitContext context,
      DecoderVariables state,
      String step,
      Shape.Repeated shape,
      boolean asList) {
    super(context, step, shape);
    this.asList = asList;
    this.runs = state.variable(Object.class);
  }

  @Override
  void readTagged(ReadMethod in) {
    fill(
        in,
        in.countRun(elementTag),
        in.limit.get(),
        Words.varintSize(Integer.toUnsignedLong(elementTag)));
  }

  @Override
  void readPacked(ReadMethod in, Expr end) {
    if (RepeatedWriter.hasBulkForm(shape, element)) {
      add(in, element.methods().packed().read().call(in.buf, in.pos.get(), end));
      in.code.set(in.pos, end);
    } else {
      fill(in, countPacked(in, end), end, 0);
    }
  }

  /** Reads {@code count} elements, with {@code gap} bytes of a tag between each two. */
  private void fill(ReadMethod in, Expr count, Expr bound, int gap) {
    Code code = in.code;
    Expr array = code.let(Expr.newPrimitiveArray(element.javaType(), count));
    Variable index = code.local(Expr.of(0));
    Expr place = RUNS_LENGTH.call(runs.get()).apply(int.class, Opcodes.IADD, index.get());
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

  private void add(ReadMethod in, Expr array) {
    in.code.set(runs, RUNS_ADD.call(runs.get(), array));
  }

  @Override
  public List<Consumer<ReadMethod>> finish() {
    if (asList) {
      Expr array = RUNS_JOIN.call(runs.get()).as(shape.declared());
      return List.of(
          in -> in.code.set(runs, element.methods().packed().array().toList().call(array)));
    }
    return List.of(
        in ->
            in.code.when(
                runs.get().isNull(),
                () -> in.code.set(runs, Expr.newPrimitiveArray(element.javaType(), Expr.of(0))),
                () -> in.code.set(runs, RUNS_JOIN.call(runs.get()))));
  }

  @Override
  public Expr result() {
    return runs.get();
  }
}
