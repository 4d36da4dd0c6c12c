package dev.tagwire.internal.values;

import dev.tagwire.DefinitionException;
import dev.tagwire.annotations.EnumValue;
import dev.tagwire.internal.wire.Headroom;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The numbers of an enum's constants, for an {@code OpenEnum} that is made without a codec. It
 * holds JDK types only, so it pins no class loader.
 */
public final class EnumNumbers extends PerClass<Map<Object, Object>> {
  /**
   * It is created on first use, because a static initializer that throws an Error never runs again.
   */
  private static volatile @Nullable EnumNumbers instance;

  private EnumNumbers() {}

  /** Returns a map from each constant to its number, and from each number to its constant. */
  public static Map<Object, Object> bothWays(Class<?> type) {
    EnumNumbers known = instance;
    if (known == null) {
      Headroom.require();
      known = new EnumNumbers();
      instance = known;
    }
    return known.get(type);
  }

  @Override
  protected Map<Object, Object> make(Class<?> type) {
    Headroom.require();
    Map<String, Integer> byName = new HashMap<>();
    for (Field field : type.getDeclaredFields()) {
      EnumValue annotation = field.getAnnotation(EnumValue.class);
      if (annotation != null) {
        byName.put(field.getName(), annotation.value());
      }
    }
    Map<Object, Object> bothWays = new HashMap<>();
    for (Object constant : type.getEnumConstants()) {
      String name = ((Enum<?>) constant).name();
      Integer number = byName.get(name);
      if (number == null || bothWays.putIfAbsent(number, constant) != null) {
        throw new DefinitionException(
            type.getSimpleName(),
            number == null ? "no @EnumValue on " + name : "number " + number + " is used twice",
            "give every constant an @EnumValue with a different number, as OpenEnum requires");
      }
      bothWays.put(constant, number);
    }
    return bothWays;
  }
}
