package dev.tagwire.internal.model;

import dev.tagwire.annotations.Presence;
import dev.tagwire.annotations.ProtoType;
import dev.tagwire.internal.values.SqlTimes;
import dev.tagwire.internal.values.Times;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Builds the models that map Java's time types to Google's {@code Timestamp} and {@code Duration}.
 */
final class TimeMessages {
  /** The types are listed by name, so that the {@code java.sql} module need not be present. */
  private static final Set<String> TYPES =
      Set.of("java.time.Instant", "java.time.Duration", "java.util.Date", "java.sql.Timestamp");

  private TimeMessages() {}

  static boolean isTime(Class<?> type) {
    return TYPES.contains(type.getName());
  }

  static MessageModel of(MessageKey key) {
    Class<?> type = key.type().raw();
    Class<?> host = type.getPackageName().equals("java.sql") ? SqlTimes.class : Times.class;
    String name = type.getSimpleName().toLowerCase(Locale.ROOT);
    try {
      return new MessageModel(
          key,
          List.of(
              part(1, ProtoType.INT64, host.getMethod(name + "Seconds", type)),
              part(2, ProtoType.INT32, host.getMethod(name + "Nanos", type))),
          new Construction(
              host.getMethod(name, long.class, int.class), List.of(0, 1), Set.of(0, 1)));
    } catch (NoSuchMethodException e) {
      throw new LinkageError(host + " lacks a method for " + type, e);
    }
  }

  private static Member part(int number, ProtoType type, Method getter) {
    Class<?> primitive = getter.getReturnType();
    Value value = new Value(List.of(), new Value.Scalar(type, primitive, primitive));
    Shape shape = new Shape.Single(number, value, Presence.IMPLICIT, value.zero());
    return new Member("", new Access.Computed(getter), List.of(), shape);
  }
}
