package dev.tagwire.schema.internal.compat;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwire.annotations.Presence;
import dev.tagwire.schema.internal.descriptor.LinkedEnum;
import dev.tagwire.schema.internal.descriptor.LinkedField;
import dev.tagwire.schema.internal.descriptor.LinkedMessage;
import dev.tagwire.schema.internal.descriptor.LinkedType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Describes a type without its name, so that two types that differ in nothing else look alike. */
final class Shapes {
  private final @Nullable Version java;
  private final Function<LinkedType, @Nullable String> pairNames;
  private final Map<List<Object>, String> known = new HashMap<>();

  /**
   * Creates the shapes of one version.
   *
   * @param java the version, if its Java types count
   * @param pairNames gives both types of a pair the same name, and an unpaired type null
   */
  Shapes(@Nullable Version java, Function<LinkedType, @Nullable String> pairNames) {
    this.java = java;
    this.pairNames = pairNames;
  }

  /** Returns a type's shape, with the shapes of the unpaired types in it down to {@code depth}. */
  String of(LinkedType type, int depth) {
    List<Object> key = List.of(type, depth);
    String shape = known.get(key);
    if (shape == null) {
      // A hash keeps the text short, however many types are below this one.
      shape = UUID.nameUUIDFromBytes(describe(type, depth).getBytes(UTF_8)).toString();
      known.put(key, shape);
    }
    return shape;
  }

  private String describe(LinkedType type, int depth) {
    if (type instanceof LinkedEnum constants) {
      return new TreeMap<>(constants.constants()).toString();
    }
    StringBuilder text = new StringBuilder();
    for (LinkedField field : ((LinkedMessage) type).fields()) {
      text.append(
          List.of(
              field.number(),
              field.name(),
              field.type(),
              field.isRepeated(),
              field.presence() == Presence.REQUIRED,
              field.oneof().isPresent(),
              field.defaultValue()));
      if (java != null) {
        text.append(java.javaOf((LinkedMessage) type, field).type());
      }
      if (field.isMap()) {
        text.append(List.of(field.side(1).type(), field.side(2).type()));
      }
      (field.isMap() ? field.side(2) : field)
          .namedType()
          .ifPresent(held -> text.append(ofHeld(held, depth)));
    }
    return text.toString();
  }

  private String ofHeld(LinkedType type, int depth) {
    String name = type.declaration().isWellKnown() ? type.fullName() : pairNames.apply(type);
    return name != null ? name : depth > 0 ? of(type, depth - 1) : "";
  }
}
