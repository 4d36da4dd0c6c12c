package dev.tagwire.spring;

import dev.tagwire.spring.JacksonAnnotations.Found;
import dev.tagwire.spring.JacksonAnnotations.Property;
import dev.tagwire.spring.TaggedFields.Reached;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.springframework.core.ResolvableType;

/**
 * Finds a tagged field that Jackson's annotations hide or restrict. Where annotations disagree, the
 * stricter one counts, because the other mistake would be a leak.
 */
final class JacksonRestrictions {
  private static final Set<String> VALUE = Set.of("JsonValue");

  private final MixIns mixIns;
  private final Map<Class<?>, JacksonAnnotations> annotations = new HashMap<>();

  JacksonRestrictions(MixIns mixIns) {
    this.mixIns = mixIns;
  }

  /** Describes the first restriction, such as "User.password is restricted by @JsonIgnore". */
  Optional<String> firstIn(TaggedFields reached) {
    Stream<String> onFields =
        Stream.concat(reached.fields().stream(), reached.adaptedFields().stream())
            .flatMap(
                field ->
                    on(field)
                        .map(
                            found ->
                                describe(
                                    field.owner().getSimpleName() + "." + field.field().getName(),
                                    found)));
    Stream<String> onContainers =
        reached.classes().stream()
            .filter(
                type -> Map.class.isAssignableFrom(type) || Collection.class.isAssignableFrom(type))
            .flatMap(
                container ->
                    of(container).onClass().stream()
                        .filter(
                            found ->
                                filtersEntries(found)
                                    || restrictsAll(found, ResolvableType.forClass(container)))
                        .map(found -> describe(container.getSimpleName(), found)));
    return Stream.concat(onFields, onContainers).findFirst();
  }

  private static String describe(String subject, Found found) {
    return subject + " is restricted by @" + found.name();
  }

  private JacksonAnnotations of(Class<?> type) {
    return annotations.computeIfAbsent(type, key -> new JacksonAnnotations(key, mixIns));
  }

  private Property propertyOf(Reached field) {
    return of(field.owner()).propertyOf(field.field());
  }

  private Stream<Found> on(Reached field) {
    JacksonAnnotations owner = of(field.owner());
    Property property = propertyOf(field);
    return Stream.of(
            property.annotations().stream().filter(found -> restrictsMember(found, field)),
            owner.onClass().stream().filter(found -> restrictsByClass(found, field, property)),
            // The class is written as one value, so its other fields are never shown.
            owner.onAnyMember().stream()
                .filter(found -> VALUE.contains(found.name()) && found.has("value", "true"))
                .filter(found -> !property.has(VALUE)),
            classesIn(BodyTypes.resolved(field.type()))
                .flatMap(type -> of(type).onClass().stream())
                .filter(
                    found -> found.name().equals("JsonIgnoreType") && found.has("value", "true")))
        .flatMap(found -> found);
  }

  private boolean restrictsMember(Found found, Reached field) {
    return switch (found.name()) {
      case "JsonIgnore" -> found.has("value", "true");
      case "JsonProperty" -> found.has("access", "READ_ONLY", "WRITE_ONLY");
      case "JsonBackReference" -> true;
      case "JacksonInject" -> found.has("useInput", "FALSE");
      // On a member, these two apply to the properties or the entries of its value.
      case "JsonIgnoreProperties", "JsonIncludeProperties" ->
          (Map.class.isAssignableFrom(field.type().toClass()) && filtersEntries(found))
              || new TaggedFields(field.type())
                  .fields().stream().anyMatch(inner -> leavesOut(found, propertyOf(inner)));
      default -> restrictsAll(found, field.type());
    };
  }

  private static boolean restrictsByClass(Found found, Reached field, Property property) {
    return switch (found.name()) {
      case "JsonIgnoreProperties", "JsonIncludeProperties" -> leavesOut(found, property);
      case "JsonAutoDetect" ->
          !property.has(JacksonAnnotations.NAMING) && stopsDetecting(found, field.field());
      default -> restrictsAll(found, ResolvableType.forClass(field.owner()));
    };
  }

  /** The annotations that mean the same on a class and on a member. */
  private static boolean restrictsAll(Found found, ResolvableType type) {
    Predicate<Class<?>> isOtherClass = as -> as != Void.class && as != type.toClass();
    return switch (found.name()) {
      case "JsonView", "JsonFilter" -> true;
      case "JsonIdentityReference" -> found.has("alwaysAsId", "true");
      case "JsonSerialize" ->
          runsOwnCode(found)
              || writesMessageAsText(found, type)
              || namesClass(found, isOtherClass, "as", "contentAs");
      case "JsonSerializeAs" -> namesClass(found, isOtherClass, "value", "content");
      case "JsonDeserialize" -> runsOwnCode(found);
      default -> false;
    };
  }

  /** An object's {@code toString} may leave out any of its fields. */
  private static boolean writesMessageAsText(Found found, ResolvableType type) {
    return namesClass(
            found,
            code -> code.getSimpleName().equals("ToStringSerializer"),
            "using",
            "contentUsing")
        && !new TaggedFields(type).fields().isEmpty();
  }

  /** The user's own serializer may mask a value, and Jackson's {@code NullSerializer} does. */
  private static boolean runsOwnCode(Found found) {
    return namesClass(
        found,
        code ->
            !JacksonAnnotations.isJacksons(code) || code.getSimpleName().equals("NullSerializer"),
        "using",
        "contentUsing",
        "keyUsing",
        "converter",
        "contentConverter");
  }

  private static boolean namesClass(Found found, Predicate<Class<?>> test, String... attributes) {
    return Stream.of(attributes)
        .anyMatch(attribute -> found.get(attribute) instanceof Class<?> type && test.test(type));
  }

  private static boolean leavesOut(Found found, Property property) {
    boolean listed = !Collections.disjoint(found.names(), property.names());
    if (found.name().equals("JsonIncludeProperties")) {
      return !listed;
    }
    return listed && !(found.has("allowGetters", "true") && found.has("allowSetters", "true"));
  }

  private static boolean filtersEntries(Found found) {
    return List.of("JsonFilter", "JsonIncludeProperties").contains(found.name())
        || (found.name().equals("JsonIgnoreProperties") && !found.names().isEmpty());
  }

  /**
   * Returns whether the annotation stops Jackson from detecting the field, and leaves it no other
   * way to find it.
   */
  private static boolean stopsDetecting(Found found, Member member) {
    if (!(member instanceof Field field)) {
      return Stream.of("getterVisibility", "isGetterVisibility", "setterVisibility")
          .anyMatch(visibility -> found.has(visibility, "NONE"));
    }
    int modifiers = field.getModifiers();
    boolean fieldIsSeen =
        switch (String.valueOf(found.get("fieldVisibility"))) {
          case "ANY" -> true;
          case "NON_PRIVATE" -> !Modifier.isPrivate(modifiers);
          case "PROTECTED_AND_PUBLIC" ->
              Modifier.isProtected(modifiers) || Modifier.isPublic(modifiers);
          case "NONE" -> false;
          default -> Modifier.isPublic(modifiers);
        };
    String getter = field.getType() == boolean.class ? "isGetterVisibility" : "getterVisibility";
    return !fieldIsSeen
        && (Modifier.isPublic(modifiers)
            || found.has(getter, "NONE")
            || (found.has("setterVisibility", "NONE") && !Modifier.isFinal(modifiers)));
  }

  private static Stream<Class<?>> classesIn(ResolvableType type) {
    if (type.isArray()) {
      return classesIn(type.getComponentType());
    }
    Stream<ResolvableType> arguments =
        type.getType() instanceof Class<?> ? Stream.empty() : Stream.of(type.getGenerics());
    return Stream.concat(
        Stream.of(type.toClass()), arguments.flatMap(JacksonRestrictions::classesIn));
  }
}
