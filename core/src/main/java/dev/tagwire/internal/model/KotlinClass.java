package dev.tagwire.internal.model;

import dev.tagwire.DefinitionException;
import dev.tagwire.Problem;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What a Kotlin class says about itself, and reflection does not. It holds only names, so that the
 * cache keeps no class alive. The numbers below are those of Kotlin's {@code metadata.proto}.
 *
 * @param byField the properties that have a field, by its name
 * @param byGetter the properties that have a getter, by its name
 * @param constructors the parameters of each constructor, by its JVM descriptor
 */
public record KotlinClass(
    boolean isObject,
    boolean isSealed,
    List<String> sealedSubclasses,
    Map<String, Declared> byField,
    Map<String, Declared> byGetter,
    Map<String, List<Declared>> constructors) {
  /**
   * A property or a parameter.
   *
   * @param className the class of its type, which is empty for a built-in type or a variable
   * @param hasDefault whether it has a default argument, or is a property that is not {@code
   *     lateinit}
   */
  public record Declared(String name, String className, boolean isNullable, boolean hasDefault) {}

  private static final Map<Class<?>, Optional<KotlinClass>> CACHE =
      Collections.synchronizedMap(new WeakHashMap<>());

  private static final int FLAGS = 1;
  private static final int NAME = 2;
  private static final int TYPE = 3;
  private static final int JVM_SIGNATURE = 100;

  private static final int CLASS_TYPE_PARAMETERS = 5;
  private static final int CLASS_CONSTRUCTORS = 8;
  private static final int CLASS_PROPERTIES = 10;
  private static final int CLASS_SEALED_SUBCLASSES = 16;
  private static final int MODALITY_SEALED = 3;
  private static final int KIND_OBJECT = 5;
  private static final int KIND_COMPANION = 6;

  private static final int CONSTRUCTOR_PARAMETERS = 2;
  private static final int PARAMETER_HAS_DEFAULT = 1 << 1;
  private static final int PROPERTY_RECEIVER = 5;
  private static final int PROPERTY_FLAGS = 11;
  private static final int PROPERTY_IS_LATEINIT = 1 << 12;

  private static final int SIGNATURE_FIELD = 1;
  private static final int SIGNATURE_GETTER = 3;
  private static final int SIGNATURE_NAME = 1;
  private static final int SIGNATURE_DESCRIPTOR = 2;

  private static final int TYPE_IS_NULLABLE = 3;
  private static final int TYPE_FLEXIBLE_BOUND = 5;
  private static final int TYPE_CLASS = 6;
  private static final int TYPE_VARIABLE = 7;
  private static final int TYPE_IS_NEVER_NULL = 1 << 1;
  private static final int VARIABLE_ID = 1;
  private static final int VARIABLE_BOUNDS = 5;

  /** Returns null unless the class is written in Kotlin. */
  public static @Nullable KotlinClass of(Class<?> type) {
    Annotation annotation = KotlinMetadata.annotationOf(type);
    if (annotation == null) {
      return null;
    }
    return CACHE.computeIfAbsent(type, key -> read(type, annotation)).orElse(null);
  }

  private static Optional<KotlinClass> read(Class<?> type, Annotation annotation) {
    try {
      return Optional.ofNullable(KotlinMetadata.read(annotation)).map(KotlinClass::of);
    } catch (ReflectiveOperationException | RuntimeException e) {
      throw new DefinitionException(
          List.of(
              new Problem(
                  Problem.Kind.DEFINITION,
                  type.getName(),
                  "its kotlin.Metadata annotation cannot be read",
                  "compile it without -Xuse-type-table, and keep that annotation in any tool that rewrites classes")),
          e);
    }
  }

  private static KotlinClass of(KotlinMetadata type) {
    Map<String, Declared> byField = new HashMap<>();
    Map<String, Declared> byGetter = new HashMap<>();
    for (KotlinMetadata property : type.messages(CLASS_PROPERTIES)) {
      if (!property.has(PROPERTY_RECEIVER)) {
        Declared declared =
            declared(
                type, property, (property.number(PROPERTY_FLAGS, 0) & PROPERTY_IS_LATEINIT) == 0);
        KotlinMetadata signature = property.message(JVM_SIGNATURE);
        if (signature.has(SIGNATURE_FIELD)) {
          byField.put(
              signature.message(SIGNATURE_FIELD).string(SIGNATURE_NAME, declared.name()), declared);
        }
        if (signature.has(SIGNATURE_GETTER)) {
          byGetter.put(signature.message(SIGNATURE_GETTER).string(SIGNATURE_NAME, ""), declared);
        }
      }
    }
    Map<String, List<Declared>> constructors = new HashMap<>();
    for (KotlinMetadata constructor : type.messages(CLASS_CONSTRUCTORS)) {
      constructors.put(
          constructor.message(JVM_SIGNATURE).string(SIGNATURE_DESCRIPTOR, ""),
          constructor.messages(CONSTRUCTOR_PARAMETERS).stream()
              .map(
                  parameter ->
                      declared(
                          type,
                          parameter,
                          (parameter.number(FLAGS, 0) & PARAMETER_HAS_DEFAULT) != 0))
              .toList());
    }
    int flags = type.number(FLAGS, 0);
    int kind = (flags >> 6) & 7;
    return new KotlinClass(
        kind == KIND_OBJECT || kind == KIND_COMPANION,
        ((flags >> 4) & 3) == MODALITY_SEALED,
        type.numbers(CLASS_SEALED_SUBCLASSES).stream().map(type::className).toList(),
        byField,
        byGetter,
        constructors);
  }

  private static Declared declared(
      KotlinMetadata owner, KotlinMetadata member, boolean hasDefault) {
    if (!member.has(TYPE)) {
      throw new IllegalArgumentException("a member has no type of its own");
    }
    KotlinMetadata type = member.message(TYPE);
    String className = type.has(TYPE_CLASS) ? type.className(type.number(TYPE_CLASS, 0)) : "";
    return new Declared(member.string(NAME, ""), className, isNullable(owner, type), hasDefault);
  }

  /** A type from Java may be null, and so may a variable unless one of its bounds forbids that. */
  private static boolean isNullable(KotlinMetadata owner, KotlinMetadata type) {
    if (type.number(TYPE_IS_NULLABLE, 0) != 0 || type.has(TYPE_FLEXIBLE_BOUND)) {
      return true;
    }
    if (type.has(TYPE_CLASS) || (type.number(FLAGS, 0) & TYPE_IS_NEVER_NULL) != 0) {
      return false;
    }
    return owner.messages(CLASS_TYPE_PARAMETERS).stream()
        .filter(variable -> variable.number(VARIABLE_ID, -1) == type.number(TYPE_VARIABLE, -1))
        .flatMap(variable -> variable.messages(VARIABLE_BOUNDS).stream())
        .allMatch(bound -> isNullable(owner, bound));
  }

  /** Returns the Kotlin property behind a field or a getter, or null. */
  static @Nullable Declared propertyOf(java.lang.reflect.Member member) {
    KotlinClass owner = of(member.getDeclaringClass());
    return owner == null
        ? null
        : (member instanceof Method ? owner.byGetter : owner.byField).get(member.getName());
  }

  /**
   * Loads a class that the metadata of {@code user} names. Returns null if the JVM has no such
   * class.
   */
  static @Nullable Class<?> load(String name, Class<?> user) {
    try {
      return name.isEmpty() ? null : Class.forName(name, false, user.getClassLoader());
    } catch (ClassNotFoundException onlyInKotlin) {
      return null;
    }
  }
}
