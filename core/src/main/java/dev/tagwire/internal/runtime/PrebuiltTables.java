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
   * Builds the table of an enum.
   *
   * @param aliased for each alias, the ordinal of its constant
   * @param fallback an ordinal, or -1
   */
  public static EnumTable enumTable(
      Class<?> type,
      Object[] constants,
      boolean open,
      int[] numbers,
      String[] names,
      String[] aliases,
      int[] aliased,
      int fallback) {
    if (constants.length != numbers.length) {
      throw new IncompatibleClassChangeError(type.getName() + " has other constants");
    }
    List<Object> values = new ArrayList<>();
    Map<String, Object> byName = new HashMap<>();
    for (int i = 0; i < constants.length; i++) {
      values.add(open ? EnumTable.openEnum(type, numbers[i]) : constants[i]);
      byName.put(names[i], constants[i]);
    }
    for (int i = 0; i < aliases.length; i++) {
      byName.put(aliases[i], constants[aliased[i]]);
    }
    return EnumTable.of(
        type, values, numbers, names, byName, fallback < 0 ? null : constants[fallback]);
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
