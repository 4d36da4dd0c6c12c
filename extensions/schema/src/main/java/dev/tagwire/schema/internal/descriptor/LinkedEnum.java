package dev.tagwire.schema.internal.descriptor;

import dev.tagwire.internal.runtime.Attachments;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** An enum of a {@link LinkedSchema}. It is immutable. */
public final class LinkedEnum extends Attachments implements LinkedType {
  public final Declaration declaration;

  /** The comment of each constant, by the constant's name. */
  public final Map<String, String> comments;

  public final Set<Integer> numbers;
  public final int least;
  public final int most;
  private final Map<String, Integer> constants;
  private final boolean open;

  public LinkedEnum(
      Declaration declaration,
      Map<String, Integer> constants,
      boolean open,
      Map<String, String> comments) {
    this.declaration = declaration;
    this.constants = Collections.unmodifiableMap(constants);
    this.numbers = new HashSet<>(constants.values());
    this.least = Collections.min(numbers);
    this.most = Collections.max(numbers);
    this.open = open;
    this.comments = comments;
  }

  /** Returns the full name, which includes the package. */
  @Override
  public String fullName() {
    return declaration.fullName();
  }

  /**
   * Returns the number of each constant by its name, in declaration order. Aliases share a number.
   */
  public Map<String, Integer> constants() {
    return constants;
  }

  /**
   * Returns whether the enum is open, which means that a field may hold a number that has no
   * constant.
   */
  public boolean isOpen() {
    return open;
  }

  /** The names of each number, the main one first. */
  public Map<Integer, List<String>> namesByNumber() {
    Map<Integer, List<String>> names = new LinkedHashMap<>();
    constants.forEach(
        (name, number) -> names.computeIfAbsent(number, n -> new ArrayList<>()).add(name));
    return names;
  }

  @Override
  public String toString() {
    return fullName();
  }

  @Override
  public Declaration declaration() {
    return declaration;
  }

  @Override
  public int size() {
    return constants.size();
  }
}
