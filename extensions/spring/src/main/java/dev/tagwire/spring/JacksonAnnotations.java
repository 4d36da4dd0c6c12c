package dev.tagwire.spring;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotationUtils;

/**
 * Finds Jackson's annotations on a class and on its properties, with those of its supertypes and
 * mix-ins. They are read by name, so either version of Jackson, or none, may be present.
 */
final class JacksonAnnotations {
  /** One annotation of Jackson. */
  record Found(Annotation annotation) {
    String name() {
      return annotation.annotationType().getSimpleName();
    }

    @Nullable Object get(String attribute) {
      return AnnotationUtils.getValue(annotation, attribute);
    }

    /** Compares an attribute that is a boolean or an enum's constant. */
    boolean has(String attribute, String... values) {
      return List.of(values).contains(String.valueOf(get(attribute)));
    }

    /** The names that its value gives, in their {@link #comparable} form. */
    List<String> names() {
      Object value = get("value");
      Stream<String> names =
          value instanceof String[] several
              ? Stream.of(several)
              : value instanceof String one ? Stream.of(one) : Stream.empty();
      return names.filter(name -> !name.isEmpty()).map(JacksonAnnotations::comparable).toList();
    }
  }

  /** What Jackson sees of one field: its names in Java and in JSON, and all its annotations. */
  record Property(Set<String> names, List<Found> annotations) {
    boolean has(Set<String> annotationNames) {
      return annotations.stream().anyMatch(found -> annotationNames.contains(found.name()));
    }
  }

  static final Set<String> NAMING = Set.of("JsonProperty", "JsonGetter", "JsonSetter");

  private final MixIns mixIns;
  private final Set<Class<?>> sources = new LinkedHashSet<>();
  private final List<Property> members = new ArrayList<>();

  JacksonAnnotations(Class<?> type, MixIns mixIns) {
    this.mixIns = mixIns;
    addSource(type);
    sources.stream().filter(source -> !TaggedFields.isJdk(source)).forEach(this::addMembers);
  }

  List<Found> onClass() {
    return sources.stream().flatMap(source -> on(source).stream()).toList();
  }

  List<Found> onAnyMember() {
    return members.stream().flatMap(member -> member.annotations().stream()).toList();
  }

  /** Joins the field with the accessors and parameters that share one of its names. */
  Property propertyOf(Member field) {
    Set<String> names =
        new HashSet<>(namesOf(field.getName(), field instanceof Method ? "get|is" : "is"));
    // The first pass finds the names that annotations give to the property.
    sharing(names).forEach(member -> names.addAll(member.names()));
    return new Property(
        names, sharing(names).stream().flatMap(member -> member.annotations().stream()).toList());
  }

  private List<Property> sharing(Set<String> names) {
    return members.stream().filter(member -> !Collections.disjoint(member.names(), names)).toList();
  }

  private void addSource(@Nullable Class<?> type) {
    if (type == null || !sources.add(type)) {
      return;
    }
    mixIns.of(type).forEach(this::addSource);
    addSource(type.getSuperclass());
    Stream.of(type.getInterfaces()).forEach(this::addSource);
    for (Found found : on(type)) {
      if (found.get("builder") instanceof Class<?> builder) {
        addSource(builder);
      }
    }
  }

  private void addMembers(Class<?> source) {
    for (Field field : source.getDeclaredFields()) {
      if (!Modifier.isStatic(field.getModifiers())) {
        addMember(field, Set.of(comparable(field.getName())));
      }
    }
    for (Executable executable : AnnotatedTypes.executables(source).toList()) {
      if (executable instanceof Constructor<?> || Modifier.isStatic(executable.getModifiers())) {
        for (Parameter parameter : executable.getParameters()) {
          addMember(parameter, Set.of(comparable(parameter.getName())));
        }
      } else if (executable instanceof Method method && method.getParameterCount() <= 1) {
        addMember(method, namesOf(method.getName(), "get|is|set|with"));
      }
    }
  }

  private void addMember(AnnotatedElement member, Set<String> javaNames) {
    List<Found> annotations = on(member);
    if (!annotations.isEmpty()) {
      Set<String> names = new HashSet<>(javaNames);
      annotations.stream()
          .filter(found -> NAMING.contains(found.name()))
          .forEach(found -> names.addAll(found.names()));
      members.add(new Property(names, annotations));
    }
  }

  private static Set<String> namesOf(String name, String prefixes) {
    String bare = name.replaceFirst("^(" + prefixes + ")(?=\\P{Ll})", "");
    return Set.copyOf(List.of(comparable(name), comparable(bare)));
  }

  /** A naming strategy changes a name's case and separators, as in {@code password_hash}. */
  private static String comparable(String name) {
    return name.replaceAll("[_.-]", "").toLowerCase(Locale.ROOT);
  }

  /** Returns Jackson's annotations on an element, with those inside the user's own bundles. */
  static List<Found> on(AnnotatedElement element) {
    List<Found> found = new ArrayList<>();
    collect(element, found, new HashSet<>());
    return found;
  }

  private static void collect(AnnotatedElement element, List<Found> found, Set<Class<?>> bundles) {
    for (Annotation annotation : element.getDeclaredAnnotations()) {
      Class<?> type = annotation.annotationType();
      if (isJacksons(type)) {
        found.add(new Found(annotation));
      } else if (isBundle(type) && bundles.add(type)) {
        collect(type, found, bundles);
      }
    }
  }

  private static boolean isBundle(Class<?> type) {
    return Stream.of(type.getDeclaredAnnotations())
        .anyMatch(meta -> meta.annotationType().getSimpleName().equals("JacksonAnnotationsInside"));
  }

  static boolean isJacksons(Class<?> type) {
    return type.getName().startsWith("com.fasterxml.jackson.")
        || type.getName().startsWith("tools.jackson.");
  }
}
