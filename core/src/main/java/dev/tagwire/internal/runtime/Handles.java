package dev.tagwire.internal.runtime;

import dev.tagwire.internal.wire.Platform;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;

/** Makes the method handles through which a codec uses members that it cannot reach directly. */
public final class Handles {
  private Handles() {}

  /** Returns a handle, with its reference types erased, that reads, sets or calls a member. */
  public static MethodHandle of(Lookup inside, Member member, boolean setter)
      throws IllegalAccessException {
    MethodHandle handle;
    if (member instanceof Field field) {
      handle = setter ? inside.unreflectSetter(field) : inside.unreflectGetter(field);
    } else if (member instanceof Method method) {
      handle = inside.unreflect(method);
    } else {
      handle = inside.unreflectConstructor((Constructor<?>) member);
    }
    return handle.asFixedArity().asType(handle.type().erase());
  }

  /** Does the same for a prebuilt codec that is being created. It takes that codec's own lookup. */
  public static MethodHandle forCodec(Lookup codec, Member member, boolean setter)
      throws IllegalAccessException {
    if (Platform.ANDROID) {
      ((AccessibleObject) member).setAccessible(true);
      return of(codec, member, setter);
    }
    if (Modifier.isPublic(member.getModifiers()) && Modules.isPublic(member.getDeclaringClass())) {
      return of(MethodHandles.publicLookup(), member, setter);
    }
    return of(Linkage.current().privateIn(codec, member.getDeclaringClass()), member, setter);
  }
}
