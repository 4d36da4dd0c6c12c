package dev.tagwire.internal.model;

import java.util.List;

/** Identifies a message on the wire. Messages refer to each other by key, so they may recurse. */
public record MessageKey(Role role, JavaType type, ValueOptions options) {
  /** What kind of message a type makes. */
  public enum Role {
    /** A class's own fields. */
    CLASS,
    /** The {@code oneof} of a family, read as {@code type}. */
    FAMILY,
    /** One value of {@code type} as field 1. */
    WRAPPER,
    /** Google's {@code Timestamp} or {@code Duration}. */
    TIME,
    /** A class that protobuf-java has generated, and that encodes itself. */
    GENERATED,
    /** A {@code Lazy}. Its model has one member for the value, and it has that value's bytes. */
    LAZY
  }

  MessageKey(Role role, JavaType type) {
    this(role, type, ValueOptions.NONE);
  }

  // This is written by hand, because a record's generated methods are slow to link.
  @Override
  public boolean equals(Object other) {
    return other instanceof MessageKey that
        && role == that.role
        && type.equals(that.type)
        && ((role != Role.WRAPPER && role != Role.LAZY) || options.equals(that.options));
  }

  @Override
  public int hashCode() {
    return type.hashCode();
  }

  /** Returns every class that this key references. */
  public List<Class<?>> classes() {
    List<Class<?>> classes = type.classes();
    if (options.adapter() != null) {
      classes.add(options.adapter());
    }
    return classes;
  }

  /** Returns the type of a {@code Lazy}'s value. */
  public String contentName() {
    return type.argument(0).toString();
  }

  /** Returns a text for the options that change the bytes of a {@code Lazy}'s value. */
  public String contentOptions() {
    Class<?> adapter = options.adapter();
    return options.type() + " " + (adapter == null ? "" : adapter.getName());
  }
}
