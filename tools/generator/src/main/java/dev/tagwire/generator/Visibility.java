package dev.tagwire.generator;

import dev.tagwire.internal.model.Origins;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;

/** What a class beside {@code anchor} may name and touch, without being in its nest. */
record Visibility(ClassFolder folder, Class<?> anchor) {
  boolean canName(Class<?> type) {
    if (type.isArray()) {
      return canName(type.getComponentType());
    }
    return type.isPrimitive()
        || isBeside(type)
        || (Modifier.isPublic(type.getModifiers())
            && (folder.holds(type) || Origins.isOurs(type) || folder.modules.canUse(type)));
  }

  boolean canTouch(Member member) {
    return canName(member.getDeclaringClass())
        && (Modifier.isPublic(member.getModifiers())
            || (!Modifier.isPrivate(member.getModifiers())
                && isBeside(member.getDeclaringClass())));
  }

  private boolean isBeside(Class<?> type) {
    return folder.holds(type) && type.getPackageName().equals(anchor.getPackageName());
  }
}
