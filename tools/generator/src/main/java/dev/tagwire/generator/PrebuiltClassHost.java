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
  final Reach reach;
  final Configuration configuration;
  private boolean joinsNest;

  PrebuiltClassHost(String className, Reach reach, Configuration configuration) {
    this.className = className;
    this.reach = reach;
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
    return joinsNest ? reach.anchor().getNestHost() : null;
  }

  @Override
  public boolean canName(Class<?> type) {
    return reach.canName(type);
  }

  @Override
  public boolean canReach(Member member) {
    boolean inNest =
        Modifier.isPrivate(member.getModifiers())
            && member.getDeclaringClass().isNestmateOf(reach.anchor())
            && reach.folder().canHost(reach.anchor().getNestHost());
    joinsNest |= inNest;
    return inNest || reach.canTouch(member);
  }
}
