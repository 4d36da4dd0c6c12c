package dev.tagwire.generator;

import dev.tagwire.internal.emit.CodecHost;
import dev.tagwire.internal.emit.CodecShell;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * The place of a prebuilt codec: an ordinary class beside its anchor, and in that class's nest if
 * it needs to be.
 */
final class PrebuiltClassHost implements CodecHost {
  final String className;
  final Visibility visibility;
  final Configuration configuration;
  private boolean joinsNest;

  PrebuiltClassHost(String className, Visibility visibility, Configuration configuration) {
    this.className = className;
    this.visibility = visibility;
    this.configuration = configuration;
  }

  @Override
  public CodecShell newShell() {
    return new PrebuiltShell(this);
  }

  /**
   * Returns the nest host that the codec must declare to use private members, or null if it needs
   * none.
   */
  @Nullable Class<?> nestHost() {
    return joinsNest ? visibility.anchor().getNestHost() : null;
  }

  @Override
  public boolean canName(Class<?> type) {
    return visibility.canName(type);
  }

  @Override
  public boolean canReach(Member member) {
    boolean inNest =
        Modifier.isPrivate(member.getModifiers())
            && member.getDeclaringClass().isNestmateOf(visibility.anchor())
            && visibility.folder().canHost(visibility.anchor().getNestHost());
    joinsNest |= inNest;
    return inNest || visibility.canTouch(member);
  }
}
