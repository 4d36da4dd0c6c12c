package dev.tagwire.schema;

import dev.tagwire.schema.internal.descriptor.LinkedEnum;
import java.util.Map;

/** Describes an enum in a {@link Schema}. It is immutable. */
public final class EnumType {
  private final LinkedEnum linked;

  private EnumType(LinkedEnum linked) {
    this.linked = linked;
  }

  static EnumType of(LinkedEnum linked) {
    return linked.attachment(EnumType.class, () -> new EnumType(linked));
  }

  /** Returns the full name, which includes the package. */
  public String fullName() {
    return linked.fullName();
  }

  /**
   * Returns the number of each constant by its name, in declaration order. Aliases share a number.
   */
  public Map<String, Integer> constants() {
    return linked.constants();
  }

  /**
   * Returns whether the enum is open, which means that a field may hold a number that has no
   * constant.
   */
  public boolean isOpen() {
    return linked.isOpen();
  }

  @Override
  public String toString() {
    return linked.toString();
  }
}
