package dev.tagwire.internal.emit;

import dev.tagwire.internal.model.Shape;
import dev.tagwire.internal.values.ImmutableContainers;
import dev.tagwire.internal.wire.Failure;
import dev.tagwire.internal.wire.WireType;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** {@code case TAG: readEntry(map);} The entry has a method of its own, and is no object. */
final class MapReader implements FieldReader {
  /** Returns null if the key or the value is one that an enum lacks, and else the map. */
  private static final MethodType READ_ENTRY = Reading.METHOD.changeParameterType(4, Map.class);

  private final Emission emission;
  private final State state;
  private final String step;
  private final Shape.Entries shape;
  private final Variable map;
  private final int tag;

  MapReader(Emission emission, State state, String step, Shape.Entries shape) {
    this.emission = emission;
    this.state = state;
    this.step = step;
    this.shape = shape;
    this.map = state.variable(Map.class);
    this.tag = WireType.tag(shape.number(), WireType.DELIMITED);
  }

  @Override
  public List<TagCase> cases() {
    return List.of(new TagCase(tag, step, true, true, in -> in.at(step, () -> read(in))));
  }

  private void read(Reading in) {
    create(in, in.countRun(tag));
    in.range();
    Expr entry =
        emission
            .target
            .helper("readEntry", READ_ENTRY, this::readEntry)
            .call(in.buf, in.start.get(), in.end.get(), in.depth.plus(-1), map.get());
    switch (emission.unknownValues()) {
      case KEEP -> in.code.when(entry.isNull(), () -> state.keep(in, Expr.of(tag)));
      case YIELD -> in.code.when(entry.isNull(), () -> in.code.returns(Expr.NULL));
      default -> in.code.run(entry);
    }
    in.advance();
  }

  private void create(Reading in, Expr size) {
    in.code.when(
        map.get().isNull(),
        () -> in.code.set(map, emission.target.constant(shape.factory()).invoke("newMap", size)));
  }

  private void readEntry(Code code) {
    Reading in = new Reading(emission, code);
    Expr target = code.parameter(4).get();
    State locals = new State(emission, code);
    EntrySide key = new EntrySide(emission, locals, 1, shape.key(), null);
    EntrySide value = new EntrySide(emission, locals, 2, shape.value(), key.result());
    code.run(Expr.call(Failure.class, "checkDepth", in.depth, in.pos.get()));
    new TagLoop(emission, List.of(key.tagCase(), value.tagCase()), (where, tag) -> {}, false)
        .readAll(in, null);
    key.finish(in);
    value.finish(in);
    if (key.mayBeUnknown()) {
      code.when(key.result().isNull(), () -> code.returns(Expr.NULL));
    }
    if (value.mayBeUnknown()) {
      code.when(
          value.result().isNull(),
          () -> {
            // The last entry of a key wins, also where it cannot be read.
            code.run(target.invoke("remove", key.result()));
            code.returns(Expr.NULL);
          });
    }
    code.run(target.invoke("put", key.result(), value.result()));
    code.returns(target);
  }

  @Override
  public List<Consumer<Reading>> finish() {
    if (shape.immutable()) {
      Expr sorted = Expr.literal(shape.factory().kind().sorts());
      Expr immutable = Expr.call(ImmutableContainers.class, "toMap", map.get(), sorted);
      return List.of(in -> in.code.set(map, immutable));
    }
    return List.of(in -> create(in, Expr.of(0)));
  }

  @Override
  public Expr result() {
    return map.get();
  }
}
