package dev.tagwire.internal.emit;

/** Where a codec will live, which decides what it may name and touch directly. */
public interface CodecHost {
  /** Starts the class. The emitter may try several, and finishes only one. */
  CodecShell newShell();

  boolean canName(Class<?> type);

  /** Whether a plain instruction may use this field, method or constructor. */
  boolean canReach(java.lang.reflect.Member member);
}
