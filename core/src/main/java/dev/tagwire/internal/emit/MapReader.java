package dev.tagwire.internal.emit;

import static dev.tagwire.internal.emit.RuntimeMethods.FACTORY_NEW_MAP;
import static dev.tagwire.internal.emit.RuntimeMethods.FAILURE_CHECK_DEPTH;
import static dev.tagwire.internal.emit.RuntimeMethods.IMMUTABLE_TO_MAP;
import static dev.tagwire.internal.emit.RuntimeMethods.MAP_PUT;
import static dev.tagwire.internal.emit.RuntimeMethods.MAP_REMOVE;

import dev.tagwire.internal.code.Code;
import dev.tagwire.internal.code.Expr;
import dev.tagwire.internal.code.Variable;
import dev.tagwire.internal.model.Shape;
import dev.tagwire.internal.wire.WireType;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** {@code case TAG: readEntry(map);} The entry has a method of its own, and is no object. */
final class MapReader implements FieldReader {
  /**
   * The type of the method that reads an entry. It returns the map, or null if the key or the value
   * is an unknown enum value.
   */
  private static final MethodType READ_ENTRY = ReadMethod.METHOD.changeParameterType(4, Map.class);

  private final EmitContext context;
  private final DecoderVariables state;
  private final String step;
  private final Shape.Entries shape;
  private final Variable map;
  private final int tag;

  MapReader(EmitContext context, DecoderVariables state, String step, Shape.Entries shape) {
    this.context = context;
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

  private void read(ReadMethod in) {
    create(in, in.countRun(tag));
    in.range();
    Expr entry =
        context
            .target
            .helper("readEntry", READ_ENTRY, this::readEntry)
            .call(in.buf, in.start.get(), in.end.get(), in.depth.plus(-1), map.get());
    switch (context.unknownValues()) {
      case KEEP -> in.code.when(entry.isNull(), () -> state.keep(in, Expr.of(tag)));
      case YIELD -> in.code.when(entry.isNull(), () -> in.code.returns(Expr.NULL));
      default -> in.code.run(entry);
    }
    in.advance();
  }

  private void create(ReadMethod in, Expr size) {
    in.code.when(
        map.get().isNull(),
        () ->
            in.code.set(map, FACTORY_NEW_MAP.call(context.target.constant(shape.factory()), size)));
  }

  private void readEntry(Code code) {
    ReadMethod in = new ReadMethod(context, code);
    Expr target = code.parameter(4).get();
    DecoderVariables locals = new DecoderVariables(context, code);
    EntrySide key = new EntrySide(context, locals, 1, shape.key(), null);
    EntrySide value = new EntrySide(context, locals, 2, shape.value(), key.result());
    code.run(FAILURE_CHECK_DEPTH.call(in.depth, in.pos.get()));
    new TagLoop(context, List.of(key.tagCase(), value.tagCase()), (where, tag) -> {}, false)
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
            code.run(MAP_REMOVE.call(target, key.result()));
            code.returns(Expr.NULL);
          });
    }
    code.run(MAP_PUT.call(target, key.result(), value.result()));
    code.returns(target);
  }

  @Override
  public List<Consumer<ReadMethod>> finish() {
    if (shape.immutable()) {
      Expr sorted = Expr.literal(shape.factory().kind().sorts());
      Expr immutable = IMMUTABLE_TO_MAP.call(map.get(), sorted);
      return List.of(in -> in.code.set(map, immutable));
    }
    return List.of(in -> create(in, Expr.of(0)));
  }

  @Override
  public Expr result() {
    return map.get();
  }
}
