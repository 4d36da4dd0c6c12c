package dev.tagwire.schema.internal.javagen;

import dev.tagwire.Unmodifiable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;

/**
 * Generates the code that stores, returns and copies a member's value, so that two messages never
 * share mutable state. The code calls the helpers that {@link JavaBuffers} prints.
 *
 * @param unmodifiable whether the message holds an unmodifiable list or map
 */
record JavaCopying(Container container, Content content, boolean unmodifiable) {
  /** The container that holds the member's values. */
  enum Container {
    NONE,
    OPTIONAL,
    LIST,
    MAP
  }

  /** The kind of each value. */
  enum Content {
    IMMUTABLE,
    BUFFER,
    /** A message or a {@code oneof} that reaches a container or a buffer. */
    MUTABLE_MESSAGE
  }

  static final JavaCopying IMMUTABLE = new JavaCopying(Container.NONE, Content.IMMUTABLE, false);

  boolean isCollection() {
    return container == Container.LIST || container == Container.MAP;
  }

  boolean hasBuffers() {
    return content == Content.BUFFER;
  }

  boolean canChange() {
    return isCollection() || content != Content.IMMUTABLE;
  }

  /**
   * Returns the expression that an accessor returns. Reading a buffer moves its position, so each
   * caller gets a view.
   */
  String handedOut(JavaFile file, String value) {
    if (!hasBuffers()) {
      return value;
    }
    return switch (container) {
      case NONE -> unlessNull(value, value + ".duplicate()");
      case OPTIONAL ->
          unlessNull(value, value + ".map(" + file.name(ByteBuffer.class) + "::duplicate)");
      case LIST, MAP -> "viewOf(" + value + ")";
    };
  }

  /**
   * Returns the expression that a builder stores for a caller's value. It copies a collection, and
   * gives buffers their own positions. {@code scope} qualifies the helper methods, because a
   * builder's setters may hide their names.
   */
  String takenIn(JavaFile file, String value, String scope) {
    if (!isCollection()) {
      return handedOut(file, value);
    }
    String viewed = (hasBuffers() ? scope : "") + handedOut(file, value);
    return unmodifiable ? frozen(file, viewed) : newCollection(file, value, viewed);
  }

  /** Returns an expression for an unmodifiable collection, which copies the value if necessary. */
  String frozen(JavaFile file, String value) {
    return "%s.%s(%s)"
        .formatted(
            file.name(Unmodifiable.class), container == Container.MAP ? "map" : "list", value);
  }

  /**
   * Returns the expression that a builder passes to a message. Each message gets its own
   * collections.
   */
  String built(JavaFile file, String value) {
    if (unmodifiable) {
      return frozen(file, value);
    }
    return isCollection() ? "new %s<>(%s)".formatted(collection(file), value) : value;
  }

  /** Returns an expression that copies a value. A collection also needs {@link #copyElements}. */
  String copied(JavaFile file, String value) {
    if (content == Content.IMMUTABLE && (unmodifiable || !isCollection())) {
      return value;
    }
    if (isCollection()) {
      return newCollection(file, value, value);
    }
    return unlessNull(
        value,
        container == Container.NONE
            ? copyOf(value)
            : value + ".map(item -> " + copyOf("item") + ")");
  }

  /** Prints the statement that replaces the values of a new collection with copies, if need be. */
  void copyElements(JavaFile file, String collection) {
    if (isCollection() && content != Content.IMMUTABLE) {
      file.out.statement(
          "%s.replaceAll(%s ->\t%s);"
              .formatted(
                  collection, container == Container.MAP ? "(key, item)" : "item", copyOf("item")));
    }
  }

  private String copyOf(String value) {
    return hasBuffers() ? "copyOf(" + value + ")" : value + ".deepCopy()";
  }

  private String newCollection(JavaFile file, String value, String content) {
    return "%s == null ? new %s<>() : new %2$s<>(%s)".formatted(value, collection(file), content);
  }

  private String collection(JavaFile file) {
    return file.name(container == Container.MAP ? LinkedHashMap.class : ArrayList.class);
  }

  private static String unlessNull(String value, String expression) {
    return value + " == null ? null : " + expression;
  }
}
