package dev.tagwire.internal.model;

import dev.tagwire.annotations.Message;
import dev.tagwire.annotations.ProtoType;
import dev.tagwire.annotations.Subtype;
import dev.tagwire.internal.runtime.DefinitionFailure;
import dev.tagwire.internal.runtime.MixIns;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Inspects a family. That is this library's internal term for a class hierarchy whose root is
 * sealed or lists its subtypes, and whose concrete classes are numbered by {@code @Subtype}.
 */
final class Families {
  private final MixIns mixIns;
  private final Introspector introspector;
  private final JavaType declared;
  private final Numbering numbering;
  private final List<Shape.Case> cases = new ArrayList<>();
  private final Map<Integer, String> others = new HashMap<>();
  private final List<String> fallbacks = new ArrayList<>();
  private Shape.@Nullable Holder fallback;

  private Families(Introspector introspector, JavaType declared, Class<?> root) {
    this.introspector = introspector;
    this.mixIns = introspector.settings().mixIns();
    this.declared = declared;
    this.numbering =
        Numbering.ofMessage(mixIns, root.getSimpleName(), List.of(root), introspector.problems());
  }

  /**
   * Returns whether {@code type} belongs to a family, and so is serialized in the family's message.
   */
  static boolean includes(MixIns mixIns, Class<?> type) {
    if (mixIns.has(type, Subtype.class) || listed(mixIns, type).length > 0) {
      return true;
    }
    for (Class<?> root : roots(mixIns, type)) {
      if (isNumbered(mixIns, root)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isNumbered(MixIns mixIns, Class<?> root) {
    for (Class<?> member : descendants(mixIns, root)) {
      if (mixIns.has(member, Subtype.class) || listed(mixIns, member).length > 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the topmost types that are sealed or list subtypes, among {@code type} and its
   * supertypes.
   */
  static Set<Class<?>> roots(MixIns mixIns, Class<?> type) {
    List<Class<?>> parents = new ArrayList<>(List.of(type.getInterfaces()));
    if (type.getSuperclass() != null) {
      parents.add(type.getSuperclass());
    }
    Set<Class<?>> roots = new LinkedHashSet<>();
    for (Class<?> parent : parents) {
      if (!JavaType.isJdk(parent)) {
        roots.addAll(roots(mixIns, parent));
      }
    }
    if (roots.isEmpty() && (SealedTypes.isSealed(type) || listed(mixIns, type).length > 0)) {
      roots.add(type);
    }
    return roots;
  }

  /** Returns {@code root} and all subtypes that it permits or lists, at any depth. */
  static Set<Class<?>> descendants(MixIns mixIns, Class<?> root) {
    Set<Class<?>> found = new LinkedHashSet<>();
    Deque<Class<?>> open = new ArrayDeque<>(List.of(root));
    while (!open.isEmpty()) {
      Class<?> type = open.remove();
      if (found.add(type)) {
        open.addAll(children(mixIns, type));
      }
    }
    return found;
  }

  static List<Class<?>> children(MixIns mixIns, Class<?> type) {
    List<Class<?>> children = new ArrayList<>(List.of(listed(mixIns, type)));
    children.addAll(SealedTypes.permitted(type));
    return children;
  }

  private static Class<?>[] listed(MixIns mixIns, Class<?> type) {
    Message annotation = mixIns.get(type, Message.class);
    List<Class<?>> all = new ArrayList<>(mixIns.subtypes().getOrDefault(type, List.of()));
    if (annotation != null) {
      all.addAll(List.of(annotation.subtypes()));
    }
    return all.toArray(new Class<?>[0]);
  }

  static MessageModel message(Introspector introspector, MessageKey key) {
    MixIns mixIns = introspector.settings().mixIns();
    Class<?> root = root(mixIns, key.type().raw());
    Families family = new Families(introspector, key.type(), root);
    for (Class<?> member : descendants(mixIns, root)) {
      introspector.problems().attempt(member.getSimpleName(), () -> family.add(root, member));
    }
    family.numbering.finish();
    if (family.fallbacks.size() > 1) {
      throw new DefinitionFailure(
          String.join(" and ", family.fallbacks)
              + " are marked as the fallback, but only one may be",
          "keep fallback = true on one of them");
    }
    Shape.Family rest = new Shape.Family(Map.copyOf(family.others), family.fallback);
    Shape shape = new Shape.Choice(key.type().raw(), List.copyOf(family.cases), rest);
    Member self = new Member("", new Access.Self(), List.of(), shape);
    return new MessageModel(
        key, List.of(self), Construction.SELF, family.numbering.labels(), Lifecycle.NONE, false);
  }

  private static Class<?> root(MixIns mixIns, Class<?> type) {
    Set<Class<?>> roots = roots(mixIns, type);
    if (roots.size() > 1) {
      List<String> names = roots.stream().map(Class::getSimpleName).toList();
      throw new DefinitionFailure(
          "it belongs to more than one sealed hierarchy ("
              + String.join(", ", names)
              + "), but a class can be serialized in only one",
          "let those base types extend one common sealed type, or keep only one of them sealed");
    }
    if (roots.isEmpty()) {
      throw new DefinitionFailure(
          "it has a @Subtype, but no base type permits or lists it",
          "make its base type sealed, or list it in the base type's @Message(subtypes = ...) or in Codecs.builder().subtypes(...)");
    }
    Class<?> root = roots.iterator().next();
    if (!descendants(mixIns, root).contains(type)) {
      throw new DefinitionFailure(
          "it is a " + root.getSimpleName() + ", but no base type permits or lists it",
          "give it a @Subtype, and make its base type sealed or list it in the base type's @Message(subtypes = ...) or in Codecs.builder().subtypes(...)");
    }
    return root;
  }

  private Class<?> add(Class<?> root, Class<?> member) {
    Subtype subtype = mixIns.get(member, Subtype.class);
    if (!root.isAssignableFrom(member)) {
      throw new DefinitionFailure(
          "it is listed as a subtype, but is not a " + root.getSimpleName(),
          "remove it from @Message(subtypes = ...)");
    }
    if (member.isEnum()) {
      throw new DefinitionFailure(
          "an enum cannot be a subtype in a sealed hierarchy",
          "wrap it in a record with a @Subtype");
    }
    if (Modifier.isAbstract(member.getModifiers())
        && (subtype == null || !ValueTypes.includes(mixIns, member))) {
      if (subtype != null) {
        throw new DefinitionFailure(
            "an abstract type cannot have a @Subtype",
            "move the annotation to the concrete classes");
      }
      return member;
    }
    if (subtype == null) {
      throw new DefinitionFailure(
          "it is a concrete class in the hierarchy of "
              + root.getSimpleName()
              + ", but has no @Subtype",
          "add @Subtype with an unused tag");
    }
    root(mixIns, member);
    JavaType type = declared.narrowTo(member);
    if (subtype.fallback()) {
      addFallback(member, subtype, type);
    } else {
      addCase(member, subtype, type);
    }
    return member;
  }

  private void addCase(Class<?> member, Subtype subtype, @Nullable JavaType type) {
    String name =
        subtype.name().isEmpty() ? SchemaNames.snakeCase(member.getSimpleName()) : subtype.name();
    numbering.claim(subtype.value(), member.getSimpleName());
    numbering.checkName(name, member.getSimpleName());
    numbering.label(subtype.value(), new SchemaLabels.Label(name));
    if (type == null) {
      others.put(subtype.value(), member.getSimpleName());
      return;
    }
    MessageKey body = introspector.need(new MessageKey(MessageKey.Role.CLASS, type));
    Value value = new Value(List.of(), new Value.Nested(ProtoType.AUTO, body));
    Shape.Holder self = new Shape.Holder(member, new Access.Self(), Construction.SELF, List.of());
    // The path names the subtype, unless the declared type already does.
    String step = member == declared.raw() ? "" : "(" + member.getSimpleName() + ")";
    cases.add(new Shape.Case(subtype.value(), value, self, step));
  }

  private void addFallback(Class<?> member, Subtype subtype, @Nullable JavaType type) {
    fallbacks.add(member.getSimpleName());
    if (subtype.value() != 0) {
      throw new DefinitionFailure(
          "a fallback subtype cannot have a tag", "write @Subtype(fallback = true)");
    }
    ClassInspector inspector =
        new ClassInspector(introspector, type == null ? JavaType.of(member) : type);
    inspector.only(
        Property::isUnknownFields,
        new DefinitionFailure(
            "a fallback subtype must hold the unknown fields and nothing else",
            "give it exactly one field, of the type UnknownFields"));
    if (type != null) {
      fallback = inspector.holder();
    }
  }
}
