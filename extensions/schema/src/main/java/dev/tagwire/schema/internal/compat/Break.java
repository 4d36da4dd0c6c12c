package dev.tagwire.schema.internal.compat;

import java.util.EnumSet;
import java.util.Set;

/** One kind of reader, of one format, that a change can break. */
public enum Break {
  OLD_WIRE,
  NEW_WIRE,
  OLD_JSON,
  NEW_JSON;

  static final Set<Break> NONE = Set.of();
  static final Set<Break> OLD = Set.of(OLD_WIRE, OLD_JSON);
  static final Set<Break> NEW = Set.of(NEW_WIRE, NEW_JSON);
  static final Set<Break> WIRE = Set.of(OLD_WIRE, NEW_WIRE);
  static final Set<Break> JSON = Set.of(OLD_JSON, NEW_JSON);
  static final Set<Break> ALL = Set.of(values());

  /** Returns this break if the condition holds, and otherwise none. */
  Set<Break> when(boolean condition) {
    return condition ? Set.of(this) : NONE;
  }

  static Set<Break> union(Set<Break> one, Set<Break> other) {
    Set<Break> both = EnumSet.noneOf(Break.class);
    both.addAll(one);
    both.addAll(other);
    return both;
  }
}
