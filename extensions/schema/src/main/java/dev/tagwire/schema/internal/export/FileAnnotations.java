package dev.tagwire.schema.internal.export;

import dev.tagwire.annotations.DeclaredIn;
import dev.tagwire.annotations.ProtoFile;
import dev.tagwire.annotations.ProtoOption;
import dev.tagwire.internal.model.RootTypes;
import dev.tagwire.internal.runtime.MixIns;
import dev.tagwire.schema.internal.descriptor.Descriptors.Named;
import dev.tagwire.schema.internal.descriptor.Descriptors.OneofProto;
import dev.tagwire.schema.internal.options.OptionText;
import dev.tagwire.schema.internal.service.ServiceModel;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the annotations that matter only to an export: those for files, and those for options. */
record FileAnnotations(TypeCatalog catalog, MixIns mixIns, Consumer<Class<?>> alsoExport) {
  /** Returns whether a class only represents a file, and is no type of the schema. */
  static boolean isFileClass(Class<?> type, MixIns mixIns) {
    return type.isAnnotationPresent(ProtoFile.class)
        && !type.isEnum()
        && !ServiceModel.isService(type)
        && !RootTypes.canBeRoot(mixIns, type);
  }

  /**
   * Returns the file that a class states for itself, or takes from the classes or package around
   * it.
   */
  @Nullable ProtoFile fileOf(Class<?> type) {
    if (catalog.purpose != Purpose.EXPORT) {
      return null;
    }
    ProtoFile own = mixIns.has(type, DeclaredIn.class) ? declaredIn(type) : statedOn(type);
    // The custom options that a package lists serve the classes with files of their own too.
    ProtoFile ofPackage =
        type.getPackage() == null ? null : mixIns.get(type.getPackage(), ProtoFile.class);
    if (own != null) {
      Stream.ofNullable(ofPackage).flatMap(file -> Stream.of(file.classes())).forEach(alsoExport);
      return own;
    }
    Class<?> outer = type.getDeclaringClass();
    return outer != null
        ? fileOf(outer)
        : type.getPackage() == null ? null : statedOn(type.getPackage());
  }

  /** Returns the file that {@code @DeclaredIn} names, or null. */
  @Nullable ProtoFile declaredIn(AnnotatedElement element) {
    DeclaredIn reference = mixIns.get(element, DeclaredIn.class);
    if (reference == null || catalog.purpose != Purpose.EXPORT) {
      return null;
    }
    ProtoFile file = statedOn(reference.value());
    if (file == null || file.value().isEmpty()) {
      catalog.problem(
          reference.value().getName(),
          "@DeclaredIn names this class, but it does not give a file's path",
          "annotate it like @ProtoFile(\"shop/orders.proto\")");
    }
    return file;
  }

  private @Nullable ProtoFile statedOn(AnnotatedElement element) {
    ProtoFile file = mixIns.get(element, ProtoFile.class);
    if (file != null && !catalog.stated.all.containsKey(file)) {
      catalog.stated.all.put(
          file, element instanceof Class<?> type ? type.getName() : element.toString());
      Stream.of(file.classes()).forEach(alsoExport);
    }
    return file;
  }

  /** Records the file of a declaration. It counts if the declaration turns out to be top-level. */
  void place(String fullName, @Nullable ProtoFile file) {
    if (file != null) {
      catalog.stated.byDeclaration.putIfAbsent(fullName, file);
    }
  }

  /** Returns whether a class is in a file with a stated syntax, whose text an export must keep. */
  boolean isVerbatim(Class<?> type) {
    ProtoFile file = fileOf(type);
    return file != null && !file.syntax().isEmpty();
  }

  void addOptions(Named declaration, @Nullable AnnotatedElement source) {
    if (source == null || catalog.purpose != Purpose.EXPORT) {
      return;
    }
    ProtoOption stated = mixIns.get(source, ProtoOption.class);
    // A oneof has no option for that.
    boolean isDeprecated =
        mixIns.has(source, Deprecated.class) && !(declaration instanceof OneofProto);
    if (stated != null || isDeprecated) {
      List<String> options = new ArrayList<>(stated == null ? List.of() : List.of(stated.value()));
      if (isDeprecated
          && options.stream().noneMatch(text -> text.matches("\\s*deprecated\\s*=.*"))) {
        options.add(OptionText.DEPRECATED);
      }
      declaration.statedOptions = options;
    }
  }
}
