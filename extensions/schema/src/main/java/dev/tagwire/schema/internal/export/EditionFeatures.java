package dev.tagwire.schema.internal.export;

import dev.tagwire.Serializer;
import dev.tagwire.schema.internal.descriptor.Declarations;
import dev.tagwire.schema.internal.descriptor.Descriptors;
import dev.tagwire.schema.internal.descriptor.Descriptors.EnumOptions;
import dev.tagwire.schema.internal.descriptor.Descriptors.EnumProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.Features;
import dev.tagwire.schema.internal.descriptor.Descriptors.FieldProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.MessageProto;
import dev.tagwire.schema.internal.descriptor.FieldKind;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;

/** Leaves each field and enum of an edition the features in which it differs from its file. */
final class EditionFeatures {
  private static final int LENGTH_PREFIXED = 1;

  private EditionFeatures() {}

  /** On entry, the features of the fields are relative to the defaults of edition 2023. */
  static void rebase(FileProto file) {
    Features inherited = Features.of(file);
    Set<String> entries = new HashSet<>();
    Declarations.forEach(
        file,
        (name, declaration) -> {
          if (declaration instanceof MessageProto message && message.isMapEntry()) {
            entries.add("." + name);
          }
        });
    Declarations.forEach(
        file,
        (name, declaration) -> {
          if (declaration instanceof EnumProto type) {
            set(
                type,
                own(EnumDescriber.features(type).enumType, Features.OPEN, inherited.enumType));
          } else if (declaration instanceof FieldProto field
              && !entries.contains(field.typeName)
              && !entries.contains("." + ProtoNames.scopeOf(name))) {
            rebase(field, inherited);
          }
        });
  }

  private static void rebase(FieldProto field, Features inherited) {
    Features features = FieldDescriber.features(field);
    boolean isMessage = FieldKind.MESSAGE.isTypeOf(field);
    if (field.label != Descriptors.REPEATED
        && field.oneof == null
        && field.extendee.isEmpty()
        && !isMessage) {
      features.presence = own(features.presence, Features.EXPLICIT, inherited.presence);
    }
    if (SyntaxChooser.isPackable(field)) {
      features.repeated = own(features.repeated, Features.PACKED, inherited.repeated);
    }
    if (isMessage) {
      features.encoding = own(features.encoding, LENGTH_PREFIXED, inherited.encoding);
    }
    if (isEmpty(features)) {
      SyntaxChooser.replaceFeatures(field, null);
    }
  }

  /** Returns the value to state, or 0 if it is inherited. An argument of 0 means {@code usual}. */
  private static int own(int wanted, int usual, int inherited) {
    int value = wanted != 0 ? wanted : usual;
    return value == (inherited != 0 ? inherited : usual) ? 0 : value;
  }

  /** Sets whether an enum is open or closed, and removes its options if nothing is left in them. */
  static void set(EnumProto type, int enumType) {
    Features features = EnumDescriber.features(type);
    features.enumType = enumType;
    EnumOptions options = Objects.requireNonNull(type.options);
    options.features = isEmpty(features) ? null : features;
    type.options = isEmpty(options) ? null : options;
  }

  private static boolean isEmpty(Object message) {
    return Serializer.encode(message).length == 0;
  }
}
