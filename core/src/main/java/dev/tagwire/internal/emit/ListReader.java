package dev.tagwire.internal.emit;

import static dev.tagwire.internal.emit.RuntimeMethods.CONTAINER_APPEND;
import static dev.tagwire.internal.emit.RuntimeMethods.CONTAINER_NEW_LIST;
import static dev.tagwire.internal.emit.RuntimeMethods.CONTAINER_OR_EMPTY;
import static dev.tagwire.internal.emit.RuntimeMethods.CONTAINER_TO_ARRAY;
import static dev.tagwire.internal.emit.RuntimeMethods.CONTAINER_TO_COLLECTION;
import static dev.tagwire.internal.emit.RuntimeMethods.CONTAINER_WITH_ROOM;
import static dev.tagwire.internal.emit.RuntimeMethods.IMMUTABLE_APPEND;
import static dev.tagwire.internal.emit.RuntimeMethods.IMMUTABLE_NEW_LIST;
import static dev.tagwire.internal.emit.RuntimeMethods.IMMUTABLE_OR_EMPTY;
import static dev.tagwire.internal.emit.RuntimeMethods.IMMUTABLE_TO_SET;
import static dev.tagwire.internal.emit.RuntimeMethods.IMMUTABLE_WITH_ROOM;
import static dev.tagwire.internal.emit.RuntimeMethods.KEYED_TO_COLLECTION;
import static dev.tagwire.internal.emit.RuntimeMethods.KEY_SIZES_ADD;
import static dev.tagwire.internal.emit.RuntimeMethods.LIST_SIZE;
import static dev.tagwire.internal.emit.RuntimeMethods.RANGES_GROUP_END;
import static dev.tagwire.internal.emit.RuntimeMethods.RANGES_OF_GROUP;

import dev.tagwire.internal.code.Callee;
import dev.tagwire.internal.code.Expr;
import dev.tagwire.internal.code.Variable;
import dev.tagwire.internal.model.Shape;
import dev.tagwire.internal.values.ContainerFactory;
import dev.tagwire.internal.values.KeySizes;
import dev.tagwire.internal.values.ObjectList;
import dev.tagwire.internal.wire.RemainingRanges;
import dev.tagwire.internal.wire.WireType;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/** {@code case TAG: list.add(read());} The list becomes the declared container at the end. */
final class ListReader extends RepeatedReader {
  /** The methods that build one of the two kinds of list. */
  private record ListMethods(Callee newList, Callee withRoom, Callee append, Callee orEmpty) {}

  private static final ListMethods MUTABLE =
      new ListMethods(
          CONTAINER_NEW_LIST, CONTAINER_WITH_ROOM, CONTAINER_APPEND, CONTAINER_OR_EMPTY);
  private static final ListMethods IMMUTABLE =
      new ListMethods(
          IMMUTABLE_NEW_LIST, IMMUTABLE_WITH_ROOM, IMMUTABLE_APPEND, IMMUTABLE_OR_EMPTY);

  /** In a smaller message, growing a list costs less than walking its elements to count them. */
  private static final int BYTES_WORTH_COUNTING = 1 << 16;

  private static final int FIRST_ROOM = 4;

  private final ListMethods lists;
  private final DecoderVariables state;
  private final Variable list;
  private final Variable result;
  private final @Nullable Variable group;

  /** Only for a container that is filled under a meter. */
  private final @Nullable Variable sizes;

  ListReader(EmitContext context, DecoderVariables state, String step, Shape.Repeated shape) {
    super(context, step, shape);
    this.state = state;
    this.lists = shape.isImmutableList() ? IMMUTABLE : MUTABLE;
    this.list = state.variable(shape.isImmutableList() ? ObjectList.class : ArrayList.class);
    this.result = isList() ? list : state.variable(Object.class);
    this.group =
        element.wireType() == WireType.START_GROUP ? state.variable(RemainingRanges.class) : null;
    this.sizes =
        shape.factory() != null && shape.factory().needsMeter()
            ? state.variable(KeySizes.class)
            : null;
  }

  private boolean isList() {
    return shape.factory() != null && shape.factory().kind() == ContainerFactory.Kind.ARRAY_LIST;
  }

  @Override
  void readTagged(ReadMethod in) {
    in.code.when(
        list.get().isNull(),
        () ->
            in.code.when(
                in.limit
                    .get()
                    .apply(int.class, Opcodes.ISUB, in.pos.get())
                    .isBelow(Expr.of(BYTES_WORTH_COUNTING)),
                () -> in.code.set(list, lists.newList().call(Expr.of(FIRST_ROOM))),
                () -> in.code.set(list, lists.newList().call(in.countRun(elementTag)))));
    in.atElement(
        LIST_SIZE.call(list.get()),
        () -> add(in, group == null ? in.raw(element) : readGroup(in, group)));
  }

  /** A group is decoded as it is found, since looking for its end would read it twice. */
  private Expr readGroup(ReadMethod in, Variable ranges) {
    Expr endTag = Expr.of(WireType.tag(shape.number(), WireType.END_GROUP));
    in.code.set(ranges, RANGES_OF_GROUP.call(ranges.get(), endTag));
    Expr raw = in.code.let(in.message(element, in.pos.get(), in.limit.get(), ranges.get()));
    in.code.set(in.end, RANGES_GROUP_END.call(ranges.get()));
    return raw;
  }

  @Override
  void readPacked(ReadMethod in, Expr end) {
    Expr count = in.code.let(countPacked(in, end));
    in.code.set(list, lists.withRoom().call(list.get(), count));
    if (element.isPlainVarint() && !shape.isImmutableList() && sizes == null) {
      in.code.run(element.methods().addToList().call(list.get(), in.buf, in.pos.get(), end, count));
      in.code.set(in.pos, end);
      return;
    }
    in.code.repeatWhile(
        in.pos.get().isBelow(end),
        () -> in.atElement(LIST_SIZE.call(list.get()), () -> add(in, in.raw(element, end))));
  }

  private void add(ReadMethod in, Expr raw) {
    state.convert(
        in,
        element,
        shape.number(),
        raw,
        java -> in.code.run(lists.append().call(list.get(), java)),
        () -> {});
    if (sizes != null) {
      in.code.set(sizes, KEY_SIZES_ADD.call(sizes.get(), in.pos.get(), in.end.get()));
    }
    in.advance();
  }

  @Override
  public List<Consumer<ReadMethod>> finish() {
    if (isList()) {
      return List.of(in -> in.code.set(result, lists.orEmpty().call(list.get())));
    }
    return List.of(in -> in.at(step, () -> build(in)));
  }

  private void build(ReadMethod in) {
    ContainerFactory factory = shape.factory();
    if (factory == null) {
      Object empty = Array.newInstance(shape.declared().getComponentType(), 0);
      Expr constant = in.context.target.constant(Object[].class, empty);
      in.code.set(result, CONTAINER_TO_ARRAY.call(list.get(), constant));
    } else if (shape.immutable()) {
      in.code.when(
          list.get().isNotNull(), () -> in.code.set(result, collection(in.context, factory)));
      LifecycleCode.noteFilled(in, result.get(), list.get());
      in.code.set(
          result, IMMUTABLE_TO_SET.call(result.get(), Expr.literal(factory.kind().sorts())));
    } else {
      in.code.set(result, collection(in.context, factory));
      LifecycleCode.noteFilled(in, result.get(), list.get());
    }
  }

  private Expr collection(EmitContext context, ContainerFactory factory) {
    Expr constant = context.target.constant(factory);
    return sizes == null
        ? CONTAINER_TO_COLLECTION.call(list.get(), constant)
        : KEYED_TO_COLLECTION.call(list.get(), sizes.get(), constant, context.costLimits());
  }

  @Override
  public Expr result() {
    return result.get();
  }
}
