package dev.tagwire.schema.internal.export;

import dev.tagwire.schema.internal.descriptor.Descriptors;
import dev.tagwire.schema.internal.descriptor.Descriptors.EnumProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.Features;
import dev.tagwire.schema.internal.descriptor.Descriptors.FieldOptions;
import dev.tagwire.schema.internal.descriptor.Descriptors.FieldProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.MessageProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.Named;
import dev.tagwire.schema.internal.descriptor.Descriptors.OneofProto;
import dev.tagwire.schema.internal.descriptor.FieldKind;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Rewrites a file from edition 2023 to proto3, or else to proto2, if that keeps its meaning. */
final class SyntaxChooser {
  private final Set<String> closedEnums = new HashSet<>();

  /** The files that cannot be proto2, because they have an enum that must stay open. */
  private final Set<FileProto> keepingEnumsOpen = new HashSet<>();

  SyntaxChooser(
      TypeCatalog catalog, Collection<FileProto> files, Function<String, FileProto> fileOf) {
    catalog.enums.forEach(
        (name, type) -> {
          if (isClosed(type)) {
            closedEnums.add("." + name);
          } else if (catalog.openEnums.contains(name)) {
            keepingEnumsOpen.add(fileOf.apply(name));
          }
        });
    for (FileProto file : files) {
      fields(file)
          .filter(field -> FieldKind.ENUM.isTypeOf(field) && !closedEnums.contains(field.typeName))
          .map(field -> fileOf.apply(field.typeName.substring(1)))
          .filter(home -> !home.equals(file))
          .forEach(keepingEnumsOpen::add);
    }
  }

  private static boolean isClosed(EnumProto type) {
    return type.options != null && type.options.features != null;
  }

  private static Stream<MessageProto> all(List<MessageProto> messages) {
    return messages.stream().flatMap(one -> Stream.concat(Stream.of(one), all(one.messages)));
  }

  private static Stream<FieldProto> fields(FileProto file) {
    return Stream.concat(
        file.extensions.stream(), file.messages.stream().flatMap(TypeCatalog::fields));
  }

  private static Stream<EnumProto> enums(FileProto file) {
    return Stream.concat(
        file.enums.stream(), all(file.messages).flatMap(one -> one.enums.stream()));
  }

  void lower(FileProto file) {
    if (fields(file).allMatch(this::fitsProto3)
        && enums(file).noneMatch(SyntaxChooser::isClosed)
        && all(file.messages)
            .allMatch(message -> message.extensionRanges.isEmpty() && !message.isMessageSet())) {
      file.syntax = "proto3";
      all(file.messages).filter(message -> !message.isMapEntry()).forEach(SyntaxChooser::toProto3);
    } else if (fields(file).allMatch(SyntaxChooser::fitsProto2)
        && !keepingEnumsOpen.contains(file)) {
      fields(file).forEach(SyntaxChooser::toProto2);
      enums(file).forEach(SyntaxChooser::toProto2);
    } else {
      file.syntax = "editions";
      file.edition = Descriptors.EDITION_2023;
    }
  }

  private boolean fitsProto3(FieldProto field) {
    return field.defaultValue == null
        && field.extendee.isEmpty()
        && field.features().presence != Features.LEGACY_REQUIRED
        && field.features().encoding == 0
        && !closedEnums.contains(field.typeName);
  }

  /**
   * Returns whether proto2 can express the field. Groups need an edition, because a proto2 group
   * must be named after its field.
   */
  private static boolean fitsProto2(FieldProto field) {
    return field.features().presence != Features.IMPLICIT && field.features().encoding == 0;
  }

  private static void toProto3(MessageProto message) {
    for (FieldProto field : message.fields) {
      Features features = field.features();
      field.options = features.repeated == Features.EXPANDED ? packed(false) : null;
      if (field.label != Descriptors.REPEATED
          && field.oneof == null
          && features.presence != Features.IMPLICIT
          && !FieldKind.MESSAGE.isTypeOf(field)) {
        field.proto3Optional = true;
        field.oneof = message.oneofs.size();
        message.oneofs.add(syntheticOneof(message, field));
      }
    }
  }

  /** In a descriptor, an optional field of proto3 has a {@code oneof} to itself. */
  private static OneofProto syntheticOneof(MessageProto message, FieldProto field) {
    OneofProto oneof = new OneofProto();
    oneof.name = field.name.startsWith("_") ? field.name : "_" + field.name;
    while (Stream.<Named>concat(message.fields.stream(), message.oneofs.stream())
        .anyMatch(member -> member.name.equals(oneof.name))) {
      oneof.name = "X" + oneof.name;
    }
    return oneof;
  }

  private static void toProto2(FieldProto field) {
    Features features = field.features();
    boolean packable = Objects.requireNonNull(FieldKind.ofNumber(field.type)).isPackable();
    boolean packed = field.label == Descriptors.REPEATED && packable && features.repeated == 0;
    field.options = packed ? packed(true) : null;
    if (features.presence == Features.LEGACY_REQUIRED) {
      field.label = Descriptors.REQUIRED;
    }
  }

  private static void toProto2(EnumProto type) {
    if (type.options != null) {
      type.options.features = null;
      type.options = type.options.allowAlias == null ? null : type.options;
    }
  }

  private static FieldOptions packed(boolean packed) {
    FieldOptions options = new FieldOptions();
    options.packed = packed;
    return options;
  }
}
