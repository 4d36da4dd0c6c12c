package dev.tagwire.schema.internal.dynamic;

import dev.tagwire.Problem;
import dev.tagwire.internal.wire.SafeText;
import dev.tagwire.schema.internal.descriptor.LinkedSchema;
import dev.tagwire.schema.internal.descriptor.View;
import dev.tagwire.schema.internal.descriptor.Views;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The types that an {@code Any} may hold, in addition to those of its own schema. */
public record AnyTypes(List<LinkedSchema> registered, Supplier<LinkedSchema> wellKnown) {
  /** Knows no types but the well-known ones, whose schema is asked for only when it is needed. */
  public AnyTypes(Supplier<LinkedSchema> wellKnown) {
    this(List.of(), wellKnown);
  }

  public AnyTypes with(View<LinkedSchema> more) {
    return new AnyTypes(
        Stream.concat(Stream.of(Views.target(more)), registered.stream()).toList(), wellKnown);
  }

  /**
   * Returns the type that a URL names. {@code any} is the {@code Any} type of the enclosing schema.
   */
  public MessageLayout find(MessageLayout any, String url) {
    if (url.indexOf('/') < 0) {
      throw invalidUrl(url);
    }
    String name = nameIn(url);
    return named(any, name)
        .orElseThrow(
            () ->
                Failures.of(
                    Problem.Kind.UNKNOWN_TYPE,
                    "the type '" + SafeText.shorten(name) + "' is unknown",
                    "pass a schema that has it to withAnyTypes(...)"));
  }

  public boolean knows(MessageLayout any, String url) {
    return named(any, nameIn(url)).isPresent();
  }

  private static String nameIn(String url) {
    return url.substring(url.lastIndexOf('/') + 1);
  }

  private Optional<MessageLayout> named(MessageLayout any, String name) {
    return registered.stream()
        .flatMap(schema -> schema.message(name).stream())
        .findFirst()
        .map(SchemaLayouts::of)
        .or(() -> Optional.ofNullable(any.neighbours.get(name)))
        .or(() -> wellKnown.get().message(name).map(SchemaLayouts::of));
  }

  public static RuntimeException invalidUrl(String url) {
    return Failures.value(
        "'" + SafeText.shorten(url) + "' is not a type URL",
        "write it like type.googleapis.com/shop.Order");
  }

  /** Decodes the message in an {@code Any}, allowing {@code depth} more levels of nesting. */
  public MessageValues unpack(MessageValues any, int depth) {
    MessageLayout held = find(any.layout, (String) any.orZero(any.layout.slots[0]));
    return ValuesReader.view(held, (ByteBuffer) any.orZero(any.layout.slots[1]), depth);
  }

  /** Returns whether a message, or an {@code Any} in it, may have a redacted field. */
  public boolean mayMeetSecrets(MessageLayout root) {
    return root.type.schema.hasSecrets() || registered.stream().anyMatch(LinkedSchema::hasSecrets);
  }
}
