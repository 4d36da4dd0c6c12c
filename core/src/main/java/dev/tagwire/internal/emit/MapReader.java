package dev.tagwire.internal.emit;

import static dev.tagwire.internal.emit.RuntimeMethods.CONTAINER_NEW_LIST;
import static dev.tagwire.internal.emit.RuntimeMethods.FACTORY_NEW_MAP;
import static dev.tagwire.internal.emit.RuntimeMethods.FAILURE_CHECK_DEPTH;
import static dev.tagwire.internal.emit.RuntimeMethods.IMMUTABLE_TO_MAP;
import static dev.tagwire.internal.emit.RuntimeMethods.KEYED_ADD_ENTRY;
import static dev.tagwire.internal.emit.RuntimeMethods.KEYED_TO_MAP;
import static dev.tagwire.internal.emit.RuntimeMethods.KEY_SIZES_ADD;
import static dev.tagwire.internal.emit.RuntimeMethods.MAP_PUT;
import static dev.tagwire.internal.emit.RuntimeMethods.MAP_REMOVE;

import dev.tagwire.internal.code.Code;
import dev.tagwire.internal.code.Expr;
import dev.tagwire.internal.code.Variable;
import dev.tagwire.internal.model.Shape;
import dev.tagwire.internal.values.KeySizes;
import dev.tagwire.internal.wire.WireType;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * {@code case TAG: readEntry(map);} The entry has a method of its own, and is no object. If the map
 * must be filled under a meter, the entries go into a list first.
 */
final class MapReader implements FieldReader {
  /** The variables of a map that is filled under a meter. */
  private record Metered(Variable entries, Variable sizes) {}

  private final EmitContext context;
  private final DecoderVariables state;
  private final String step;
  private final Shape.Entries shape;
  private final Variable map;
  private final int tag;
  private final @Nullable Metered metered;

  MapReader(EmitContext context, DecoderVariables state, String step, Shape.Entries shape) {
    this.context = context;
    this.state = state;
    this.step = step;
    this.shape = shape;
    this.map = state.variable(Map.class);
    this.metered =
        shape.factory().needsMeter()
            ? new Metered(state.variable(ArrayList.class), state.variable(KeySizes.class))
            : null;
    this.tag = WireType.tag(shape.number(), WireType.DELIMITED);
  }

  @Override
  public List<TagCase> cases() {
    return List.of(new TagCase(tag, step, true, true, in -> in.at(step, () -> read(in))));
  }

  private void read(ReadMethod in) {
    Variable target = metered == null ? map : metered.entries();
    if (metered == null) {
      create(in, in.countRun(tag));
      in.range();
    } else {
      in.code.when(
          target.get().isNull(), () -> in.code.set(target, CONTAINER_NEW_LIST.call(Expr.of(0))));
      in.range();
      Variable sizes = metered.sizes();
      in.code.set(sizes, KEY_SIZES_ADD.call(sizes.get(), in.pos.get(), in.end.get()));
    }
    MethodType type = ReadMethod.METHOD.changeParameterType(4, target.type());
    Expr entry =
        context
            .target
            .helper("readEntry", type, this::readEntry)
            .call(in.buf, in.start.get(), in.end.get(), in.depth.plus(-1), target.get());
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

  /** The method returns its target, or null if the key or the value is an unknown enum value. */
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
            code.run(
                metered == null
                    ? MAP_REMOVE.call(target, key.result())
                    : KEYED_ADD_ENTRY.call(target, key.result(), Expr.NULL));
            code.returns(Expr.NULL);
          });
    }
    code.run(
        (metered == null ? MAP_PUT : KEYED_ADD_ENTRY).call(target, key.result(), value.result()));
    code.returns(target);
  }

  @Override
  public List<Consumer<ReadMethod>> finish() {
    return List.of(this::complete);
  }

  private void complete(ReadMethod in) {
    if (metered != null) {
      Expr entries = metered.entries().get();
      Expr filled =
          KEYED_TO_MAP.call(
              entries,
              metered.sizes().get(),
              context.target.constant(shape.factory()),
              context.costLimits());
      in.code.when(entries.isNotNull(), () -> in.at(step, () -> in.code.set(map, filled)));
      LifecycleCode.noteFilled(in, map.get(), entries);
    }
    if (shape.immutable()) {
      in.code.set(
          map, IMMUTABLE_TO_MAP.call(map.get(), Expr.literal(shape.factory().kind().sorts())));
    } else {
      create(in, Expr.of(0));
    }
  }

  @Override
  public Expr result() {
    return map.get();
  }
}
