package dev.tagwire.schema.internal.export;

import dev.tagwire.DecodeException;
import dev.tagwire.Problem;
import dev.tagwire.Serializer;
import dev.tagwire.schema.internal.descriptor.Declarations;
import dev.tagwire.schema.internal.descriptor.Descriptors.EnumOptions;
import dev.tagwire.schema.internal.descriptor.Descriptors.EnumProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.Features;
import dev.tagwire.schema.internal.descriptor.Descriptors.FieldOptions;
import dev.tagwire.schema.internal.descriptor.Descriptors.FieldProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileSet;
import dev.tagwire.schema.internal.descriptor.Descriptors.MessageOptions;
import dev.tagwire.schema.internal.descriptor.Descriptors.MessageProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.MethodProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.Named;
import dev.tagwire.schema.internal.descriptor.LinkedSchema;
import dev.tagwire.schema.internal.descriptor.OptionsField;
import dev.tagwire.schema.internal.options.OptionText;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns the options that annotations give as text into those of the descriptors. */
final class StatedOptions {
  private final TypeCatalog catalog;
  private final FileSet set;
  private final UnaryOperator<String> fileOfExtension;
  private final List<Runnable> afterLowering = new ArrayList<>();
  private @Nullable OptionText text;

  StatedOptions(TypeCatalog catalog, FileSet set, UnaryOperator<String> fileOfExtension) {
    this.catalog = catalog;
    this.set = set;
    this.fileOfExtension = fileOfExtension;
  }

  /**
   * Parses the options of a file. Those of the file and its enums apply at once, because they may
   * decide its syntax.
   */
  void parse(FileDraft draft) {
    parse(draft, draft.file.name, draft.file);
    Declarations.forEach(draft.file, (name, declaration) -> parse(draft, name, declaration));
  }

  private void parse(FileDraft draft, String name, Named owner) {
    List<String> statements = owner.statedOptions;
    if (statements == null) {
      return;
    }
    // Linking is slow enough to leave it out where no annotation has an option.
    text = text != null ? text : new OptionText(new LinkedSchema(set));
    byte[] bytes;
    try {
      bytes =
          text.parse(owner, statements, option -> draft.needed.add(fileOfExtension.apply(option)));
    } catch (DecodeException e) {
      Problem problem = e.problem();
      boolean mayBeCustom =
          problem.kind() == Problem.Kind.UNKNOWN_FIELD
              && statements.stream().anyMatch(one -> one.contains("("));
      catalog.problem(
          name,
          "an option is not valid (" + problem.path() + ": " + problem.description() + ")",
          mayBeCustom
              ? "give a custom option's full name, use it on the kind of declaration that it extends, import the file that declares it, and list that file's class in @ProtoFile(classes = ...)"
              : problem.advice());
      return;
    }
    draft.hasFeatures |=
        statements.stream().anyMatch(one -> one.matches("(?s)\\s*(option\\s+)?features\\b.*"));
    if (owner instanceof FieldProto field && contradictsRedacted(field, bytes)) {
      catalog.problem(
          name,
          "its option debug_redact differs from what the Java field does",
          "remove the option, and mark a secret with @Redacted");
    } else if (contradictsJava(owner, bytes)) {
      catalog.problem(
          name,
          "one of its options would change how it is encoded, and only the Java declaration decides that",
          "remove the option, and use the matching setting of @Field, @Message or @EnumValue");
    } else if (owner instanceof FileProto || owner instanceof EnumProto) {
      OptionsField.of(owner).merge(bytes);
    } else {
      afterLowering.add(() -> apply(draft.file, owner, bytes));
    }
  }

  private static boolean contradictsRedacted(FieldProto field, byte[] bytes) {
    Boolean stated = Serializer.decode(bytes, FieldOptions.class).debugRedact;
    return stated != null && stated != field.isRedacted();
  }

  private static boolean contradictsJava(Named owner, byte[] bytes) {
    if (owner instanceof MessageProto) {
      MessageOptions stated = Serializer.decode(bytes, MessageOptions.class);
      return stated.mapEntry != null || Boolean.TRUE.equals(stated.messageSet);
    }
    if (owner instanceof EnumProto) {
      return Serializer.decode(bytes, EnumOptions.class).allowAlias != null;
    }
    if (!(owner instanceof FieldProto field)) {
      return false;
    }
    FieldOptions stated = Serializer.decode(bytes, FieldOptions.class);
    Features features = Objects.requireNonNullElseGet(stated.features, Features::new);
    boolean isPacked =
        SyntaxChooser.isPackable(field) && field.features().repeated != Features.EXPANDED;
    return (stated.packed != null && stated.packed != isPacked)
        || features.presence + features.repeated + features.encoding != 0;
  }

  /** Adds the remaining options, once each file has its syntax. */
  void apply() {
    afterLowering.forEach(Runnable::run);
  }

  private static void apply(FileProto file, Named owner, byte[] bytes) {
    if (bytes.length > 0 || owner instanceof MethodProto) {
      OptionsField.of(owner).merge(bytes);
    }
    if (file.hasEdition() && owner instanceof FieldProto field && field.options != null) {
      // An edition has a feature in place of this option.
      field.options.packed = null;
    }
  }
}
