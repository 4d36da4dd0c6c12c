package dev.tagwire.internal.values;

import dev.tagwire.OpenEnum;
import dev.tagwire.internal.wire.Failure;
import dev.tagwire.internal.wire.SafeText;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Maps an enum's constants to their numbers and names, and back. It is a record because the JIT
 * treats a constant record's fields as constants too.
 *
 * @param numbers by ordinal
 * @param names by ordinal
 * @param sorted the numbers in ascending order
 * @param values what each of {@code sorted} reads as: the constant, or its {@link OpenEnum}
 * @param dense what each small number reads as
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record EnumTable(
    Class<?> type,
    int[] numbers,
    String[] names,
    int[] sorted,
    Object[] values,
    @Nullable Object[] dense,
    Map<String, Object> byName,
    @Nullable Object fallback) {
  private static final int MAX_DENSE = 1024;

  /** Makes a table. {@code values}, like {@code numbers} and {@code names}, is by ordinal. */
  public static EnumTable of(
      Class<?> type,
      List<?> values,
      int[] numbers,
      String[] names,
      Map<String, Object> byName,
      @Nullable Object fallback) {
    int[] sorted = numbers.clone();
    Arrays.sort(sorted);
    int highest = sorted.length == 0 ? -1 : sorted[sorted.length - 1];
    Object[] dense = new Object[Math.max(0, Math.min(MAX_DENSE, highest) + 1)];
    Object[] sortedValues = new Object[sorted.length];
    for (int i = 0; i < numbers.length; i++) {
      sortedValues[Arrays.binarySearch(sorted, numbers[i])] = values.get(i);
      if (numbers[i] >= 0 && numbers[i] < dense.length) {
        dense[numbers[i]] = values.get(i);
      }
    }
    return new EnumTable(type, numbers, names, sorted, sortedValues, dense, byName, fallback);
  }

  public int numberOf(Enum<?> constant) {
    return numbers[ordinal(constant)];
  }

  public String nameOf(Enum<?> constant) {
    return names[ordinal(constant)];
  }

  @SuppressWarnings("EnumOrdinal") // Only an index into this JVM's table.
  private int ordinal(Enum<?> constant) {
    if (!type.isInstance(constant)) {
      ValueChecks.exactClass(constant, type);
    }
    return constant.ordinal();
  }

  /** Returns null for a number that the enum lacks, unless it has a fallback. */
  public @Nullable Object forNumber(int number) {
    Object known = number >= 0 && number < dense.length ? dense[number] : null;
    return known != null ? known : search(number);
  }

  private @Nullable Object search(int number) {
    int index = Arrays.binarySearch(sorted, number);
    return index >= 0 ? values[index] : fallback;
  }

  public @Nullable Object forName(String name) {
    if (name.isEmpty()) {
      throw Failure.value(
          "an empty string is not the name of a constant of " + type.getSimpleName(),
          "to decode it as null, declare a single field with presence = IMPLICIT");
    }
    Object known = byName.get(name);
    return known != null ? known : fallback;
  }

  public Object open(int number) {
    Object known = forNumber(number);
    return known != null ? known : openEnum(type, number);
  }

  @SuppressWarnings("unchecked") // The model has checked that it is an enum.
  public static <E extends Enum<E>> Object openEnum(Class<?> type, int number) {
    return OpenEnum.of((Class<E>) type, number);
  }

  /**
   * Returns the error for an unknown number or name that can be neither kept nor decoded as null.
   */
  public Failure lacks(Object numberOrName) {
    return Failure.value(
        "the enum "
            + type.getSimpleName()
            + " has no constant for "
            + (numberOrName instanceof String name
                ? "'" + SafeText.shorten(name) + "'"
                : numberOrName),
        "add the constant, mark one constant with fallback = true, or use OpenEnum if the enum is serialized by number");
  }
}
