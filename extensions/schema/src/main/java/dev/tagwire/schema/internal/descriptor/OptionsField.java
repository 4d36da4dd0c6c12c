package dev.tagwire.schema.internal.descriptor;

import dev.tagwire.Serializer;
import dev.tagwire.schema.internal.descriptor.Descriptors.ConstantProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.EnumOptions;
import dev.tagwire.schema.internal.descriptor.Descriptors.EnumProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FieldOptions;
import dev.tagwire.schema.internal.descriptor.Descriptors.FieldProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileOptions;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.MessageOptions;
import dev.tagwire.schema.internal.descriptor.Descriptors.MessageProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.MethodProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.Named;
import dev.tagwire.schema.internal.descriptor.Descriptors.OneofProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.OtherOptions;
import dev.tagwire.schema.internal.descriptor.Descriptors.Part;
import dev.tagwire.schema.internal.descriptor.Descriptors.ServiceProto;
import java.io.ByteArrayOutputStream;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The field that holds the options of a file or a declaration.
 *
 * @param simpleName the name of its message in {@code descriptor.proto}
 */
public record OptionsField<T extends Part>(
    String simpleName, Class<T> type, @Nullable T value, Consumer<T> setter) {
  public static OptionsField<?> of(Named owner) {
    if (owner instanceof FileProto file) {
      return new OptionsField<>(
          "FileOptions", FileOptions.class, file.options, to -> file.options = to);
    }
    if (owner instanceof MessageProto type) {
      return new OptionsField<>(
          "MessageOptions", MessageOptions.class, type.options, to -> type.options = to);
    }
    if (owner instanceof FieldProto field) {
      return new OptionsField<>(
          "FieldOptions", FieldOptions.class, field.options, to -> field.options = to);
    }
    if (owner instanceof EnumProto type) {
      return new OptionsField<>(
          "EnumOptions", EnumOptions.class, type.options, to -> type.options = to);
    }
    if (owner instanceof OneofProto oneof) {
      return other("OneofOptions", oneof.options, to -> oneof.options = to);
    }
    if (owner instanceof ConstantProto constant) {
      return other("EnumValueOptions", constant.options, to -> constant.options = to);
    }
    if (owner instanceof ServiceProto service) {
      return other("ServiceOptions", service.options, to -> service.options = to);
    }
    MethodProto method = (MethodProto) owner;
    return other("MethodOptions", method.options, to -> method.options = to);
  }

  private static OptionsField<?> other(
      String simpleName, @Nullable OtherOptions value, Consumer<OtherOptions> setter) {
    return new OptionsField<>(simpleName, OtherOptions.class, value, setter);
  }

  public String typeName() {
    return WellKnown.PACKAGE + "." + simpleName;
  }

  public byte[] bytes() {
    return value == null ? new byte[0] : Serializer.encode(value);
  }

  /** Adds encoded options to those that the owner has. */
  public void merge(byte[] more) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    all.writeBytes(bytes());
    all.writeBytes(more);
    setter.accept(Serializer.decode(all.toByteArray(), type));
  }
}
