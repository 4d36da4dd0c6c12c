package dev.tagwire.internal.model;

import dev.tagwire.UnknownFields;
import dev.tagwire.annotations.Ignore;
import dev.tagwire.internal.runtime.DefinitionFailure;
import dev.tagwire.internal.runtime.MixIns;
import dev.tagwire.internal.runtime.Settings;
import dev.tagwire.internal.runtime.TypeClasses;
import dev.tagwire.internal.values.ContainerSubclass;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Decides how to serialize a user's class that is itself a collection or a map. */
public final class ContainerClasses {
  private ContainerClasses() {}

  private static boolean isContainer(Class<?> type) {
    return Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type);
  }

  private static boolean isConcreteContainer(Class<?> type) {
    return isContainer(type) && !Modifier.isAbstract(type.getModifiers());
  }

  /** Whether it extends a container of the JDK, and has nothing that would make it a message. */
  static boolean isPlainSubclass(MixIns mixIns, Class<?> type) {
    if (JavaType.isJdk(type)
        || GuavaContainers.includes(type)
        || !isConcreteContainer(type)
        || Families.includes(mixIns, type)) {
      return false;
    }
    Class<?> ancestor = type;
    for (; !JavaType.isJdk(ancestor); ancestor = ancestor.getSuperclass()) {
      if (TaggedProperties.isMessage(mixIns, ancestor)) {
        return false;
      }
    }
    return isConcreteContainer(ancestor);
  }

  /** Returns the JDK container type that a plain subclass is serialized as. */
  static JavaType wireType(JavaType subclass) {
    if (Map.class.isAssignableFrom(subclass.raw())) {
      return subclass.as(Map.class);
    }
    // Both types are decoded as a list, so that only the subclass decides what is a duplicate.
    return subclass.as(List.class.isAssignableFrom(subclass.raw()) ? List.class : Collection.class);
  }

  static ContainerSubclass adapter(Class<?> subclass, Settings settings) {
    try {
      if (!subclass.isAnonymousClass()) {
        return new ContainerSubclass(
            subclass,
            settings
                .lookups()
                .privateIn(subclass)
                .findConstructor(subclass, MethodType.methodType(void.class)),
            subclass.getDeclaredConstructors().length > 1,
            settings.costLimits());
      }
      throw cannotBeCreated(subclass);
    } catch (NoSuchMethodException | IllegalAccessException e) {
      throw cannotBeCreated(subclass);
    }
  }

  private static DefinitionFailure cannotBeCreated(Class<?> subclass) {
    return new DefinitionFailure(
        TypeClasses.nameOf(subclass)
            + " extends a collection or a map, but cannot be created from its elements alone",
        "make it a static, named class with a no-argument constructor, or use an adapter");
  }

  /**
   * Whether a message class is also a container whose elements lie outside its tagged fields. One
   * that only presents its tagged fields as a container loses nothing.
   */
  public static boolean hasUntaggedElements(MixIns mixIns, Class<?> type) {
    if (!isContainer(type) || type.isRecord()) {
      return false;
    }
    for (Class<?> parent = type.getSuperclass(); parent != null; parent = parent.getSuperclass()) {
      if (isConcreteContainer(parent)
          && (JavaType.isJdk(parent) || !TaggedProperties.isMessage(mixIns, parent))) {
        return true;
      }
    }
    List<Field> tagged =
        TaggedProperties.of(mixIns, JavaType.of(type), new ProblemCollector()).stream()
            .map(Property::member)
            .filter(Field.class::isInstance)
            .map(Field.class::cast)
            .toList();
    List<Field> others =
        TaggedProperties.lineage(type).stream()
            .flatMap(owner -> Stream.of(owner.getDeclaredFields()))
            .filter(field -> !tagged.contains(field) && mayHoldElements(field))
            .toList();
    if (tagged.stream().noneMatch(ContainerClasses::holdsMany)) {
      return !others.isEmpty();
    }
    // The elements may be in an untagged container, unless it is transient or has @Ignore.
    return others.stream()
        .anyMatch(field -> holdsMany(field) && !isLeftOutOnPurpose(mixIns, field));
  }

  private static boolean holdsMany(Field field) {
    return isContainer(field.getType()) || field.getType().isArray();
  }

  private static boolean isLeftOutOnPurpose(MixIns mixIns, Field field) {
    return Modifier.isTransient(field.getModifiers()) || mixIns.has(field, Ignore.class);
  }

  private static boolean mayHoldElements(Field field) {
    Class<?> type = field.getType();
    return !Modifier.isStatic(field.getModifiers())
        && !type.isPrimitive()
        && type != String.class
        && type != UnknownFields.class;
  }
}
