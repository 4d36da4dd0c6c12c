package dev.tagwire.schema.internal.javagen;

import dev.tagwire.OpenEnum;
import dev.tagwire.annotations.Presence;
import dev.tagwire.annotations.ProtoType;
import dev.tagwire.internal.model.SchemaModels;
import dev.tagwire.schema.internal.descriptor.FieldKind;
import dev.tagwire.schema.internal.descriptor.LinkedEnum;
import dev.tagwire.schema.internal.descriptor.LinkedField;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import dev.tagwire.schema.internal.descriptor.WellKnown;
import dev.tagwire.schema.internal.javagen.JavaCopying.Container;
import java.lang.invoke.MethodType;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Generates the type, the annotation and the initial value of one imported field. */
record JavaField(JavaFile file, JavaMessage message, LinkedField field, String name) {
  private static final Set<FieldKind> ON_REQUEST =
      EnumSet.of(
          FieldKind.UINT32,
          FieldKind.UINT64,
          FieldKind.SINT32,
          FieldKind.SINT64,
          FieldKind.FIXED32,
          FieldKind.FIXED64,
          FieldKind.SFIXED32,
          FieldKind.SFIXED64,
          FieldKind.GROUP);

  static boolean isPrimitive(LinkedField field) {
    return field.type().isPackable()
        && field.type() != FieldKind.ENUM
        && !field.isRepeated()
        && field.presence() != Presence.EXPLICIT;
  }

  /** Whether {@code @Message(presence = ...)} applies to it. */
  static boolean followsClass(LinkedField field) {
    return !field.isRepeated()
        && field.oneof().isEmpty()
        && EnumSet.of(FieldKind.STRING, FieldKind.BYTES, FieldKind.ENUM).contains(field.type());
  }

  String type() {
    if (field.isMap()) {
      return "%s<%s, %s>"
          .formatted(file.name(Map.class), boxed(field.side(1)), boxed(field.side(2)));
    }
    if (field.isRepeated() || isOptional()) {
      return "%s<%s>"
          .formatted(file.name(isOptional() ? Optional.class : List.class), boxed(field));
    }
    boolean isCase = field.oneof().isPresent();
    return isPrimitive(field) || isCase ? unboxed(field) : boxed(field);
  }

  /** Returns the type of a value that is present, which is primitive if possible. */
  String unboxed(LinkedField value) {
    Class<?> plain = MethodType.methodType(value.type().valueClass()).unwrap().returnType();
    return plain.isPrimitive() && value.type() != FieldKind.ENUM ? plain.getName() : boxed(value);
  }

  boolean hasAdapter() {
    return adapter(field) != null;
  }

  JavaCopying copying() {
    Container single = isOptional() ? Container.OPTIONAL : Container.NONE;
    return new JavaCopying(
        field.isMap() ? Container.MAP : field.isRepeated() ? Container.LIST : single,
        file.plan.mutability.contentOf(field),
        file.plan.immutable && field.isRepeated());
  }

  boolean isOptional() {
    return field.presence() == Presence.EXPLICIT && defaultValue() != null;
  }

  private String boxed(LinkedField value) {
    if (value.declaration().isEmpty()) {
      return file.name(value.type().valueClass());
    }
    if (adapter(value) != null) {
      return file.name(wrapped(value).valueClass());
    }
    boolean open = value.enumType().filter(LinkedEnum::isOpen).isPresent();
    return open ? file.name(OpenEnum.class) + "<" + named(value) + ">" : named(value);
  }

  String named(LinkedField value) {
    Class<?> library = file.plan.libraryClass(value);
    return library != null
        ? file.name(library)
        : file.name(file.plan.classOf(value.declaration().orElseThrow().fullName()));
  }

  private static FieldKind wrapped(LinkedField value) {
    return Objects.requireNonNull(
        WellKnown.wrappedBy(value.declaration().orElseThrow().fullName()));
  }

  private @Nullable JavaClass adapter(LinkedField value) {
    if (!value.type().isMessage() || !file.plan.needsAdapter(value.declaration().orElseThrow())) {
      return null;
    }
    // The adapter would also be applied to a map key of the same Java type.
    boolean likeKey =
        field.isMap() && field.side(1).type().valueClass() == wrapped(value).valueClass();
    return likeKey ? null : file.plan.message(value.messageType().orElseThrow()).adapter;
  }

  /**
   * Returns the {@code defaultValue} to declare, or null. An enum's first constant is its default.
   * If exporting the Java enum would put another constant first, the original one is declared
   * explicitly.
   */
  private @Nullable String defaultValue() {
    if (field.isRepeated() || field.oneof().isPresent()) {
      return null;
    }
    if (field.defaultValue().isPresent()
        || field.type() != FieldKind.ENUM
        || field.presence() != Presence.EXPLICIT) {
      return field.defaultValue().orElse(null);
    }
    Map<String, Integer> constants = field.enumType().orElseThrow().constants();
    Map.Entry<String, Integer> first = constants.entrySet().iterator().next();
    int exportedFirst = constants.containsValue(0) ? 0 : Collections.min(constants.values());
    return first.getValue() == exportedFirst ? null : first.getKey();
  }

  /**
   * An export keeps such a default only if it can tell it from one that {@link #defaultValue} adds.
   */
  private boolean declaresFirstConstant() {
    return isOptional()
        && field
            .enumType()
            .map(type -> type.constants().keySet().iterator().next())
            .equals(field.defaultValue());
  }

  /** The annotation's options beside the tag. */
  List<String> options() {
    List<String> options = new ArrayList<>();
    LinkedField value = field.isMap() ? field.side(2) : field;
    if (field.isMap() && ON_REQUEST.contains(field.side(1).type())) {
      options.add("keyType = " + file.name(ProtoType.class) + "." + field.side(1).type());
    }
    Class<?> library = file.plan.libraryClass(value);
    if (ON_REQUEST.contains(value.type())) {
      options.add("type = " + file.name(ProtoType.class) + "." + value.type());
    } else if (library != null && WellKnown.wrappedBy(value.typeName()) != null) {
      options.add("type = " + file.name(ProtoType.class) + ".WRAPPER");
    }
    JavaClass adapter = adapter(value);
    if (adapter != null) {
      options.add("adapter = " + file.name(adapter) + ".class");
    }
    String defaultValue = defaultValue();
    boolean differs =
        followsClass(field) && !isOptional() && field.presence() != message.classPresence();
    // Such a field has presence anyway, and only an export needs to know of the word optional.
    boolean saysOptional =
        field.isProto3Optional() && (field.type().isMessage() || field.isExtension());
    if (differs
        || saysOptional
        || declaresFirstConstant()
        || field.presence() == Presence.REQUIRED) {
      options.add("presence = " + file.name(Presence.class) + "." + field.presence());
    }
    if (defaultValue != null) {
      options.add("defaultValue = " + JavaNames.literal(defaultValue));
    }
    if (field.isRepeated() && field.type().isPackable() && !field.isPacked()) {
      options.add("packed = false");
    }
    if (!SchemaModels.snakeCase(name).equals(field.name())
        || message.type.declaration.reservedNames().contains(name)) {
      options.add("name = " + JavaNames.literal(field.name()));
    }
    if (!field.isExtension() && !field.jsonName().equals(ProtoNames.jsonName(field.name()))) {
      options.add("jsonName = " + JavaNames.literal(field.jsonName()));
    }
    return options;
  }

  /**
   * Returns the field's value after decoding empty input, or null if that is Java's own default.
   */
  @Nullable String initial() {
    if (field.isRepeated()) {
      return file.name(field.isMap() ? Map.class : List.class) + ".of()";
    }
    if (isOptional()) {
      return file.name(Optional.class) + ".empty()";
    }
    if (field.presence() != Presence.IMPLICIT || !followsClass(field)) {
      return null;
    }
    if (field.type() == FieldKind.ENUM) {
      String zero =
          JavaEnum.constantNames(field.enumType().orElseThrow()).getOrDefault(0, "class, 0");
      // In an expression, a member may hide the package that a name starts with.
      boolean qualified = Character.isLowerCase(named(field).charAt(0));
      return "%s.of(%s.%s)"
          .formatted(file.name(OpenEnum.class), named(field), qualified ? "class, 0" : zero);
    }
    return field.type() == FieldKind.STRING ? "\"\"" : file.name(ByteBuffer.class) + ".allocate(0)";
  }
}
