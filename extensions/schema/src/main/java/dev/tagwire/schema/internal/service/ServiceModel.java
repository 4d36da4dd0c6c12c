package dev.tagwire.schema.internal.service;

import dev.tagwire.Codecs;
import dev.tagwire.DefinitionException;
import dev.tagwire.annotations.RpcService;
import dev.tagwire.internal.runtime.CoreAccess;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An annotated interface as a service. Its calls are in the order of their names. */
public record ServiceModel(Class<?> type, String fullName, List<Call> calls, Codecs codecs) {
  public static boolean isService(Class<?> type) {
    return type.isAnnotationPresent(RpcService.class);
  }

  /** Throws a {@code DefinitionException} with every problem of the interface. */
  public static ServiceModel of(Class<?> type, Codecs codecs) {
    return new ServiceInspector(type, codecs).inspect();
  }

  /**
   * Returns a handle that calls a method of an implementation. It needs the same access as a
   * message class does.
   */
  public MethodHandle handleOf(Method method) {
    try {
      return isOpenToAll(method.getDeclaringClass())
          ? MethodHandles.publicLookup().unreflect(method)
          : CoreAccess.privateIn(method.getDeclaringClass(), codecs).unreflect(method);
    } catch (IllegalAccessException e) {
      throw new LinkageError(method + " is public", e);
    }
  }

  /**
   * Runs the body of a default method. The JDK's own method cannot be used for an interface that is
   * not public.
   */
  public @Nullable Object invokeDefault(Object proxy, Method method, Object[] arguments)
      throws Throwable {
    Class<?> owner = method.getDeclaringClass();
    return isOpenToAll(owner)
        ? InvocationHandler.invokeDefault(proxy, method, arguments)
        : CoreAccess.privateIn(owner, codecs)
            .unreflectSpecial(method, owner)
            .asFixedArity()
            .bindTo(proxy)
            .invokeWithArguments(arguments);
  }

  /**
   * Throws if a public interface returns a non-public type. The JDK puts the proxy class in another
   * package, from which it cannot access that type.
   */
  public void checkFitsProxy() {
    for (Method method :
        Modifier.isPublic(type.getModifiers()) ? type.getMethods() : new Method[0]) {
      Class<?> result = method.getReturnType();
      if (!Modifier.isStatic(method.getModifiers())
          && (result.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) == 0) {
        throw new DefinitionException(
            type.getSimpleName() + "." + method.getName(),
            "the client of a public interface cannot return the non-public type "
                + result.getSimpleName(),
            "make that type public, or make the interface package-private");
      }
    }
  }

  private static boolean isOpenToAll(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && type.getModule().isExported(type.getPackageName());
  }
}
