package dev.tagwire.internal.emit;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A generated class.
 *
 * <p>Its initializer takes an {@code Object[]} as class data: the resolved constants, and one more
 * slot, where it leaves its instance.
 *
 * @param constants a {@code MessageKey} stands for that message's codec, a {@link Handle} for a
 *     method handle, and anything else for itself
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record CodecClass(byte[] bytes, List<Object> constants) {
  /** A method handle, with its reference types erased, that reads, sets or calls a member. */
  public record Handle(java.lang.reflect.Member member, boolean setter) {
    public MethodHandle resolve(Lookup lookup) throws IllegalAccessException {
      MethodHandle handle;
      if (member instanceof Field field) {
        handle = setter ? lookup.unreflectSetter(field) : lookup.unreflectGetter(field);
      } else if (member instanceof Method method) {
        handle = lookup.unreflect(method);
      } else {
        handle = lookup.unreflectConstructor((Constructor<?>) member);
      }
      return handle.asFixedArity().asType(handle.type().erase());
    }

    // This is written by hand, because linking a record's generated methods would add 20 ms to a
    // codec's first use.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Handle handle
          && member.equals(handle.member)
          && setter == handle.setter;
    }

    @Override
    public int hashCode() {
      return member.hashCode();
    }
  }
}
