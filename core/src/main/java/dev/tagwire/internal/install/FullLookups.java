package dev.tagwire.internal.install;

import dev.tagwire.internal.emit.LookupHelper;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;

/**
 * Gets a lookup with full privilege access, which defining a hidden class needs. A private lookup
 * into another module can only define an ordinary class, and each class loader has a module of its
 * own. So this defines an ordinary helper class there, which returns its own lookup.
 */
final class FullLookups {
  /** One slot for each class. It holds JDK types only, so it does not pin this library's loader. */
  private static final ClassValue<Lookup[]> KNOWN =
      new ClassValue<>() {
        @Override
        protected Lookup[] computeValue(Class<?> type) {
          return new Lookup[1];
        }
      };

  private FullLookups() {}

  static Lookup from(Lookup partial) {
    if (partial.hasFullPrivilegeAccess()) {
      return partial;
    }
    Lookup[] slot = KNOWN.get(partial.lookupClass());
    synchronized (slot) {
      if (slot[0] != null) {
        return slot[0];
      }
    }
    Lookup full = throughHelper(partial);
    synchronized (slot) {
      slot[0] = full;
    }
    return full;
  }

  private static Lookup throughHelper(Lookup partial) {
    String name = partial.lookupClass().getName() + "$$TagwireLookup";
    try {
      Class<?> helper;
      try {
        helper = partial.defineClass(LookupHelper.emit(name));
      } catch (LinkageError definedByAnotherThreadOrCopy) {
        helper = partial.findClass(name);
      }
      MethodHandle factory =
          partial.findStatic(helper, LookupHelper.METHOD, MethodType.methodType(Lookup.class));
      return MethodHandles.privateLookupIn(partial.lookupClass(), (Lookup) factory.invokeExact());
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new LinkageError("cannot define " + name, e);
    }
  }
}
