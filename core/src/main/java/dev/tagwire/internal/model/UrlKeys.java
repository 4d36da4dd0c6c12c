package dev.tagwire.internal.model;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.internal.runtime.DefinitionFailure;
import dev.tagwire.internal.runtime.MixIns;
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

  /** A URL that a user's adapter converts is that user's choice. */
  static void check(
      MixIns mixIns,
      JavaType container,
      JavaType content,
      ValueOptions options,
      List<AdapterBinding> registered) {
    boolean hashes =
        Set.class.isAssignableFrom(container.raw()) || Map.class.isAssignableFrom(container.raw());
    for (AdapterBinding adapter : registered) {
      hashes &= adapter.javaType().raw() != URL.class;
    }
    if (hashes && options.adapter() == null && hashesUrl(mixIns, content, new HashSet<>())) {
      throw new DefinitionFailure(
          "a URL in a set or in a map's key would be looked up on the network",
          "use a URI, or a List");
    }
  }

  private static boolean hashesUrl(MixIns mixIns, JavaType type, Set<Class<?>> seen) {
    Class<?> raw = type.orBound().raw();
    if (raw == URL.class) {
      return true;
    }
    for (JavaType argument : type.arguments()) {
      if (hashesUrl(mixIns, argument, seen)) {
        return true;
      }
    }
    if (JavaType.isJdk(raw) || raw.isArray() || raw.isEnum() || !seen.add(raw)) {
      return false;
    }
    if (ContainerClasses.isPlainSubclass(mixIns, raw)) {
      return hashesUrl(mixIns, ContainerClasses.wireType(type.orBound()), seen);
    }
    for (Class<?> member : Families.descendants(mixIns, raw)) {
      for (java.lang.reflect.Field parent :
          hasOwnHashCode(member)
              ? Lifecycle.of(mixIns, JavaType.of(member), new ProblemCollector()).parents()
              : List.<java.lang.reflect.Field>of()) {
        if (hashesUrl(mixIns, JavaType.of(parent.getGenericType()), seen)) {
          return true;
        }
      }
      for (Property property :
          hasOwnHashCode(member)
              ? TaggedProperties.of(mixIns, JavaType.of(member), new ProblemCollector())
              : List.<Property>of()) {
        boolean isAdapted =
            property.annotation() != null && property.annotation().adapter() != Adapter.class;
        if (!isAdapted && hashesUrl(mixIns, property.type(), seen)) {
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
