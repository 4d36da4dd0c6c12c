package dev.tagwire.schema.internal.dynamic;

import dev.tagwire.Problem;
import dev.tagwire.internal.wire.SafeText;
import dev.tagwire.schema.internal.descriptor.LinkedField;
import dev.tagwire.schema.internal.descriptor.LinkedMessage;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import dev.tagwire.schema.internal.descriptor.WellKnown;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A message's fields, arranged for quick lookup. It does not change once it is linked. */
public final class MessageLayout {
  /** The types that have a special JSON format, with the fields that they must have. */
  public enum Special {
    NONE("", ""),
    ANY("Any", "1 STRING, 2 BYTES"),
    TIMESTAMP("Timestamp", "1 INT64, 2 INT32"),
    DURATION("Duration", "1 INT64, 2 INT32"),
    FIELD_MASK("FieldMask", "1 STRING list"),
    STRUCT("Struct", "1 MESSAGE map"),
    LIST_VALUE("ListValue", "1 MESSAGE list"),
    VALUE("Value", "1 ENUM, 2 DOUBLE, 3 STRING, 4 BOOL, 5 MESSAGE, 6 MESSAGE"),
    WRAPPER("", "");

    private final String simpleName;
    private final String shape;

    Special(String simpleName, String shape) {
      this.simpleName = simpleName;
      this.shape = shape;
    }

    public boolean isString() {
      return this == TIMESTAMP || this == DURATION || this == FIELD_MASK;
    }

    private static Special of(LinkedMessage type) {
      if (WellKnown.fileOf(type.fullName()) == null) {
        return NONE;
      }
      String shape =
          type.fields().stream()
              .map(
                  field ->
                      field.number()
                          + " "
                          + field.type()
                          + (field.isMap() ? " map" : field.isRepeated() ? " list" : ""))
              .collect(Collectors.joining(", "));
      if (shape.equals("1 " + WellKnown.wrappedBy(type.fullName()))) {
        return WRAPPER;
      }
      return Stream.of(values())
          .filter(
              kind ->
                  kind.simpleName.equals(ProtoNames.simpleName(type.fullName()))
                      && kind.shape.equals(shape))
          .findAny()
          .orElse(NONE);
    }
  }

  public final LinkedMessage type;
  public final Special special;

  /** The fields, in ascending order of tag. */
  public final FieldLayout[] slots;

  public final boolean messageSet;
  public final Set<String> reservedNames;

  /** The required fields, in ascending order of tag. */
  final List<FieldLayout> required = new ArrayList<>(0);

  /**
   * The required fields, and the Kotlin properties that have no value to stand in for an absent
   * one.
   */
  final List<FieldLayout> needed = new ArrayList<>(0);

  /** All messages of its schema, by full name. */
  public final Map<String, MessageLayout> neighbours;

  /** Whether it, or a message that it reaches, may have a required field. */
  final boolean mayRequire;

  private final int[] numbers;
  private final @Nullable FieldLayout[] byLowNumber;
  private final Map<String, FieldLayout> byJsonName = new HashMap<>();
  private final Map<String, FieldLayout> byTextName = new HashMap<>();

  public MessageLayout(
      LinkedMessage type,
      boolean messageSet,
      Set<String> reservedNames,
      Map<String, MessageLayout> neighbours,
      boolean mayRequire) {
    this.type = type;
    this.special = Special.of(type);
    this.numbers = type.fields().stream().mapToInt(LinkedField::number).toArray();
    this.slots = new FieldLayout[numbers.length];
    this.byLowNumber = new FieldLayout[4 * numbers.length + 16];
    this.messageSet = messageSet;
    this.reservedNames = reservedNames;
    this.neighbours = neighbours;
    this.mayRequire = mayRequire;
  }

  /**
   * Sets the fields. This runs after all layouts exist, because messages can refer to each other.
   */
  public void link(List<FieldLayout> all) {
    Map<String, FieldLayout> oneofs = new HashMap<>();
    for (FieldLayout slot : all) {
      slots[slot.index] = slot;
      if (slot.number < byLowNumber.length) {
        byLowNumber[slot.number] = slot;
      }
      byJsonName.put(slot.jsonName, slot);
      byJsonName.putIfAbsent(slot.field.name(), slot);
      byTextName.put(slot.field.name(), slot);
      byTextName.putIfAbsent(slot.textName, slot);
      if (slot.field.oneof().isPresent()) {
        slot.oneof = oneofs.computeIfAbsent(slot.field.oneof().get(), name -> slot);
      }
      if (slot.field.isNeeded()) {
        needed.add(slot);
      }
      if (slot.required) {
        required.add(slot);
      }
    }
  }

  public String name() {
    return ProtoNames.simpleName(type.fullName());
  }

  public @Nullable FieldLayout slot(int number) {
    if (number >= 0 && number < byLowNumber.length) {
      return byLowNumber[number];
    }
    int index = Arrays.binarySearch(numbers, number);
    return index < 0 ? null : slots[index];
  }

  /**
   * Finds a field by its JSON name or its schema name. If one field's schema name is another's JSON
   * name, {@code preferProtoName} decides.
   */
  public @Nullable FieldLayout inJson(String name, boolean preferProtoName) {
    FieldLayout slot = preferProtoName ? byTextName.get(name) : null;
    return slot != null && slot.field.name().equals(name) ? slot : byJsonName.get(name);
  }

  public @Nullable FieldLayout inText(String name) {
    return byTextName.get(name);
  }

  /** Returns the failure for an unknown field. {@code spelling} supplies the names to suggest. */
  public RuntimeException unknownField(String name, Function<FieldLayout, String> spelling) {
    String advice = NameSuggestions.advice(name, Stream.of(slots).map(spelling).toList());
    return Failures.of(
        Problem.Kind.UNKNOWN_FIELD,
        "%s has no field '%s'".formatted(type, SafeText.shorten(name)),
        advice);
  }
}
