package dev.tagwire.internal.model;

import java.lang.reflect.AnnotatedElement;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The names, defaults and reservations of a message or an enum, which only its schema needs. */
public record SchemaLabels(
    Map<Integer, Label> byTag, List<Range> reserved, Set<String> reservedNames) {
  static final SchemaLabels NONE = new SchemaLabels(Map.of(), List.of(), Set.of());

  /**
   * A field's names and default.
   *
   * @param jsonName empty where it follows from the name
   * @param source the Java field or getter, if there is one
   * @param converted the classes in the field's type that an adapter converts, and its Kotlin value
   *     classes
   */
  public record Label(
      String name,
      String jsonName,
      @Nullable String defaultValue,
      @Nullable AnnotatedElement source,
      boolean redacted,
      Set<Class<?>> converted) {
    /** Creates the label of something that is no Java field. */
    public Label(String name) {
      this(name, "", null, null, false, Set.of());
    }
  }

  /** Both ends are included. */
  public record Range(int first, int last) {}
}
