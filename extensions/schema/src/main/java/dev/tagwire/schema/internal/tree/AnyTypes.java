package dev.tagwire.schema.internal.tree;

import dev.tagwire.internal.wire.Failure;
import dev.tagwire.internal.wire.SafeText;
import dev.tagwire.schema.Schema;
import dev.tagwire.schema.internal.WellKnown;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The types that an {@code Any} may hold, beside its own schema's and the well-known ones. */
public record AnyTypes(List<Schema> registered) {
  public static final AnyTypes NONE = new AnyTypes(List.of());

  /** Built at first need. */
  private static final class Standard {
    static final Schema SCHEMA = WellKnown.schema();
  }

  public AnyTypes with(Schema more) {
    return new AnyTypes(Stream.concat(Stream.of(more), registered.stream()).toList());
  }

  /** The type that a URL names, for a field in the schema of {@code any}. */
  public Layout find(Layout any, String url) {
    if (url.indexOf('/') < 0) {
      throw isNoUrl(url);
    }
    String name = url.substring(url.lastIndexOf('/') + 1);
    return registered.stream()
        .flatMap(schema -> schema.message(name).stream())
        .findFirst()
        .map(Internals.get()::layout)
        .or(() -> Optional.ofNullable(any.neighbours.get(name)))
        .or(() -> Standard.SCHEMA.message(name).map(Internals.get()::layout))
        .orElseThrow(
            () ->
                Failure.value(
                    "the type '" + SafeText.shorten(name) + "' is unknown",
                    "add its schema, in code with withAnyTypes(...)"));
  }

  static Failure isNoUrl(String url) {
    return Failure.value(
        "'" + SafeText.shorten(url) + "' is no type URL",
        "write it like type.googleapis.com/shop.Order");
  }

  /** The message in an {@code Any}, which may have {@code depth} levels below it. */
  public Tree unpack(Tree any, int depth) {
    Layout held = find(any.layout, (String) any.orZero(any.layout.slots[0]));
    return TreeReader.view(held, (ByteBuffer) any.orZero(any.layout.slots[1]), depth);
  }
}
