package dev.tagwire.schema;

import dev.tagwire.schema.internal.descriptor.LinkedEnum;
import java.util.Map;

/** An enum in a {@link Schema}. Immutable. */
public final class EnumType {
  private final LinkedEnum linked;

  private EnumType(LinkedEnum linked) {
    this.linked = linked;
  }

  static EnumType of(LinkedEnum linked) {
    return linked.attachment(EnumType.class, () -> new EnumType(linked));
  }

  /** Returns the name with its package. */
  public String fullName() {
    return linked.fullName();
  }

  /** Returns the number of each name, in declared order. Aliases share a number. */
  public Map<String, Integer> constants() {
    return linked.constants();
  }

  /** Returns whether a field of it may hold a number that has no name. */
  public boolean isOpen() {
    return linked.isOpen();
  }

  @Override
  public String toString() {
    return linked.toString();
  }
}
