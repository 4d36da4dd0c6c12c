package dev.tagwire.internal.model;

import dev.tagwire.UnknownFields;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.Ignore;
import dev.tagwire.annotations.Message;
import dev.tagwire.annotations.OneOf;
import dev.tagwire.annotations.Parent;
import dev.tagwire.annotations.Presence;
import dev.tagwire.annotations.Subtype;
import dev.tagwire.internal.runtime.DefinitionFailure;
import dev.tagwire.internal.runtime.MixIns;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the serialized fields and getters of a class and its supertypes. */
final class TaggedProperties {
  private final MixIns mixIns;
  private final JavaType type;
  private final ProblemCollector problems;
  private final List<java.lang.reflect.Field> fields = new ArrayList<>();
  private final Map<java.lang.reflect.Field, Field> tagged = new HashMap<>();

  private final List<Property> getters = new ArrayList<>();

  private TaggedProperties(MixIns mixIns, JavaType type, ProblemCollector problems) {
    this.type = type;
    this.mixIns = mixIns;
    this.problems = problems;
  }

  static boolean isMessage(MixIns mixIns, Class<?> type) {
    return type.isRecord() || hasAnnotations(mixIns, type);
  }

  static boolean hasAnnotations(MixIns mixIns, Class<?> type) {
    if (mixIns.tags().containsKey(type)
        || mixIns.has(type, Message.class)
        || mixIns.has(type, Subtype.class)) {
      return true;
    }
    for (java.lang.reflect.Field field : type.getDeclaredFields()) {
      if (mixIns.has(field, Field.class) || mixIns.has(field, OneOf.class)) {
        return true;
      }
    }
    return !Creators.taggingParameters(mixIns, type).isEmpty() || hasGetters(mixIns, type);
  }

  /**
   * Inherited getters do not count beside inherited fields, because an ORM's proxy has those fields
   * empty.
   */
  private static boolean hasGetters(MixIns mixIns, Class<?> type) {
    List<Method> getters = Getters.tagged(mixIns, type);
    return !getters.isEmpty()
        && (getters.stream().anyMatch(getter -> getter.getDeclaringClass() == type)
            || lineage(type).stream()
                .flatMap(owner -> Stream.of(owner.getDeclaredFields()))
                .noneMatch(
                    field -> mixIns.has(field, Field.class) || mixIns.has(field, OneOf.class)));
  }

  /** The class and its parents outside the JDK, the class first. */
  static List<Class<?>> lineage(Class<?> type) {
    List<Class<?>> lineage = new ArrayList<>();
    for (Class<?> c = type; c != null && !JavaType.isJdk(c); c = c.getSuperclass()) {
      lineage.add(c);
    }
    return lineage;
  }

  /** Returns the serialized fields, with the class's own before the inherited ones. */
  static List<Property> of(MixIns mixIns, JavaType type, ProblemCollector problems) {
    return new TaggedProperties(mixIns, type, problems).collect();
  }

  private List<Property> collect() {
    List<Class<?>> lineage = lineage(type.raw());
    for (Method getter : Getters.tagged(mixIns, type.raw())) {
      addGetter(getter);
    }
    // Parents first, so that a parent's constructor tags only what it can see.
    for (int i = lineage.size() - 1; i >= 0; i--) {
      fields.addAll(0, List.of(lineage.get(i).getDeclaredFields()));
      for (java.lang.reflect.Field field : lineage.get(i).getDeclaredFields()) {
        Field annotation = mixIns.get(field, Field.class);
        if (annotation != null) {
          tagged.put(field, annotation);
        }
      }
      for (Executable creator : Creators.taggingParameters(mixIns, lineage.get(i))) {
        tagByParameters(creator);
      }
    }
    checkNoTagIsLost(lineage);
    List<Property> properties = new ArrayList<>();
    for (java.lang.reflect.Field field : fields) {
      Class<?> owner = field.getDeclaringClass();
      String label = (owner == type.raw() ? "" : owner.getSimpleName() + ".") + field.getName();
      if (Boolean.TRUE.equals(
          problems.attempt(type + "." + field.getName(), () -> isSerialized(field)))) {
        JavaType fieldType = JavaType.of(field.getGenericType(), type.as(owner).bindings());
        properties.add(
            new Property(
                new Access.Direct(field, Entities.loaderOf(field)),
                field.getName(),
                fieldType,
                label,
                tagged.get(field),
                mixIns.has(field, OneOf.class)));
      }
    }
    return getters.isEmpty() ? properties : withGetters(properties);
  }

  private void addGetter(Method getter) {
    Property property =
        problems.attempt(
            type + "." + getter.getName(), () -> Getters.property(mixIns, type, getter));
    if (property != null) {
      getters.add(property);
    }
  }

  /**
   * A field that repeats a getter's annotation is the same property, as in a record that implements
   * a tagged interface.
   */
  private List<Property> withGetters(List<Property> ofFields) {
    Method unknown = Getters.ofUnknownFields(type.raw());
    if (unknown != null && ofFields.stream().noneMatch(Property::isUnknownFields)) {
      addGetter(unknown);
    }
    List<Property> all = new ArrayList<>(ofFields);
    for (Property getter : getters) {
      if (ofFields.stream()
          .noneMatch(
              field ->
                  field.name().equals(getter.name())
                      && Objects.equals(field.annotation(), getter.annotation()))) {
        all.add(getter);
      }
    }
    return all;
  }

  private boolean hasGetter(Predicate<Property> wanted) {
    return !getters.isEmpty() && getters.stream().anyMatch(wanted);
  }

  private boolean isTagOfGetter(Field annotation) {
    return hasGetter(
        getter ->
            getter.annotation() != null
                && Property.tag(getter.annotation()) == Property.tag(annotation));
  }

  private void tagByParameters(Executable creator) {
    Map<Integer, Field> parameters = Creators.parameterTags(mixIns, creator);
    Map<Integer, Field> known = new HashMap<>();
    for (Field annotation : tagged.values()) {
      known.put(Property.tag(annotation), annotation);
    }
    for (int i = 0; i < creator.getParameterCount(); i++) {
      Field annotation = parameters.get(i);
      if (annotation == null || isTagOfGetter(annotation)) {
        continue;
      }
      String name = Creators.parameterName(mixIns, creator, i);
      java.lang.reflect.Field field = named(name);
      Field same = known.get(Property.tag(annotation));
      if (field != null && annotation.equals(tagged.get(field))) {
        continue;
      }
      if (field != null && !tagged.containsKey(field)) {
        // If another field has the same tag, Numbering reports the clash later.
        tagged.put(field, annotation);
      } else if (same != null
          && hasOptions(annotation)
          && !options(annotation).equals(options(same))) {
        problems.add(
            type.toString(),
            "the parameter and the field with tag "
                + Property.tag(annotation)
                + " have different @Field options",
            "keep the options on the field alone");
      }
    }
  }

  /** Reports a tagged parameter that matches no field, because its value would be lost silently. */
  private void checkNoTagIsLost(List<Class<?>> lineage) {
    if (type.raw().isRecord()) {
      return;
    }
    Set<Integer> tags = new HashSet<>();
    for (Field annotation : tagged.values()) {
      tags.add(Property.tag(annotation));
    }
    for (Class<?> owner : lineage) {
      for (Executable creator : Creators.possibleCreators(owner)) {
        for (Field annotation : Creators.parameterTags(mixIns, creator).values()) {
          if (!tags.contains(Property.tag(annotation)) && !isTagOfGetter(annotation)) {
            problems.add(
                owner.getSimpleName(),
                "tag " + Property.tag(annotation) + " is on a parameter that matches no field",
                "put the tag on the field, or give the parameter the field's name and compile with -parameters (a factory needs @Creator too)");
          }
        }
      }
    }
  }

  private static List<Object> options(Field field) {
    return List.of(ValueOptions.of(field, false, false), field.presence(), field.defaultValue());
  }

  private static boolean hasOptions(Field field) {
    return !options(field).equals(List.of(ValueOptions.NONE, Presence.AUTO, Field.NO_DEFAULT));
  }

  private java.lang.reflect.@Nullable Field named(@Nullable String name) {
    for (java.lang.reflect.Field field : fields) {
      if (field.getName().equals(name)) {
        return field;
      }
    }
    return null;
  }

  private boolean isSerialized(java.lang.reflect.Field field) {
    Field annotation = tagged.get(field);
    boolean oneOf = mixIns.has(field, OneOf.class);
    boolean ignored = mixIns.has(field, Ignore.class);
    boolean isStatic = Modifier.isStatic(field.getModifiers());
    boolean unknown = field.getType() == UnknownFields.class;
    if (annotation == null && !oneOf) {
      if (type.raw().isRecord()
          && !isStatic
          && !ignored
          && !unknown
          && !mixIns.has(field, Parent.class)
          && !hasGetter(getter -> getter.name().equals(field.getName()))) {
        throw new DefinitionFailure(
            "the component has no tag", "give it a @Field, or mark it with @Ignore");
      }
      return unknown && !isStatic && !ignored;
    }
    if (isStatic || Modifier.isTransient(field.getModifiers())) {
      String modifier = isStatic ? "static" : "transient";
      throw new DefinitionFailure(
          "a " + modifier + " field cannot be tagged", "remove '" + modifier + "' or the tag");
    }
    checkAnnotations(annotation, oneOf, ignored, field.getType());
    return true;
  }

  static void checkAnnotations(
      @Nullable Field annotation, boolean oneOf, boolean ignored, Class<?> type) {
    if (type == UnknownFields.class && (oneOf || annotation != null)) {
      throw new DefinitionFailure(
          "an UnknownFields field cannot have @Field or @OneOf", "remove the annotation");
    }
    if (ignored || (oneOf && annotation != null)) {
      throw new DefinitionFailure("it has more than one of @Field, @OneOf and @Ignore", "keep one");
    }
    if (annotation != null
        && annotation.tag() != 0
        && annotation.tag() != Property.tag(annotation)) {
      throw new DefinitionFailure("@Field has both a value and a tag, and they differ", "keep one");
    }
  }
}
