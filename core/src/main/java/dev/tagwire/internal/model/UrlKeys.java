package dev.tagwire.internal.model;

import dev.tagwire.internal.runtime.DefinitionFailure;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Keeps a {@code URL} out of sets and keys. Its {@code hashCode} asks the network for the host, so
 * decoding would look up whatever the sender has named.
 */
final class UrlKeys {
  private UrlKeys() {}

  static void check(JavaType container, JavaType content) {
    boolean hashes =
        Set.class.isAssignableFrom(container.raw()) || Map.class.isAssignableFrom(container.raw());
    if (hashes && hashesUrl(content, new HashSet<>())) {
      throw new DefinitionFailure(
          "a URL in a set or in a map's key would be looked up on the network",
          "use a URI, or a List");
    }
  }

  private static boolean hashesUrl(JavaType type, Set<Class<?>> seen) {
    Class<?> raw = type.orBound().raw();
    if (raw == URL.class) {
      return true;
    }
    for (JavaType argument : type.arguments()) {
      if (hashesUrl(argument, seen)) {
        return true;
      }
    }
    if (JavaType.isJdk(raw) || raw.isArray() || raw.isEnum() || !seen.add(raw)) {
      return false;
    }
    for (Class<?> member : Families.descendants(raw)) {
      for (Property property :
          hasOwnHashCode(member)
              ? TaggedProperties.of(JavaType.of(member), new ProblemCollector())
              : List.<Property>of()) {
        if (hashesUrl(property.type(), seen)) {
          return true;
        }
      }
    }
    return false;
  }

  /** An abstract type's implementation may have one. */
  private static boolean hasOwnHashCode(Class<?> type) {
    try {
      return Modifier.isAbstract(type.getModifiers())
          || type.getMethod("hashCode").getDeclaringClass() != Object.class;
    } catch (NoSuchMethodException e) {
      throw new LinkageError(type + " has no hashCode", e);
    }
  }
}
