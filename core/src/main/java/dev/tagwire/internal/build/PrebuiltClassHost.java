package dev.tagwire.internal.build;

import dev.tagwire.internal.code.Callee;
import dev.tagwire.internal.emit.CodecHost;
import dev.tagwire.internal.model.Origins;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * The place of a prebuilt codec: an ordinary class in a package of the folder. It names nothing of
 * another jar but the JDK's and Tagwire's, since a module may be unable to read that.
 */
final class PrebuiltClassHost implements CodecHost {
  private final String className;
  private final Class<?> anchor;
  private final ClassFolder folder;
  private boolean joinsNest;

  PrebuiltClassHost(String className, Class<?> anchor, ClassFolder folder) {
    this.className = className;
    this.anchor = anchor;
    this.folder = folder;
  }

  @Override
  public String className() {
    return className;
  }

  @Override
  public @Nullable Class<?> nestHost() {
    return joinsNest ? anchor.getNestHost() : null;
  }

  @Override
  public Callee classData() {
    return PlanMethods.CLASS_DATA;
  }

  @Override
  public boolean canName(Class<?> type) {
    if (type.isArray()) {
      return canName(type.getComponentType());
    }
    boolean isPublic = Modifier.isPublic(type.getModifiers());
    boolean inBase =
        type.getModule().equals(Object.class.getModule())
            && type.getModule().isExported(type.getPackageName());
    return type.isPrimitive()
        || isBeside(type)
        || (isPublic && (inBase || folder.holds(type) || Origins.isOurs(type)));
  }

  private boolean isBeside(Class<?> type) {
    return folder.holds(type) && type.getPackageName().equals(anchor.getPackageName());
  }

  @Override
  public boolean canReach(Member member) {
    if (Modifier.isPrivate(member.getModifiers())) {
      boolean reaches =
          member.getDeclaringClass().isNestmateOf(anchor) && folder.canHost(anchor.getNestHost());
      joinsNest |= reaches;
      return reaches;
    }
    return canName(member.getDeclaringClass())
        && (Modifier.isPublic(member.getModifiers()) || isBeside(member.getDeclaringClass()));
  }
}
