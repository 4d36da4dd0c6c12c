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
    GENERATED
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
        && (role != Role.WRAPPER || options.equals(that.options));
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
}
