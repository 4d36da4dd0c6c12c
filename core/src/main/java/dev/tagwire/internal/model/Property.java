package dev.tagwire.internal.model;

import dev.tagwire.UnknownFields;
import dev.tagwire.annotations.Field;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Modifier;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A Java field or getter that is serialized.
 *
 * @param label its name in an error message, which includes its class if it is inherited
 * @param annotation null for a {@code oneof} and for {@code UnknownFields}
 */
record Property(
    Access access,
    String name,
    JavaType type,
    String label,
    @Nullable Field annotation,
    boolean isOneOf) {
  static int tag(Field annotation) {
    return annotation.value() != 0 ? annotation.value() : annotation.tag();
  }

  /** Returns the field or the getter. */
  java.lang.reflect.Member member() {
    return access instanceof Access.Getter getter
        ? getter.method()
        : ((Access.Direct) access).field();
  }

  boolean isUnknownFields() {
    return access.type() == UnknownFields.class;
  }

  /** Whether only a creator or a builder can give it a value. */
  boolean isFinal() {
    return access instanceof Access.Getter getter
        ? getter.setter() == null
        : Modifier.isFinal(member().getModifiers());
  }

  /**
   * Registers the tag and the names with {@code numbering}. Errors refer to the field as {@code
   * user}.
   */
  void claim(Numbering numbering, String user) {
    Field tagged = Objects.requireNonNull(annotation);
    numbering.claim(tag(tagged), user);
    numbering.checkName(protoName(tagged), user);
    if (tagged.name().isEmpty()) {
      numbering.checkName(name(), user);
    }
  }

  private String protoName(Field tagged) {
    return tagged.name().isEmpty() ? SchemaNames.snakeCase(name()) : tagged.name();
  }

  /** Gives {@code numbering} what a schema says about the field. */
  void addLabel(Numbering numbering, boolean redacted, Set<Class<?>> converted) {
    Field tagged = Objects.requireNonNull(annotation);
    String defaultValue =
        tagged.defaultValue().equals(Field.NO_DEFAULT) ? null : tagged.defaultValue();
    numbering.label(
        tag(tagged),
        new SchemaLabels.Label(
            protoName(tagged),
            tagged.jsonName(),
            defaultValue,
            (AnnotatedElement) member(),
            redacted,
            converted));
  }
}
