package dev.tagwire.internal.model;

import dev.tagwire.annotations.Creator;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.Ignore;
import dev.tagwire.annotations.Parent;
import dev.tagwire.internal.runtime.DefinitionFailure;
import dev.tagwire.internal.runtime.MixIns;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses the constructor or factory that builds an object, and matches its parameters. */
final class Creators {
  private final MixIns mixIns;
  private final JavaType type;
  private final Class<?> raw;
  private final List<Property> properties;
  private final ProblemCollector problems;
  private final Map<Executable, Map<Integer, Field>> tagsByCreator = new HashMap<>();

  private final Map<String, List<java.lang.reflect.Field>> fieldsByName = new HashMap<>();

  private Creators(
      MixIns mixIns, JavaType type, List<Property> properties, ProblemCollector problems) {
    this.type = type;
    this.mixIns = mixIns;
    this.raw = type.raw();
    this.properties = properties;
    this.problems = problems;
  }

  /**
   * Returns how to create the object. If that is impossible, it adds a problem and returns null.
   */
  static @Nullable Construction of(
      MixIns mixIns, JavaType type, List<Property> properties, ProblemCollector problems) {
    java.lang.reflect.Field instance = KotlinConstructors.instanceOf(type.raw());
    if (instance != null) {
      // The one instance has its values already, so nothing is assigned to it.
      Set<Integer> all = IntStream.range(0, properties.size()).boxed().collect(Collectors.toSet());
      return new Construction(null, List.of(), all).with(new Construction.Singleton(instance));
    }
    Creators creators = new Creators(mixIns, type, properties, problems);
    Executable creator = problems.attempt(type.toString(), creators::choose);
    if (creator instanceof Method start && Builders.starts(type.raw(), start)) {
      return Builders.bind(type, start, properties, problems);
    }
    return creator == null ? null : creators.bind(creator);
  }

  static boolean hasFactory(MixIns mixIns, Class<?> type) {
    return marked(mixIns, type).stream().anyMatch(Method.class::isInstance);
  }

  /**
   * Returns the creators whose parameters may give tags to fields. These are the ones with
   * {@code @Creator}, or else any constructor with a tagged parameter.
   */
  static List<Executable> taggingParameters(MixIns mixIns, Class<?> type) {
    List<Executable> marked = marked(mixIns, type);
    List<Executable> tagging = new ArrayList<>();
    for (Executable candidate : marked.isEmpty() ? constructors(type) : marked) {
      if (!parameterTags(mixIns, candidate).isEmpty()) {
        tagging.add(candidate);
      }
    }
    return tagging;
  }

  /**
   * Returns the annotations by parameter index. They are read in one call, because asking each
   * parameter would parse those of all parameters again.
   */
  static Map<Integer, Field> parameterTags(MixIns mixIns, Executable creator) {
    Map<Integer, Field> tags = new HashMap<>();
    Annotation[][] annotations = annotated(mixIns, creator).getParameterAnnotations();
    for (int i = 0; i < annotations.length; i++) {
      for (Annotation annotation : annotations[i]) {
        if (annotation instanceof Field tag) {
          tags.put(i, tag);
        }
      }
    }
    return tags;
  }

  static @Nullable String parameterName(MixIns mixIns, Executable creator, int index) {
    List<KotlinClass.Declared> inKotlin =
        mixIns.twinOf(creator) == null ? KotlinConstructors.parametersOf(creator) : null;
    if (inKotlin != null) {
      return inKotlin.get(index).name();
    }
    creator = annotated(mixIns, creator);
    // The annotation is matched by name, so that the java.desktop module is not needed.
    for (Annotation annotation : creator.getAnnotations()) {
      if (annotation.annotationType().getName().equals("java.beans.ConstructorProperties")) {
        try {
          String[] names =
              (String[]) annotation.annotationType().getMethod("value").invoke(annotation);
          return index < names.length ? names[index] : null;
        } catch (ReflectiveOperationException e) {
          throw new LinkageError("@ConstructorProperties has no value", e);
        }
      }
    }
    Parameter parameter = creator.getParameters()[index];
    return parameter.isNamePresent() ? parameter.getName() : null;
  }

  /**
   * Returns the creator's twin in a mix-in if there is one, since that has the tags and the names
   * of the parameters.
   */
  static Executable annotated(MixIns mixIns, Executable creator) {
    return mixIns.twinOf(creator) instanceof Executable twin
        ? twin
        : KotlinConstructors.annotated(creator);
  }

  private static List<Executable> constructors(Class<?> type) {
    List<Executable> constructors = new ArrayList<>();
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      if (!constructor.isSynthetic()) {
        constructors.add(constructor);
      }
    }
    return constructors;
  }

  /** Returns the constructors, and the static methods that return the class. */
  static List<Executable> possibleCreators(Class<?> type) {
    List<Executable> creators = constructors(type);
    for (Method method : type.getDeclaredMethods()) {
      if (Modifier.isStatic(method.getModifiers())
          && type.isAssignableFrom(method.getReturnType())) {
        creators.add(method);
      }
    }
    return creators;
  }

  private static List<Executable> marked(MixIns mixIns, Class<?> type) {
    List<Executable> candidates = constructors(type);
    for (Method method : type.getDeclaredMethods()) {
      // Reading the annotations of a record's accessors would take as long as reading its fields'.
      if (!type.isRecord()
          || Modifier.isStatic(method.getModifiers())
          || method.getParameterCount() > 0) {
        candidates.add(method);
      }
    }
    List<Executable> marked = new ArrayList<>();
    for (Executable candidate : candidates) {
      if (!candidate.isSynthetic()
          && mixIns.has(KotlinConstructors.annotated(candidate), Creator.class)) {
        marked.add(candidate);
      }
    }
    return marked;
  }

  private Executable choose() {
    if (raw.isAnonymousClass() || (raw.isMemberClass() && !Modifier.isStatic(raw.getModifiers()))) {
      throw new DefinitionFailure(
          "an inner class cannot be instantiated without its enclosing object",
          "make it a static, named class");
    }
    List<Executable> marked = marked(mixIns, raw);
    if (!marked.isEmpty()) {
      return checkedCreator(marked);
    }
    boolean prefersBuilder = Modifier.isAbstract(raw.getModifiers());
    for (Property property : properties) {
      prefersBuilder |=
          !raw.isRecord() && property.isFinal() && property.access() instanceof Access.Getter;
    }
    Method builder = prefersBuilder ? Builders.conventional(raw) : null;
    if (builder != null) {
      return builder;
    }
    List<Executable> constructors = constructors(raw);
    List<Executable> tagging = raw.isRecord() ? List.of() : taggingParameters(mixIns, raw);
    if (tagging.size() == 1 && !hasUntaggedKotlinParameter(tagging.get(0))) {
      return tagging.get(0);
    }
    boolean assignable = true;
    for (Property property : properties) {
      assignable &= !property.isFinal();
    }
    for (Executable constructor : constructors) {
      if (raw.isRecord()
          ? isCanonical(constructor)
          : assignable && constructor.getParameterCount() == 0) {
        return constructor;
      }
    }
    return bestMatch(constructors);
  }

  /**
   * Such a constructor takes a value class, and one without parameters has always had precedence.
   */
  private boolean hasUntaggedKotlinParameter(Executable creator) {
    return !KotlinConstructors.annotated(creator).equals(creator)
        && parameterTags(mixIns, creator).size() < creator.getParameterCount();
  }

  private Executable checkedCreator(List<Executable> marked) {
    if (marked.size() > 1) {
      throw new DefinitionFailure("it has more than one @Creator", "keep one");
    }
    if (marked.get(0) instanceof Method factory
        && !(Modifier.isStatic(factory.getModifiers())
            && (raw.isAssignableFrom(factory.getReturnType()) || Builders.starts(raw, factory)))) {
      throw new DefinitionFailure(
          "the @Creator " + factory.getName() + " is not a static factory method",
          "make it static, and let it return a " + raw.getSimpleName() + " or its builder");
    }
    return marked.get(0);
  }

  private boolean isCanonical(Executable creator) {
    if (!raw.isRecord() || !(creator instanceof Constructor<?>)) {
      return false;
    }
    List<Class<?>> types = new ArrayList<>();
    for (var component : raw.getRecordComponents()) {
      types.add(component.getType());
    }
    return types.equals(List.of(creator.getParameterTypes()));
  }

  private Executable bestMatch(List<Executable> constructors) {
    List<Executable> best = new ArrayList<>();
    Set<String> mismatches = new LinkedHashSet<>();
    for (Executable constructor : constructors) {
      try {
        for (int i = 0; i < constructor.getParameterCount(); i++) {
          match(constructor, i, parameterName(mixIns, constructor, i));
        }
      } catch (DefinitionFailure mismatch) {
        mismatches.add(mismatch.sentence());
        continue;
      }
      if (!best.isEmpty() && constructor.getParameterCount() > best.get(0).getParameterCount()) {
        best.clear();
      }
      if (best.isEmpty() || constructor.getParameterCount() == best.get(0).getParameterCount()) {
        best.add(constructor);
      }
    }
    Method builder = best.isEmpty() ? Builders.conventional(raw) : null;
    if (builder != null) {
      return builder;
    }
    if (best.isEmpty()) {
      throw new DefinitionFailure(
          "it has no constructor that Tagwire can use",
          "add a no-argument constructor and make the tagged fields non-final, or fix the parameters of a constructor ("
              + String.join(" / ", mismatches)
              + ")"
              + (mixIns.tags().containsKey(raw)
                  ? ". The mix-in can tag those in a constructor with the same parameter types"
                  : ""));
    }
    if (best.size() > 1) {
      throw new DefinitionFailure(
          "several constructors match equally well", "mark one with @Creator");
    }
    return best.get(0);
  }

  private Construction bind(Executable creator) {
    List<Integer> arguments = new ArrayList<>();
    var components =
        isCanonical(creator) && !mixIns.has(creator, Creator.class)
            ? raw.getRecordComponents()
            : null;
    boolean matched = true;
    for (int i = 0; i < creator.getParameterCount(); i++) {
      int index = i;
      Integer argument =
          components != null
              ? (Integer) indexOf(components[i].getName())
              : problems.attempt(
                  type.toString(),
                  () -> match(creator, index, parameterName(mixIns, creator, index)));
      if (argument != null && argument != Construction.ZERO && arguments.contains(argument)) {
        problems.add(
            type.toString(),
            "two parameters match the field '" + properties.get(argument).label() + "'",
            "give each parameter the tag of a different field");
      }
      matched &= argument != null;
      arguments.add(argument == null ? Construction.ZERO : argument);
    }
    for (int i = 0; matched && i < properties.size(); i++) {
      if (properties.get(i).isFinal() && !arguments.contains(i)) {
        reportUnset(properties.get(i));
      }
    }
    Set<Integer> setByCreator = new HashSet<>();
    for (int argument : arguments) {
      if (argument != Construction.ZERO && isSurelySet(properties.get(argument))) {
        setByCreator.add(argument);
      }
    }
    return new Construction(creator, List.copyOf(arguments), Set.copyOf(setByCreator));
  }

  private void reportUnset(Property property) {
    String where = type + "." + property.name();
    if (property.access() instanceof Access.Getter) {
      problems.add(
          where,
          "the getter has no setter, and no parameter of the constructor or @Creator matches it",
          "add set"
              + Getters.capitalized(property.name())
              + "("
              + property.type()
              + ") or a parameter with the getter's tag, or remove the tag if the value is computed");
    } else {
      problems.add(
          where,
          "the field is final, and no parameter of the constructor or @Creator matches it",
          "add a parameter with the field's name (and compile with -parameters), or remove 'final'");
    }
  }

  /** Where several fields share a name, a parameter may be meant for another one of them. */
  private boolean isSurelySet(Property property) {
    return property.isFinal()
        || property.access() instanceof Access.Getter
        || fieldsNamed(property.name()).size() == 1;
  }

  /**
   * Returns the instance fields with that name. The first one hides the others, which superclasses
   * declare.
   */
  private List<java.lang.reflect.Field> fieldsNamed(String name) {
    if (fieldsByName.isEmpty()) {
      for (Class<?> owner : TaggedProperties.lineage(raw)) {
        for (java.lang.reflect.Field field : owner.getDeclaredFields()) {
          if (!Modifier.isStatic(field.getModifiers())) {
            fieldsByName.computeIfAbsent(field.getName(), key -> new ArrayList<>()).add(field);
          }
        }
      }
    }
    return fieldsByName.getOrDefault(name, List.of());
  }

  /**
   * Returns the index of the property that the name refers to inside the class, by Java's rules.
   */
  private int indexOfVisible(String name) {
    int index = indexOf(name);
    if (index == Construction.ZERO
        || properties.get(index).access() instanceof Access.Getter
        || properties.get(index).member().equals(fieldsNamed(name).get(0))) {
      return index;
    }
    if (isIgnored(name)) {
      return Construction.ZERO;
    }
    throw new DefinitionFailure(
        "parameter '"
            + name
            + "' fits both the tagged field '"
            + properties.get(index).label()
            + "' and the untagged field of "
            + fieldsNamed(name).get(0).getDeclaringClass().getSimpleName()
            + " that hides it",
        "rename the untagged field if the parameter is for the tagged one, or else mark it with @Ignore; for a property that Kotlin overrides, move @Field to the override");
  }

  private int indexOf(String name) {
    for (int i = 0; i < properties.size(); i++) {
      if (properties.get(i).name().equals(name)) {
        return i;
      }
    }
    return Construction.ZERO;
  }

  private int match(Executable creator, int index, @Nullable String name) {
    Parameter parameter = creator.getParameters()[index];
    Field annotation =
        tagsByCreator.computeIfAbsent(creator, key -> parameterTags(mixIns, key)).get(index);
    String label = "parameter " + (name == null ? index + 1 : "'" + name + "'");
    int found = annotation == null && name != null ? indexOfVisible(name) : Construction.ZERO;
    for (int i = 0; annotation != null && i < properties.size(); i++) {
      Field candidate = properties.get(i).annotation();
      boolean same = candidate != null && Property.tag(candidate) == Property.tag(annotation);
      if (same && (found == Construction.ZERO || properties.get(i).name().equals(name))) {
        found = i;
      }
    }
    if (found != Construction.ZERO) {
      checkType(parameter, label, properties.get(found));
    } else if (name == null) {
      throw new DefinitionFailure(
          label + " has no name in the class file, so it cannot be matched to a field",
          "compile with -parameters (Lombok's @Value needs it too), or give it and its field the same @Field tag");
    } else if (!isIgnored(name)) {
      throw new DefinitionFailure(
          label + " matches no tagged field",
          "give it the name or the tag of a tagged field, or, if the field with its name should not be serialized, mark that field with @Ignore");
    }
    return found;
  }

  private boolean isIgnored(String name) {
    List<java.lang.reflect.Field> fields = fieldsNamed(name);
    return !fields.isEmpty()
        && (mixIns.has(fields.get(0), Ignore.class)
            || mixIns.has(fields.get(0), Parent.class)
            || (Modifier.isTransient(fields.get(0).getModifiers()) && KotlinClass.of(raw) != null));
  }

  private void checkType(Parameter parameter, String label, Property property) {
    JavaType wanted = JavaType.of(parameter.getParameterizedType(), type.bindings());
    if (!takes(wanted, property.type())) {
      throw new DefinitionFailure(
          label
              + " is a "
              + wanted
              + ", but its field '"
              + property.label()
              + "' is a "
              + property.type(),
          "give them the same type");
    }
  }

  static boolean takes(JavaType parameter, JavaType value) {
    return accepts(parameter, parameter.raw().isPrimitive() ? value : value.boxed());
  }

  private static boolean accepts(JavaType wanted, JavaType given) {
    if (wanted.unresolved() != null || given.unresolved() != null) {
      return true;
    }
    if (!wanted.raw().isAssignableFrom(given.raw())) {
      return false;
    }
    boolean accepts = true;
    for (int i = 0; i < wanted.arguments().size(); i++) {
      JavaType same = wanted.raw().isArray() ? given : given.as(wanted.raw());
      accepts &= accepts(wanted.argument(i), same.argument(i));
    }
    return accepts;
  }
}
