package dev.tagwire.internal.model;

import dev.tagwire.internal.runtime.MixIns;
import java.lang.reflect.Modifier;
import java.util.List;

/**
 * Recognizes an interface or an abstract class that is a message itself, because it has tags and a
 * way to create an implementation.
 */
final class ValueTypes {
  private ValueTypes() {}

  static boolean includes(MixIns mixIns, Class<?> type) {
    return Modifier.isAbstract(type.getModifiers())
        && !type.isArray()
        && !type.isPrimitive()
        && !JavaType.isJdk(type)
        && (Creators.hasFactory(mixIns, type) || Builders.conventional(type) != null)
        && TaggedProperties.hasAnnotations(mixIns, type);
  }

  /**
   * Returns the value type that a class only implements, or else the type itself. That is for a
   * class which has no further tags and cannot be created on its own, such as an anonymous or a
   * generated one.
   */
  static JavaType declaredTypeOf(MixIns mixIns, JavaType type) {
    Class<?> raw = type.raw();
    if (raw.isArray()
        || raw.isEnum()
        || Modifier.isAbstract(raw.getModifiers())
        || JavaType.isJdk(raw)) {
      return type;
    }
    for (Class<?> parent : Getters.supertypes(raw)) {
      if (parent != raw && includes(mixIns, parent)) {
        ProblemCollector problems = new ProblemCollector();
        List<Property> own = TaggedProperties.of(mixIns, type, problems);
        boolean addsNothing =
            own.size()
                == TaggedProperties.of(mixIns, type.as(parent), new ProblemCollector()).size();
        Creators.of(mixIns, type, own, problems);
        if (addsNothing
            && (!problems.isEmpty() || raw.isHidden() || Families.includes(mixIns, parent))) {
          return type.as(parent);
        }
      }
    }
    return type;
  }
}
