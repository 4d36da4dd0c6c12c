package dev.tagwire.internal.runtime;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;

/** Gets access across modules. Android has none, and never loads this class. */
public final class Modules {
  private Modules() {}

  public static boolean isPublic(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && type.getModule().isExported(type.getPackageName());
  }

  public static boolean hasFullAccess(Lookup lookup) {
    return lookup.hasFullPrivilegeAccess();
  }

  /**
   * Like {@link Lookups#privateIn}, except that a class in the module of {@code own} needs no
   * {@code opens}.
   */
  static Lookup privateIn(Class<?> type, Lookup own, List<Lookup> given)
      throws IllegalAccessException {
    return type.getModule().equals(own.lookupClass().getModule())
        ? MethodHandles.privateLookupIn(type, own)
        : privateIn(type, given);
  }

  static Lookup privateIn(Class<?> type, List<Lookup> given) {
    Module library = Modules.class.getModule();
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
