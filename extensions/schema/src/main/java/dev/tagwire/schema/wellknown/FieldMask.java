package dev.tagwire.schema.wellknown;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.UnknownFields;
import dev.tagwire.annotations.Field;
import dev.tagwire.schema.internal.dynamic.Masks;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Represents {@code google.protobuf.FieldMask}, which names a set of fields. Its methods follow
 * Google's AIP-134 and AIP-161. They throw an {@link IllegalArgumentException} if a path does not
 * fit the message, and never change the objects that you pass.
 *
 * @param paths the paths of the fields, such as {@code address.post_code}
 * @param unknownFields any fields that a later version of {@code FieldMask} has added
 */
public record FieldMask(@Field(1) List<String> paths, UnknownFields unknownFields) {
  /** Creates an instance that has no unknown fields. */
  public FieldMask(List<String> paths) {
    this(paths, UnknownFields.EMPTY);
  }

  /** Returns a copy that shares no list, map or buffer with this one, at any depth. */
  public FieldMask deepCopy() {
    return new FieldMask(new ArrayList<>(pathsOrNone()), unknownFields);
  }

  /** Returns a mask with these paths. */
  public static FieldMask of(String... paths) {
    return new FieldMask(List.of(paths));
  }

  /** Returns the mask of the fields in which two objects of one type differ. */
  public static <T> FieldMask between(T first, T second) {
    return between(first, second, codecOfBoth(first, second));
  }

  /** Returns the mask of the fields in which two values of a codec's type differ. */
  public static <T> FieldMask between(T first, T second, Codec<T> codec) {
    return new FieldMask(new Masks<>(codec).differences(first, second));
  }

  /**
   * Returns a new object with only the fields that this mask names, and any required ones. An empty
   * mask selects all.
   */
  public <T> T select(T message) {
    return select(message, Codecs.standard().codecOf(message));
  }

  /** Like {@link #select(Object)}, but with a codec's type and settings. */
  public <T> T select(T message, Codec<T> codec) {
    return new Masks<>(codec).select(pathsOrNone(), message);
  }

  /**
   * Returns a new object like {@code base}, in which the fields that this mask names are as in
   * {@code changes}, even if they are zero or absent there. An empty mask names each field that
   * {@code changes} has set.
   */
  public <T> T update(T base, T changes) {
    checkPresent(base, changes);
    return update(base, changes, codecOfBoth(base, changes));
  }

  /** Like {@link #update(Object, Object)}, but with a codec's type and settings. */
  public <T> T update(T base, T changes, Codec<T> codec) {
    checkPresent(base, changes);
    return new Masks<>(codec).update(pathsOrNone(), base, changes);
  }

  private static void checkPresent(Object base, Object changes) {
    Objects.requireNonNull(base, "the base is null; pass the object to update");
    Objects.requireNonNull(changes, "the changes are null; to clear fields, pass an empty object");
  }

  /**
   * Returns a thread-safe function that decodes what {@link #select(Object, Codec)} would leave of
   * a message. It skips the other fields without building or checking them.
   */
  public <T> Function<byte[], T> decoder(Codec<T> codec) {
    return new Masks<>(codec).decoder(pathsOrNone());
  }

  private List<String> pathsOrNone() {
    return paths == null ? List.of() : paths;
  }

  /** Two subtypes of a sealed hierarchy need the codec of a type above both. */
  @SuppressWarnings("unchecked") // Both objects are of that type.
  private static <T> Codec<T> codecOfBoth(T first, T second) {
    Codec<T> own = Codecs.standard().codecOf(first);
    if (Codecs.standard().codecOf(second).type().equals(own.type())) {
      return own;
    }
    Deque<Class<?>> open = new ArrayDeque<>(List.of(first.getClass()));
    while (!open.isEmpty()) {
      Class<?> type = open.remove();
      if (type.isInstance(second) && Codecs.isMessage(type)) {
        return (Codec<T>) Codecs.standard().codec(type);
      }
      Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
          .forEach(open::add);
    }
    throw new IllegalArgumentException(
        "a %s and a %s are not the same type of message; pass two of one type, or their codec"
            .formatted(first.getClass().getName(), second.getClass().getName()));
  }
}
