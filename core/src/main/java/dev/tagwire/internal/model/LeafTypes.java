package dev.tagwire.internal.model;

import static dev.tagwire.annotations.ProtoType.AUTO;
import static dev.tagwire.annotations.ProtoType.BOOL;
import static dev.tagwire.annotations.ProtoType.BYTES;
import static dev.tagwire.annotations.ProtoType.DOUBLE;
import static dev.tagwire.annotations.ProtoType.FIXED32;
import static dev.tagwire.annotations.ProtoType.FIXED64;
import static dev.tagwire.annotations.ProtoType.FLOAT;
import static dev.tagwire.annotations.ProtoType.GROUP;
import static dev.tagwire.annotations.ProtoType.INT32;
import static dev.tagwire.annotations.ProtoType.INT64;
import static dev.tagwire.annotations.ProtoType.SFIXED32;
import static dev.tagwire.annotations.ProtoType.SFIXED64;
import static dev.tagwire.annotations.ProtoType.SINT32;
import static dev.tagwire.annotations.ProtoType.SINT64;
import static dev.tagwire.annotations.ProtoType.STRING;
import static dev.tagwire.annotations.ProtoType.UINT32;
import static dev.tagwire.annotations.ProtoType.UINT64;
import static dev.tagwire.annotations.ProtoType.WRAPPER;

import dev.tagwire.OpenEnum;
import dev.tagwire.UnknownFields;
import dev.tagwire.annotations.Adapter;
import dev.tagwire.annotations.Presence;
import dev.tagwire.annotations.ProtoType;
import dev.tagwire.internal.runtime.DefinitionFailure;
import dev.tagwire.internal.runtime.MixIns;
import dev.tagwire.internal.values.NoValue;
import dev.tagwire.internal.values.TextTypes;
import dev.tagwire.internal.values.UuidBytes;
import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.time.DayOfWeek;
import java.time.Month;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.stream.Stream;

/** Maps a type to its Protobuf type, once containers and users' adapters have been resolved. */
final class LeafTypes {
  private final MixIns mixIns;

  /** The Protobuf types that each Java type may take; the first is the usual one. */
  private static final Map<Class<?>, List<ProtoType>> SCALARS =
      Map.ofEntries(
          Map.entry(boolean.class, List.of(BOOL)),
          Map.entry(float.class, List.of(FLOAT)),
          Map.entry(double.class, List.of(DOUBLE)),
          Map.entry(int.class, List.of(INT32, SINT32, UINT32, FIXED32, SFIXED32)),
          Map.entry(long.class, List.of(INT64, SINT64, UINT64, FIXED64, SFIXED64)),
          Map.entry(byte.class, List.of(INT32, SINT32, UINT32)),
          Map.entry(short.class, List.of(INT32, SINT32, UINT32)),
          Map.entry(char.class, List.of(UINT32)),
          Map.entry(String.class, List.of(STRING)),
          Map.entry(byte[].class, List.of(BYTES)),
          Map.entry(ByteBuffer.class, List.of(BYTES)));

  /** What each primitive optional holds. */
  static final Map<Class<?>, Class<?>> OPTIONALS =
      Map.of(
          OptionalInt.class, int.class,
          OptionalLong.class, long.class,
          OptionalDouble.class, double.class);

  private final Introspector introspector;

  LeafTypes(Introspector introspector) {
    this.introspector = introspector;
    this.mixIns = introspector.settings().mixIns();
  }

  Value resolve(JavaType type, ProtoType wanted) {
    Class<?> raw = type.raw();
    if (type.unresolved() != null) {
      throw new DefinitionFailure(
          "the type variable or wildcard '" + type + "' is unresolved",
          "name the whole type, in the field or as in Serializer.codec(new TypeRef<List<Person>>() {}), or use an adapter");
    }
    Class<?> plain = OPTIONALS.getOrDefault(raw, MethodType.methodType(raw).unwrap().returnType());
    List<ProtoType> allowed = SCALARS.get(plain);
    if (allowed != null) {
      return new Value(List.of(), scalar(plain, raw, allowed, wanted));
    }
    if (raw.getName().equals("com.google.protobuf.ByteString")
        || (raw.isEnum() && wanted != STRING && isGeneratedEnum(raw))) {
      throw new DefinitionFailure(
          "of protobuf-java's types, only messages have a mapping",
          raw.isEnum()
              ? "declare an enum of your own with the same numbers in @EnumValue, or convert it to an Integer with an adapter"
              : "use a byte[] or a ByteBuffer, which have the same bytes");
    }
    if (raw == Void.class) {
      return new Value(List.of(new NoValue()), new Value.Scalar(BYTES, byte[].class, byte[].class));
    }
    if (raw.isEnum() || raw == OpenEnum.class) {
      boolean byName = wanted == AUTO && (raw == DayOfWeek.class || raw == Month.class);
      return new Value(List.of(), enumerated(type, byName ? STRING : wanted));
    }
    Adapter<?, String> text = TextTypes.adapter(raw, introspector.settings().maxNumberChars());
    if (raw == UUID.class && wanted == BYTES) {
      return new Value(
          List.of(new UuidBytes()), new Value.Scalar(BYTES, byte[].class, byte[].class));
    }
    if (text != null) {
      check(
          type,
          wanted,
          raw == UUID.class ? List.of(STRING, BYTES, WRAPPER) : List.of(STRING, WRAPPER));
      return new Value(List.of(text), scalar(String.class, String.class, List.of(STRING), wanted));
    }
    MessageKey key = new MessageKey(role(mixIns, type), type);
    check(type, wanted, List.of(GROUP));
    return new Value(List.of(), new Value.Nested(wanted, introspector.need(key)));
  }

  private static boolean isGeneratedEnum(Class<?> type) {
    return Stream.of(type.getInterfaces())
        .anyMatch(parent -> parent.getName().startsWith("com.google.protobuf."));
  }

  private Value.Wire scalar(
      Class<?> plain, Class<?> carrier, List<ProtoType> allowed, ProtoType wanted) {
    if (wanted == WRAPPER && !carrier.isPrimitive()) {
      Value value = new Value(List.of(), new Value.Scalar(allowed.get(0), plain, carrier));
      // The key gets its own options, because the wrapper of a top-level OptionalInt has another
      // shape.
      ValueOptions asked = new ValueOptions(WRAPPER, AUTO, true, null, false, false);
      MessageKey key = new MessageKey(MessageKey.Role.WRAPPER, JavaType.of(carrier), asked);
      Shape shape = new Shape.Single(1, value, Presence.IMPLICIT, value.zero());
      introspector.addWrapper(key, List.of(), shape);
      return new Value.Nested(AUTO, key);
    }
    if (wanted == WRAPPER) {
      throw new DefinitionFailure(
          "type = WRAPPER needs a type that can be absent",
          "declare the field with the wrapper class of " + plain);
    }
    check(JavaType.of(carrier), wanted, allowed);
    return new Value.Scalar(wanted == AUTO ? allowed.get(0) : wanted, plain, carrier);
  }

  private Value.Wire enumerated(JavaType type, ProtoType wanted) {
    boolean open = type.raw() == OpenEnum.class;
    Class<?> constants = open ? type.argument(0).orBound().raw() : type.raw();
    if (!constants.isEnum()) {
      throw new DefinitionFailure(
          type + " has no enum as its type argument", "write it like OpenEnum<Color>");
    }
    if (open && mixIns.tags().containsKey(constants)) {
      throw new DefinitionFailure(
          "an OpenEnum is made without a configuration, so it cannot take its numbers from a mix-in",
          "use the enum itself, and mark one constant with fallback = true");
    }
    check(type, wanted, open ? List.of() : List.of(STRING));
    EnumModel model = introspector.enumModel(constants, wanted != STRING);
    return new Value.Enumerated(wanted == STRING ? STRING : INT32, model, open);
  }

  private static MessageKey.Role role(MixIns mixIns, JavaType type) {
    Class<?> raw = type.raw();
    if (TimeMessages.isTime(raw)) {
      return MessageKey.Role.TIME;
    }
    if (GeneratedMessages.includes(raw)) {
      return MessageKey.Role.GENERATED;
    }
    if (JavaType.isJdk(raw)) {
      throw new DefinitionFailure(
          raw.getName() + " has no Protobuf form",
          "use a type that has one, or convert it with an adapter");
    }
    if (raw.getName().equals("kotlin.Lazy")) {
      throw new DefinitionFailure(
          "Kotlin's own Lazy has no Protobuf form", "import dev.tagwire.Lazy");
    }
    if (raw == UnknownFields.class) {
      throw new DefinitionFailure(
          "UnknownFields cannot be serialized as a value",
          "declare it directly as a field of a message, without @Field");
    }
    if (Families.includes(mixIns, raw)) {
      return MessageKey.Role.FAMILY;
    }
    if (ValueTypes.includes(mixIns, raw)) {
      return MessageKey.Role.CLASS;
    }
    if (Modifier.isAbstract(raw.getModifiers()) && SealedTypes.isSealed(raw)) {
      throw new DefinitionFailure(
          type + " is abstract",
          "give each of its concrete subclasses a @Subtype, or use @OneOf or an adapter");
    }
    if (Modifier.isAbstract(raw.getModifiers())) {
      throw new DefinitionFailure(
          type + " is abstract",
          (TaggedProperties.hasAnnotations(mixIns, raw)
                  ? "give it a static @Creator or a static builder(), or "
                  : "")
              + "make it sealed (or list its subclasses in @Message(subtypes = ...) or in Codecs.builder().subtypes(...)) and give each subclass a @Subtype, or use an adapter");
    }
    if (!TaggedProperties.isMessage(mixIns, raw)) {
      throw new DefinitionFailure(
          type + " is not a message",
          "put @Field on its fields (or @Message on a class that has none), give it a mix-in if you cannot edit it, or convert it with an adapter");
    }
    return MessageKey.Role.CLASS;
  }

  private static void check(JavaType type, ProtoType wanted, List<ProtoType> allowed) {
    if (wanted != AUTO && !allowed.contains(wanted)) {
      throw new DefinitionFailure(
          type + " cannot be serialized as " + wanted,
          "remove that type from @Field"
              + (allowed.isEmpty() ? "" : ", or choose from " + allowed));
    }
  }
}
