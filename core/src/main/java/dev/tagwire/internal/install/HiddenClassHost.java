package dev.tagwire.internal.install;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.internal.emit.CodecHost;
import dev.tagwire.internal.emit.CodecShell;
import dev.tagwire.internal.emit.HiddenShell;
import dev.tagwire.internal.model.MessageKey;
import dev.tagwire.internal.runtime.Lookups;
import dev.tagwire.internal.wire.MessageCodec;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Defines a codec as a hidden nestmate of the user's class. It defines the codec in this package
 * instead if that class cannot see this library, or if the message has no user's class.
 */
final class HiddenClassHost implements CodecHost {
  private final Lookup lookup;
  private final String className;
  private final Map<Class<?>, Boolean> nameable = new HashMap<>();

  private HiddenClassHost(Lookup lookup, MessageKey key) {
    this.lookup = lookup;
    Class<?> type = key.type().raw();
    String name =
        type.isArray() ? "Array" : type.getName().substring(type.getName().lastIndexOf('.') + 1);
    String packageName = lookup.lookupClass().getPackageName();
    String suffix = key.role() == MessageKey.Role.CLASS ? "$$Codec" : "$$" + key.role() + "Codec";
    this.className = (packageName.isEmpty() ? "" : packageName + ".") + name + suffix;
  }

  static HiddenClassHost of(MessageKey key, Lookups lookups) {
    if (key.role() == MessageKey.Role.CLASS) {
      Class<?> type = key.type().raw();
      if (canName(type, MessageCodec.class) && canName(type, Adapter.class)) {
        return new HiddenClassHost(FullLookups.from(lookups.privateIn(type)), key);
      }
    }
    return new HiddenClassHost(MethodHandles.lookup(), key);
  }

  String className() {
    return className;
  }

  @Override
  public CodecShell newShell() {
    return new HiddenShell(className);
  }

  @Override
  public boolean canName(Class<?> type) {
    return type.isPrimitive()
        || nameable.computeIfAbsent(type, key -> canName(lookup.lookupClass(), key));
  }

  private static boolean canName(Class<?> host, Class<?> type) {
    try {
      while (type.isArray()) {
        type = type.getComponentType();
      }
      return type.isPrimitive()
          || (Class.forName(type.getName(), false, host.getClassLoader()) == type
              && (isSamePackage(host, type) || isExported(type, host.getModule())));
    } catch (ClassNotFoundException | LinkageError e) {
      return false;
    }
  }

  private static boolean isExported(Class<?> type, Module reader) {
    // To the JVM, a protected nested class is public.
    return (type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
        && reader.canRead(type.getModule())
        && type.getModule().isExported(type.getPackageName(), reader);
  }

  private static boolean isSamePackage(Class<?> first, Class<?> second) {
    return Objects.equals(first.getClassLoader(), second.getClassLoader())
        && first.getPackageName().equals(second.getPackageName());
  }

  @Override
  public boolean canReach(java.lang.reflect.Member member) {
    Class<?> owner = member.getDeclaringClass();
    if (!canName(owner)) {
      return false;
    }
    if (Modifier.isPrivate(member.getModifiers())) {
      return owner.isNestmateOf(lookup.lookupClass());
    }
    return Modifier.isPublic(member.getModifiers()) || isSamePackage(owner, lookup.lookupClass());
  }

  /** Defines and initializes the class. See {@link HiddenShell} for {@code classData}. */
  MessageCodec define(byte[] bytes, Object[] classData) throws IllegalAccessException {
    lookup.defineHiddenClassWithClassData(bytes, classData, true, Lookup.ClassOption.NESTMATE);
    return (MessageCodec) classData[classData.length - 1];
  }
}
