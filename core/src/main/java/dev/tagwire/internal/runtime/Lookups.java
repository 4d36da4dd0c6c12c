package dev.tagwire.internal.runtime;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.util.ArrayList;
import java.util.List;

/**
 * Gets private access to a user's classes. It tries the lookups that the user gave, and then the
 * library's own.
 */
public record Lookups(List<Lookup> given) {
  public Lookups and(Lookup another) {
    List<Lookup> all = new ArrayList<>(given);
    all.add(another);
    return new Lookups(all);
  }

  /** Returns a lookup with private access to {@code type}, or says how to grant one. */
  public Lookup privateIn(Class<?> type) {
    Module library = Lookups.class.getModule();
    library.addReads(type.getModule());
    List<Lookup> candidates = new ArrayList<>(given);
    candidates.add(MethodHandles.lookup());
    IllegalAccessException refusal = null;
    for (Lookup candidate : candidates) {
      try {
        return MethodHandles.privateLookupIn(type, candidate);
      } catch (IllegalAccessException e) {
        refusal = e;
      }
    }
    throw new DefinitionFailure(
        "module " + type.getModule().getName() + " does not open its package to Tagwire",
        "add 'opens "
            + type.getPackageName()
            + (library.isNamed() ? " to " + library.getName() : "")
            + ";' to its module-info.java, or pass its MethodHandles.lookup() to Codecs.builder().lookup(...)",
        refusal);
  }
}
