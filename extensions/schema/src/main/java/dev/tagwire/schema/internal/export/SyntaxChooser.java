package dev.tagwire.schema.internal.export;

import dev.tagwire.schema.internal.descriptor.Declarations;
import dev.tagwire.schema.internal.descriptor.Descriptors;
import dev.tagwire.schema.internal.descriptor.Descriptors.ConstantProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.EnumProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.Features;
import dev.tagwire.schema.internal.descriptor.Descriptors.FieldOptions;
import dev.tagwire.schema.internal.descriptor.Descriptors.FieldProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.MessageProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.Named;
import dev.tagwire.schema.internal.descriptor.Descriptors.OneofProto;
import dev.tagwire.schema.internal.descriptor.FieldKind;
import dev.tagwire.schema.internal.descriptor.MemberOrder;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import dev.tagwire.schema.internal.descriptor.WellKnown;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites each file from edition 2023 to the syntax that it asks for, or else to proto3 or proto2,
 * if that keeps its meaning.
 */
final class SyntaxChooser {
  private final TypeCatalog catalog;
  private final Collection<FileDraft> drafts;
  private final Set<String> closedEnums = new HashSet<>();

  /** The files that cannot be proto2, because they have an enum that must stay open. */
  private final Set<FileProto> keepingEnumsOpen = new HashSet<>();

  SyntaxChooser(
      TypeCatalog catalog, Collection<FileDraft> drafts, Function<String, FileProto> fileOf) {
    this.catalog = catalog;
    this.drafts = drafts;
    for (FileProto file : catalog.generated.files.values()) {
      Declarations.forEach(
          file,
          (name, declaration) -> {
            if (declaration instanceof EnumProto && Features.of(file).enumType == Features.CLOSED) {
              closedEnums.add("." + name);
            }
          });
    }
    for (FileDraft draft : drafts) {
      Declarations.forEach(
          draft.file,
          (name, declaration) -> {
            if (declaration instanceof EnumProto type) {
              settleOpenness(draft, name, type);
            }
          });
    }
    for (FileDraft draft : drafts) {
      fields(draft.file)
          .filter(field -> FieldKind.ENUM.isTypeOf(field) && !closedEnums.contains(field.typeName))
          .map(field -> fileOf.apply(field.typeName.substring(1)))
          .filter(home -> !home.equals(draft.file))
          .forEach(keepingEnumsOpen::add);
    }
  }

  /** An enum that starts with another number than 0 must be closed, and one in an OpenEnum open. */
  private void settleOpenness(FileDraft draft, String name, EnumProto type) {
    Features own = EnumDescriber.features(type);
    boolean isAskedClosed =
        draft.syntax().equals("proto2")
            || Features.of(draft.file).with(own).enumType == Features.CLOSED;
    boolean needsOpen = catalog.openEnums.contains(name) && !WellKnown.isInDescriptorFile(name);
    if (type.constants.get(0).number != 0 || (isAskedClosed && !needsOpen)) {
      own.enumType = Features.CLOSED;
      closedEnums.add("." + name);
    } else {
      own.enumType = Features.OPEN;
      if (needsOpen) {
        keepingEnumsOpen.add(draft.file);
      }
    }
  }

  private static boolean isClosed(EnumProto type) {
    return EnumDescriber.features(type).enumType == Features.CLOSED;
  }

  static boolean isPackable(FieldProto field) {
    return field.label == Descriptors.REPEATED
        && Objects.requireNonNull(FieldKind.ofNumber(field.type)).isPackable();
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

  void lowerAll() {
    drafts.forEach(this::lower);
  }

  private void lower(FileDraft draft) {
    FileProto file = draft.file;
    String asked = draft.syntax();
    boolean isVerbatim = !asked.isEmpty();
    if (isVerbatim) {
      fields(file).forEach(this::dropImpliedDefault);
    }
    boolean mayLower = !draft.hasFeatures && !Descriptors.EDITIONS.containsValue(asked);
    if (mayLower && !asked.equals("proto2") && fitsProto3(file, isVerbatim)) {
      setSyntax(file, "proto3");
      file.extensions.forEach(field -> toProto3(field, isVerbatim));
      all(file.messages)
          .filter(message -> !message.isMapEntry())
          .forEach(message -> toProto3(message, isVerbatim));
    } else if (mayLower && fitsProto2(file, isVerbatim)) {
      setSyntax(file, "");
      fields(file).forEach(SyntaxChooser::toProto2);
    } else {
      Descriptors.EDITIONS.forEach(
          (number, name) -> file.edition = name.equals(asked) ? number : file.edition);
      EditionFeatures.rebase(file);
    }
  }

  private static void setSyntax(FileProto file, String syntax) {
    file.syntax = syntax;
    file.edition = 0;
    enums(file).forEach(type -> EditionFeatures.set(type, 0));
  }

  /**
   * An import declares an enum's first constant as a field's default if the usual order would put
   * another one first. With the order restored, that default says nothing. One from the schema also
   * states its presence.
   */
  private void dropImpliedDefault(FieldProto field) {
    EnumProto type =
        field.typeName.isEmpty() ? null : catalog.enums.get(field.typeName.substring(1));
    if (type != null
        && field.defaultValue != null
        && !field.statesPresence
        && field.features().presence == 0) {
      ConstantProto first = type.constants.get(0);
      if (first.name.equals(field.defaultValue)
          && first.number != Collections.min(type.constants, MemberOrder.ofConstants()).number) {
        field.defaultValue = null;
      }
    }
  }

  private boolean fitsProto3(FileProto file, boolean isVerbatim) {
    return fields(file).allMatch(field -> fitsProto3(field, isVerbatim))
        && enums(file).noneMatch(SyntaxChooser::isClosed)
        && all(file.messages)
            .allMatch(message -> message.extensionRanges.isEmpty() && !message.isMessageSet());
  }

  private boolean fitsProto3(FieldProto field, boolean isVerbatim) {
    return field.defaultValue == null
        && (field.extendee.isEmpty()
            || (isVerbatim && WellKnown.isInDescriptorFile(field.extendee.substring(1))))
        && field.features().presence != Features.LEGACY_REQUIRED
        && field.features().encoding == 0
        && !closedEnums.contains(field.typeName);
  }

  /** A group of proto2 is declared in its field, and so must be beside it and be named after it. */
  private boolean fitsProto2(FileProto file, boolean isVerbatim) {
    List<FieldProto> unfit = new ArrayList<>();
    Declarations.forEach(
        file,
        (name, declaration) -> {
          if (declaration instanceof FieldProto field) {
            String group = ProtoNames.simpleName(field.typeName);
            boolean isPlainGroup =
                isVerbatim
                    && field.typeName.equals("." + ProtoNames.join(ProtoNames.scopeOf(name), group))
                    && group.toLowerCase(Locale.ROOT).equals(field.name);
            if (field.features().presence == Features.IMPLICIT
                || (field.features().encoding != 0 && !isPlainGroup)) {
              unfit.add(field);
            }
          }
        });
    return unfit.isEmpty() && !keepingEnumsOpen.contains(file);
  }

  private static void toProto3(MessageProto message, boolean isVerbatim) {
    message.extensions.forEach(field -> toProto3(field, isVerbatim));
    for (FieldProto field : message.fields) {
      toProto3(field, isVerbatim);
      if (field.proto3Optional) {
        field.oneof = message.oneofs.size();
        message.oneofs.add(syntheticOneof(message, field));
      }
    }
  }

  /** A message and an extension have presence anyway, so they are optional only if they say so. */
  private static void toProto3(FieldProto field, boolean isVerbatim) {
    Features features = field.features();
    replaceFeatures(field, features.repeated == Features.EXPANDED ? false : null);
    field.proto3Optional =
        field.label != Descriptors.REPEATED
            && field.oneof == null
            && ((FieldKind.MESSAGE.isTypeOf(field) || !field.extendee.isEmpty())
                ? (isVerbatim && field.statesPresence)
                : features.presence != Features.IMPLICIT);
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
    replaceFeatures(field, (isPackable(field) && features.repeated == 0) ? true : null);
    if (features.encoding == Features.DELIMITED) {
      field.type = FieldKind.GROUP.number();
    }
    if (features.presence == Features.LEGACY_REQUIRED) {
      field.label = Descriptors.REQUIRED;
    }
  }

  /** Leaves a field only the options that exist without editions. */
  static void replaceFeatures(FieldProto field, @Nullable Boolean packed) {
    FieldOptions options = FieldDescriber.options(field);
    options.features = null;
    options.packed = packed;
    if (packed == null && !field.isRedacted()) {
      field.options = null;
    }
  }
}
