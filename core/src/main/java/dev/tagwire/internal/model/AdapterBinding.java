package dev.tagwire.internal.model;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.internal.runtime.DefinitionFailure;
import dev.tagwire.internal.runtime.Lookups;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An adapter with the types that it declares. They may hold the adapter's own type variables. */
public record AdapterBinding(Adapter<?, ?> adapter, JavaType javaType, JavaType wireType) {
  static AdapterBinding of(Adapter<?, ?> adapter) {
    JavaType declared = JavaType.of(adapter.getClass()).as(Adapter.class);
    if (declared.argument(0).unresolved() != null) {
      throw new DefinitionFailure(
          "the adapter "
              + adapter.getClass().getName()
              + " does not declare which type it converts",
          "use a named class that states both type arguments, as in 'implements Adapter<Money, String>'");
    }
    return new AdapterBinding(adapter, declared.argument(0), declared.argument(1));
  }

  /** Instantiates the adapter class that a field's annotation names. */
  static Adapter<?, ?> create(Class<?> type, Lookups lookups) {
    String name = "the adapter " + type.getSimpleName();
    try {
      Constructor<?> constructor = type.getDeclaredConstructor();
      if (constructor.trySetAccessible()) {
        return (Adapter<?, ?>) constructor.newInstance();
      }
      return (Adapter<?, ?>) lookups.privateIn(type).unreflectConstructor(constructor).invoke();
    } catch (NoSuchMethodException | InstantiationException e) {
      throw new DefinitionFailure(
          name + " cannot be instantiated",
          "make it a static, concrete class with a no-argument constructor, or register an instance with Codecs.builder().adapter(...)");
    } catch (DefinitionFailure | VirtualMachineError e) {
      throw e;
    } catch (Throwable thrown) {
      Throwable cause = thrown instanceof InvocationTargetException ? thrown.getCause() : thrown;
      throw new DefinitionFailure(
          "the constructor of " + name + " threw " + cause, "fix that constructor", cause);
    }
  }

  /** Returns the type that this adapter converts {@code type} to, or null if it does not apply. */
  @Nullable JavaType wireTypeOf(JavaType type) {
    Map<String, JavaType> solved = new HashMap<>();
    boolean applies =
        (type.unresolved() == null || javaType.raw() == Object.class)
            && javaType.matches(type.boxed(), solved);
    return applies ? wireType.substitute(solved) : null;
  }
}
