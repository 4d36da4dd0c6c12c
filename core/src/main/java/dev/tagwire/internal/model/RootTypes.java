package dev.tagwire.internal.model;

import dev.tagwire.annotations.EnumValue;
import dev.tagwire.internal.runtime.MixIns;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Decides which classes are top-level messages, for tools that search a folder of classes. */
public final class RootTypes {
  private RootTypes() {}

  /**
   * Returns whether the key is the top-level message of its class, and not the body of a subtype
   * inside a family's message.
   */
  public static boolean isWhole(MixIns mixIns, MessageKey key) {
    return key.role() == MessageKey.Role.FAMILY
        || (key.role() == MessageKey.Role.CLASS && !Families.includes(mixIns, key.type().raw()));
  }

  /**
   * Returns whether the class has Tagwire's annotations. A record without any may not be meant as a
   * message.
   */
  public static boolean isAnnotated(MixIns mixIns, Class<?> type) {
    try {
      return !JavaType.isJdk(type)
          && (TaggedProperties.hasAnnotations(mixIns, type)
              || (SealedTypes.isSealed(type) && Families.includes(mixIns, type)));
    } catch (LinkageError needsAnAbsentLibrary) {
      // A framework asks about all of a program's classes, also those that could never be encoded.
      return false;
    }
  }

  /** Whether a program could ask for the class's codec. */
  public static boolean canBeRoot(MixIns mixIns, Class<?> type) {
    if (KotlinTypes.isValueClass(type)) {
      // It is a part of the classes that use it, and no message.
      return false;
    }
    if (type.isEnum()) {
      return Stream.of(type.getDeclaredFields())
          .anyMatch(field -> mixIns.has(field, EnumValue.class));
    }
    return Modifier.isAbstract(type.getModifiers())
        ? (!Families.roots(mixIns, type).isEmpty() && Families.includes(mixIns, type))
            || ValueTypes.includes(mixIns, type)
        : TaggedProperties.isMessage(mixIns, type)
            && (!type.isAnonymousClass()
                || ValueTypes.declaredTypeOf(mixIns, JavaType.of(type)).raw() != type);
  }

  /** The names of the fields whose types depend on the class's type arguments. */
  public static List<String> genericFields(MixIns mixIns, Class<?> type) {
    return propertiesIfGeneric(mixIns, type).stream()
        .filter(property -> isOpen(mixIns, property.type(), false))
        .map(Property::name)
        .toList();
  }

  private static List<Property> propertiesIfGeneric(MixIns mixIns, Class<?> type) {
    return type.getTypeParameters().length == 0
        ? List.of()
        : TaggedProperties.of(mixIns, JavaType.of(type), new ProblemCollector());
  }

  /** Whether the class's bytes depend on its type arguments, as a container's do. */
  public static boolean needsTypeArguments(MixIns mixIns, Class<?> type) {
    return type.getTypeParameters().length > 0
        && (!isAnnotated(mixIns, type)
            || propertiesIfGeneric(mixIns, type).stream()
                .anyMatch(property -> isOpen(mixIns, property.type(), true)));
  }

  /**
   * A bound such as {@code Comparable} says too little to stand in for its variable, and a value
   * type would drop the fields of the real argument.
   */
  private static boolean isOpen(MixIns mixIns, JavaType type, boolean takesBounds) {
    if (type.unresolved() != null) {
      return !takesBounds
          || JavaType.isJdk(type.orBound().raw())
          || ValueTypes.includes(mixIns, type.orBound().raw());
    }
    return type.arguments().stream().anyMatch(argument -> isOpen(mixIns, argument, takesBounds));
  }

  /**
   * Returns the request and response types of a service, without the observers and futures around
   * them.
   */
  public static List<JavaType> carriedBy(Class<?> service) {
    List<JavaType> types = new ArrayList<>();
    for (Method method : service.getMethods()) {
      if (Modifier.isAbstract(method.getModifiers())) {
        Map<Type, JavaType> bindings =
            JavaType.of(service).as(method.getDeclaringClass()).bindings();
        Stream.concat(
                Stream.of(method.getGenericReturnType()),
                Stream.of(method.getGenericParameterTypes()))
            .map(declared -> JavaType.of(unwrapped(declared), bindings))
            .filter(type -> type.raw() != void.class)
            .forEach(types::add);
      }
    }
    return types;
  }

  private static Type unwrapped(Type type) {
    if (type instanceof ParameterizedType generic
        && generic
            .getRawType()
            .getTypeName()
            .matches("io.grpc.stub.StreamObserver|java.util.concurrent.Complet\\w+")) {
      Type argument = generic.getActualTypeArguments()[0];
      return argument instanceof WildcardType wildcard && wildcard.getLowerBounds().length > 0
          ? wildcard.getLowerBounds()[0]
          : argument;
    }
    return type;
  }

  /** Returns the classes that are the cases of the type's {@code @OneOf} fields. */
  public static List<Class<?>> oneofCases(MixIns mixIns, Class<?> type) {
    List<Class<?>> cases = new ArrayList<>();
    for (Property property :
        TaggedProperties.of(mixIns, JavaType.of(type), new ProblemCollector())) {
      if (property.isOneOf()) {
        JavaType declared = property.type();
        cases.addAll(
            Families.descendants(
                mixIns,
                (declared.raw() == Optional.class ? declared.argument(0) : declared)
                    .orBound()
                    .raw()));
      }
    }
    return cases;
  }

  public static List<Class<?>> subtypesOf(Class<?> type) {
    return Families.children(MixIns.none(), type);
  }
}
