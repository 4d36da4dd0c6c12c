package dev.tagwire.internal.emit;

import dev.tagwire.internal.model.Shape;
import dev.tagwire.internal.values.ContainerFactory;
import dev.tagwire.internal.values.Containers;
import dev.tagwire.internal.values.ImmutableContainers;
import dev.tagwire.internal.values.ObjectList;
import dev.tagwire.internal.wire.PackedLists;
import dev.tagwire.internal.wire.Parts;
import dev.tagwire.internal.wire.WireType;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** {@code case TAG: list.add(read());} The list becomes the declared container at the end. */
final class ListReader extends RepeatedReader {
  private final State state;
  private final Variable list;
  private final Variable result;
  private final @Nullable Variable group;

  ListReader(Emission emission, State state, String step, Shape.Repeated shape) {
    super(emission, step, shape);
    this.state = state;
    this.list = state.variable(shape.isImmutableList() ? ObjectList.class : ArrayList.class);
    this.result = isList() ? list : state.variable(Object.class);
    this.group =
        element.row.wireType() == WireType.START_GROUP ? state.variable(Parts.class) : null;
  }

  /** The class whose static methods make the list. */
  private Class<?> lists() {
    return shape.isImmutableList() ? ObjectList.class : Containers.class;
  }

  private boolean isList() {
    return shape.factory() != null && shape.factory().kind() == ContainerFactory.Kind.ARRAY_LIST;
  }

  @Override
  void readTagged(Reading in) {
    in.code.when(
        list.get().isNull(),
        () -> in.code.set(list, Expr.call(lists(), "newList", in.countRun(elementTag))));
    in.atElement(
        list.get().invoke("size"),
        () -> add(in, group == null ? in.raw(element) : readGroup(in, group)));
  }

  /** A group is decoded as it is found, since looking for its end would read it twice. */
  private Expr readGroup(Reading in, Variable parts) {
    Expr endTag = Expr.of(WireType.tag(shape.number(), WireType.END_GROUP));
    in.code.set(parts, Expr.call(Parts.class, "ofGroup", parts.get(), endTag));
    Expr raw =
        in.code.let(
            element
                .codec()
                .invoke(
                    "read", in.buf, in.pos.get(), in.limit.get(), in.depth.plus(-1), parts.get()));
    in.code.set(in.end, parts.get().invoke("groupEnd"));
    return raw;
  }

  @Override
  void readPacked(Reading in, Expr end) {
    Expr count = in.code.let(countPacked(in, end));
    in.code.set(list, Expr.call(lists(), "withRoom", list.get(), count));
    if (element.isPlainVarint() && !shape.isImmutableList()) {
      in.code.run(
          Expr.call(
              PackedLists.class,
              element.row.reader(),
              list.get(),
              in.buf,
              in.pos.get(),
              end,
              count));
      in.code.set(in.pos, end);
      return;
    }
    in.code.repeatWhile(
        in.pos.get().isBelow(end),
        () -> in.atElement(list.get().invoke("size"), () -> add(in, in.raw(element, end))));
  }

  private void add(Reading in, Expr raw) {
    state.convert(
        in,
        element,
        shape.number(),
        raw,
        java -> in.code.run(Expr.call(lists(), "append", list.get(), java)),
        () -> {});
    in.advance();
  }

  @Override
  public List<Consumer<Reading>> finish() {
    if (isList()) {
      return List.of(in -> in.code.set(result, Expr.call(lists(), "orEmpty", list.get())));
    }
    return List.of(in -> in.at(step, () -> in.code.set(result, container(in.emission.target))));
  }

  private Expr container(ClassBuilder target) {
    ContainerFactory factory = shape.factory();
    if (factory != null && shape.immutable()) {
      return Expr.call(ImmutableContainers.class, "toSet", list.get(), target.constant(factory));
    }
    if (factory != null) {
      return Expr.call(Containers.class, "toCollection", list.get(), target.constant(factory));
    }
    Object empty = Array.newInstance(shape.declared().getComponentType(), 0);
    return Expr.call(
        Containers.class, "toArray", list.get(), target.constant(Object[].class, empty));
  }

  @Override
  public Expr result() {
    return result.get();
  }
}
