package dev.tagwire.internal.runtime;

import dev.tagwire.internal.values.EnumTable;
import dev.tagwire.internal.values.UnmatchedSubtypes;
import dev.tagwire.internal.wire.KnownFields;
import dev.tagwire.internal.wire.UnknownFieldRules;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Builds the tables of a prebuilt codec from arrays, which take the least code. The arrays of one
 * call run side by side.
 */
public final class PrebuiltTables {
  private PrebuiltTables() {}

  /**
   * Builds the table of an enum. It finds the constants by their Java names, since the enum of
   * another jar or of the JDK may have a new order, or new constants, by the time that the codec
   * runs.
   *
   * @param plain whether the enum has no annotations, so that a new constant needs none either
   * @param aliased for each alias, the index of its constant
   * @param fallback an index, or -1
   */
  public static EnumTable enumTable(
      Class<?> type,
      Object[] constants,
      boolean open,
      boolean plain,
      String[] javaNames,
      int[] numbers,
      String[] names,
      String[] aliases,
      int[] aliased,
      int fallback) {
    Map<String, Integer> indexes = new HashMap<>();
    for (int i = 0; i < javaNames.length; i++) {
      indexes.put(javaNames[i], i);
    }
    Object[] byIndex = new Object[javaNames.length];
    int[] ownNumbers = new int[constants.length];
    String[] ownNames = new String[constants.length];
    List<Object> values = new ArrayList<>();
    Map<String, Object> byName = new HashMap<>();
    for (int i = 0; i < constants.length; i++) {
      ownNames[i] = ((Enum<?>) constants[i]).name();
      Integer index = indexes.get(ownNames[i]);
      if (index != null) {
        byIndex[index] = constants[i];
        ownNumbers[i] = numbers[index];
        ownNames[i] = names[index];
      } else if (!plain) {
        throw new IncompatibleClassChangeError(
            type.getName() + " has the new constant " + ownNames[i]);
      }
      values.add(open ? EnumTable.openEnum(type, ownNumbers[i]) : constants[i]);
      byName.put(ownNames[i], constants[i]);
    }
    for (int i = 0; i < aliases.length; i++) {
      byName.put(aliases[i], byIndex[aliased[i]]);
    }
    return EnumTable.of(
        type, values, ownNumbers, ownNames, byName, fallback < 0 ? null : byIndex[fallback]);
  }

  public static KnownFields knownFields(
      int[] tags, String[] steps, int[] wireTypes, KnownFields.Policy policy) {
    Map<Integer, KnownFields.Known> known = new HashMap<>();
    for (int i = 0; i < tags.length; i++) {
      known.put(tags[i], new KnownFields.Known(steps[i], wireTypes[i]));
    }
    return new KnownFields(known, policy);
  }

  public static UnknownFieldRules keptRules(int[] tags, UnknownFieldRules.Rule[] rules) {
    return new UnknownFieldRules(byTag(tags, rules));
  }

  public static UnmatchedSubtypes otherCases(
      String declared, int[] tags, String[] names, boolean hasFallback) {
    return new UnmatchedSubtypes(declared, byTag(tags, names), hasFallback);
  }

  /** Takes one char for each byte. */
  public static byte[] bytes(String latin1) {
    return latin1.getBytes(StandardCharsets.ISO_8859_1);
  }

  private static <V> Map<Integer, V> byTag(int[] tags, V[] values) {
    Map<Integer, V> map = new HashMap<>();
    for (int i = 0; i < tags.length; i++) {
      map.put(tags[i], values[i]);
    }
    return map;
  }
}
