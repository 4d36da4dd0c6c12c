package dev.tagwire.internal.runtime;

import java.lang.invoke.MethodHandles.Lookup;
import java.util.List;

/**
 * Gets private access to a user's classes. It tries the lookups that the user gave, and then the
 * library's own.
 */
public record Lookups(List<Lookup> given) {

  /** Returns a lookup with private access to {@code type}, or says how to grant one. */
  public Lookup privateIn(Class<?> type) {
    return Modules.privateIn(type, given);
  }
}
