package dev.tagwire.internal.emit;

import dev.tagwire.internal.code.Callee;
import org.jspecify.annotations.Nullable;

/** Where a codec will live, which decides what it may name and touch directly. */
public interface CodecHost {
  /** The binary name for the codec's class. */
  String className();

  /** The static method that takes the codec's own lookup, and returns its constants. */
  Callee classData();

  /**
   * Returns the nest host that the class file must declare to use private members, or null if it
   * needs none.
   */
  default @Nullable Class<?> nestHost() {
    return null;
  }

  boolean canName(Class<?> type);

  /** Whether a plain instruction may use this field, method or constructor. */
  boolean canReach(java.lang.reflect.Member member);
}
