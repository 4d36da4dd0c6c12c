package dev.tagwire.spring;

import dev.tagwire.Codecs;
import dev.tagwire.Lazy;
import dev.tagwire.UnknownFields;
import dev.tagwire.annotations.Adapter;
import dev.tagwire.annotations.EnumValue;
import dev.tagwire.annotations.Ignore;
import dev.tagwire.annotations.OneOf;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;

/**
 * Finds the tagged fields that a type contains, through fields, containers, subtypes and adapters.
 */
final class TaggedFields {
  /** A class such as {@code Nest<T>} with a field {@code Nest<List<T>>} has endless variants. */
  private static final int MAX_VARIANTS = 200;

  /** A tagged field of a class, which may have inherited it. */
  record Reached(Class<?> owner, Member field, ResolvableType type) {}

  private final Deque<ResolvableType> open = new ArrayDeque<>();
  private final Map<Class<?>, Set<String>> variants = new HashMap<>();
  private final List<Reached> fields = new ArrayList<>();
  private final List<Reached> adaptedFields = new ArrayList<>();
  private final Codecs codecs;
  private boolean annotated;
  private boolean complete = true;

  TaggedFields(ResolvableType root) {
    this(root, Codecs.standard());
  }

  /** Also follows the adapters that are registered with a {@code Codecs}. */
  TaggedFields(ResolvableType root, Codecs codecs) {
    this.codecs = codecs;
    enqueue(root);
    while (!open.isEmpty()) {
      visit(open.remove());
    }
  }

  List<Reached> fields() {
    return fields;
  }

  /** The fields of the classes that are not messages. An adapter may write any of them. */
  List<Reached> adaptedFields() {
    return adaptedFields;
  }

  /** Every class that was reached, containers included. */
  Set<Class<?>> classes() {
    return variants.keySet();
  }

  /** Whether any class that was reached has Tagwire's annotations. */
  boolean hasAnnotatedClass() {
    return annotated;
  }

  /** False where the search gave up on a generic class that expands without end. */
  boolean isComplete() {
    return complete;
  }

  private void enqueue(ResolvableType declared) {
    if (declared.isArray()) {
      enqueue(declared.getComponentType());
      return;
    }
    ResolvableType type = BodyTypes.resolved(declared);
    Set<String> seen = variants.computeIfAbsent(type.toClass(), raw -> new HashSet<>());
    if (seen.size() == MAX_VARIANTS && !isJdk(type.toClass())) {
      complete = false;
    } else if (seen.add(type.getType().getTypeName())) {
      open.add(type);
    }
  }

  private void visit(ResolvableType type) {
    Class<?> raw = type.toClass();
    for (Adapter<?, ?> adapter : codecs.adapters()) {
      ResolvableType declared = ResolvableType.forClass(adapter.getClass()).as(Adapter.class);
      if (declared.getGeneric(0).toClass() == raw) {
        enqueue(declared.getGeneric(1));
      }
    }
    if (isJdk(raw) || raw == UnknownFields.class || raw == Lazy.class) {
      enqueueArguments(type);
      return;
    }
    annotated |=
        AnnotatedTypes.isOrHolds(type)
            || isNumberedEnum(raw)
            || codecs.mixIns().containsKey(raw)
            || codecs.subtypes().containsKey(raw);
    Stream.of(Collection.class, Map.class).map(type::as).forEach(this::enqueueArguments);
    List<Class<?>> subtypes = new ArrayList<>(Codecs.subtypesOf(raw));
    subtypes.addAll(codecs.subtypes().getOrDefault(raw, List.of()));
    Class<?> mixIn = codecs.mixIns().get(raw);
    if (mixIn != null) {
      subtypes.addAll(Codecs.subtypesOf(mixIn));
    }
    subtypes.forEach(subtype -> enqueue(ResolvableType.forClass(subtype)));
    if (!subtypes.isEmpty()) {
      // A subtype's fields may be of the root's type variables.
      enqueueArguments(type);
    }
    // A wildcard takes the bound of its variable.
    Stream.of(raw.getTypeParameters())
        .forEach(
            variable ->
                enqueue(ResolvableType.forClass(ResolvableType.forType(variable).toClass())));
    addGetters(type, raw, new HashSet<>());
    Map<String, dev.tagwire.annotations.Field> parameterTags = new HashMap<>();
    for (Class<?> parent = raw; parent != null && !isJdk(parent); parent = parent.getSuperclass()) {
      addParameterTags(parent, parameterTags);
      for (Field field : parent.getDeclaredFields()) {
        var ownTag = field.getAnnotation(dev.tagwire.annotations.Field.class);
        var tag = ownTag != null ? ownTag : parameterTags.get(field.getName());
        if (Modifier.isStatic(field.getModifiers())) {
          continue;
        }
        ResolvableType fieldType = ResolvableType.forField(field, type);
        if (tag == null && !isWrittenWithoutTag(field)) {
          if (!raw.isEnum() && !Codecs.isMessage(raw)) {
            adaptedFields.add(new Reached(raw, field, fieldType));
          }
          continue;
        }
        fields.add(new Reached(raw, field, fieldType));
        enqueue(fieldType);
        if (tag != null) {
          enqueue(ResolvableType.forClass(tag.adapter()).as(Adapter.class).getGeneric(1));
        }
      }
    }
  }

  private void addGetters(ResolvableType type, @Nullable Class<?> owner, Set<Class<?>> seen) {
    if (owner == null || isJdk(owner) || !seen.add(owner)) {
      return;
    }
    addMixedIn(type, owner);
    for (Method method : owner.getDeclaredMethods()) {
      var tag = method.getAnnotation(dev.tagwire.annotations.Field.class);
      boolean isWritten =
          tag != null
              || method.isAnnotationPresent(OneOf.class)
              || (method.getReturnType() == UnknownFields.class
                  && Modifier.isAbstract(method.getModifiers()));
      // The accessor of a record repeats the annotation of its field.
      if (isWritten && !(owner.isRecord() && isTaggedComponent(owner, method.getName()))) {
        ResolvableType value =
            ResolvableType.forType(method.getGenericReturnType(), type.as(owner));
        fields.add(new Reached(type.toClass(), method, value));
        enqueue(value);
        if (tag != null) {
          enqueue(ResolvableType.forClass(tag.adapter()).as(Adapter.class).getGeneric(1));
        }
      }
    }
    addGetters(type, owner.getSuperclass(), seen);
    Stream.of(owner.getInterfaces()).forEach(parent -> addGetters(type, parent, seen));
  }

  /**
   * Takes every member that a mix-in names for one that is written, which errs on the safe side.
   */
  private void addMixedIn(ResolvableType type, Class<?> owner) {
    Class<?> mixIn = codecs.mixIns().get(owner);
    if (mixIn == null) {
      return;
    }
    Map<String, dev.tagwire.annotations.Field> byParameter = new HashMap<>();
    addParameterTags(mixIn, byParameter);
    Set<String> names = new HashSet<>(byParameter.keySet());
    List<dev.tagwire.annotations.Field> tags = new ArrayList<>(byParameter.values());
    Stream.concat(Stream.of(mixIn.getDeclaredFields()), Stream.of(mixIn.getDeclaredMethods()))
        .forEach(
            member -> {
              names.add(member.getName());
              tags.addAll(
                  List.of(member.getAnnotationsByType(dev.tagwire.annotations.Field.class)));
            });
    tags.forEach(
        tag -> enqueue(ResolvableType.forClass(tag.adapter()).as(Adapter.class).getGeneric(1)));
    Stream.<Member>concat(
            Stream.of(owner.getDeclaredFields()), Stream.of(owner.getDeclaredMethods()))
        .filter(
            member -> names.contains(member.getName()) && !Modifier.isStatic(member.getModifiers()))
        .forEach(
            member -> {
              ResolvableType value =
                  ResolvableType.forType(
                      member instanceof Field field
                          ? field.getGenericType()
                          : ((Method) member).getGenericReturnType(),
                      type.as(owner));
              fields.add(new Reached(type.toClass(), member, value));
              enqueue(value);
            });
  }

  private static boolean isTaggedComponent(Class<?> record, String name) {
    return Stream.of(record.getDeclaredFields())
        .anyMatch(
            field ->
                field.getName().equals(name)
                    && (field.isAnnotationPresent(dev.tagwire.annotations.Field.class)
                        || isWrittenWithoutTag(field)));
  }

  private static boolean isWrittenWithoutTag(Field field) {
    return field.isAnnotationPresent(OneOf.class)
        || (field.getType() == UnknownFields.class && !field.isAnnotationPresent(Ignore.class));
  }

  private void enqueueArguments(ResolvableType type) {
    Stream.of(type.getGenerics()).forEach(this::enqueue);
  }

  /** A tag on a creator's parameter applies to the field of the parameter's name. */
  private static void addParameterTags(
      Class<?> type, Map<String, dev.tagwire.annotations.Field> tags) {
    for (Executable creator : AnnotatedTypes.executables(type).toList()) {
      MergedAnnotation<?> properties =
          MergedAnnotations.from(creator).get("java.beans.ConstructorProperties");
      String[] names =
          properties.isPresent() ? properties.getStringArray(AnnotationUtils.VALUE) : new String[0];
      Parameter[] parameters = creator.getParameters();
      for (int i = 0; i < parameters.length; i++) {
        var tag = parameters[i].getAnnotation(dev.tagwire.annotations.Field.class);
        if (tag != null) {
          tags.put(i < names.length ? names[i] : parameters[i].getName(), tag);
        }
      }
    }
  }

  private static boolean isNumberedEnum(Class<?> type) {
    return type.isEnum()
        && Stream.of(type.getDeclaredFields())
            .anyMatch(constant -> constant.isAnnotationPresent(EnumValue.class));
  }

  static boolean isJdk(Class<?> type) {
    return type.isPrimitive() || type.getName().startsWith("java.");
  }
}
