package dev.tagwire.schema.internal.export;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.annotations.ProtoType;
import dev.tagwire.internal.model.EnumModel;
import dev.tagwire.internal.model.Value;
import dev.tagwire.internal.values.KotlinAdapter;
import dev.tagwire.internal.values.TextAdapter;
import dev.tagwire.internal.values.UuidBytes;
import dev.tagwire.schema.internal.descriptor.Declarations;
import dev.tagwire.schema.internal.descriptor.Descriptors.FieldProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileSet;
import dev.tagwire.schema.internal.descriptor.Descriptors.MessageProto;
import dev.tagwire.schema.internal.descriptor.JavaFacts;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import dev.tagwire.schema.internal.descriptor.TypeNames;
import dev.tagwire.schema.internal.descriptor.WellKnown;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gathers what the Java classes of a schema say beyond their descriptors. */
final class JavaFactsCollector {
  private final Map<String, JavaFacts.TextEnum> textEnums = new TreeMap<>();

  /** Notes on a field what its Java type adds, if anything. */
  void describe(
      FieldProto field, Value value, TypeNames names, @Nullable ProtoType former, boolean needed) {
    String textEnum = null;
    boolean closed = false;
    boolean fallback = false;
    if (value.wire() instanceof Value.Enumerated type) {
      fallback =
          !type.open() && type.model().constants().stream().anyMatch(EnumModel.Constant::fallback);
      closed = !type.open() && !fallback;
      if (type.type() == ProtoType.STRING) {
        textEnum = names.fullName(type.model().type());
        textEnums.computeIfAbsent(textEnum, name -> textEnumOf(name, type.model()));
      }
    }
    String javaType = textEnum == null ? limitingType(value) : null;
    if (javaType != null || textEnum != null || closed || fallback || needed || former != null) {
      field.java =
          new JavaFacts.OfField(
              field.number,
              javaType,
              textEnum,
              closed,
              former == null ? null : former.name().toLowerCase(Locale.ROOT),
              fallback,
              needed);
    }
  }

  private static JavaFacts.TextEnum textEnumOf(String name, EnumModel model) {
    return new JavaFacts.TextEnum(
        name,
        model.constants().stream()
            .map(constant -> new JavaFacts.TextConstant(constant.name(), constant.aliases()))
            .sorted(Comparator.comparing(JavaFacts.TextConstant::name))
            .toList());
  }

  /** Returns the name of the Java type if that holds fewer values than the Protobuf type. */
  private static @Nullable String limitingType(Value value) {
    Adapter<?, ?> last =
        value.adapters().stream()
            .filter(adapter -> !(adapter instanceof KotlinAdapter))
            .reduce((outer, inner) -> inner)
            .orElse(null);
    if (last instanceof TextAdapter<?> text) {
      return text.type().getName();
    }
    if (last instanceof UuidBytes) {
      return UUID.class.getName();
    }
    Class<?> plain =
        value.wire() instanceof Value.Nested nested
            ? MethodType.methodType(nested.key().type().raw()).unwrap().returnType()
            : value.wire() instanceof Value.Scalar scalar ? scalar.plain() : Enum.class;
    if (Set.of(byte.class, short.class, char.class, Date.class).contains(plain)) {
      boolean isUnsigned = plain != char.class && value.wire().type() == ProtoType.UINT32;
      return (isUnsigned ? "unsigned " : "") + plain.getName();
    }
    return last != null && value.wire() instanceof Value.Scalar ? JavaFacts.ADAPTER : null;
  }

  JavaFacts collect(
      FileSet set, @Nullable String root, Set<String> external, Set<String> generated) {
    Map<String, JavaFacts.OfMessage> messages = new TreeMap<>();
    Function<String, JavaFacts.OfMessage> entry =
        name ->
            messages.computeIfAbsent(
                name, key -> new JavaFacts.OfMessage(key, new ArrayList<>(), new ArrayList<>()));
    for (FileProto file : set.files) {
      Declarations.forEach(
          file,
          (name, declaration) -> {
            if (declaration instanceof MessageProto message && !message.untagged.isEmpty()) {
              entry.apply(name).untagged().addAll(message.untagged);
            } else if (declaration instanceof FieldProto field && field.java != null) {
              String owner =
                  field.extendee.isEmpty() ? ProtoNames.scopeOf(name) : field.extendee.substring(1);
              entry.apply(owner).fields().add(field.java);
            }
          });
    }
    // Several Java types share a well-known message, so the field that has it tells about them.
    messages.keySet().removeIf(name -> WellKnown.fileOf(name) != null);
    return new JavaFacts(
        List.copyOf(messages.values()),
        List.copyOf(textEnums.values()),
        root,
        List.copyOf(new TreeSet<>(external)),
        List.copyOf(new TreeSet<>(generated)));
  }
}
