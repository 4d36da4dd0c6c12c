package dev.tagwire.internal.model;

import dev.tagwire.annotations.Presence;
import dev.tagwire.internal.values.JsonStruct;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a Kotlin property demands of its decoded value.
 *
 * @param checkers the primary constructors of the value classes that it has the content of
 * @param checksNull whether null is such content, so that they must accept it too
 */
public record KotlinRules(WhenAbsent whenAbsent, List<Method> checkers, boolean checksNull) {
  static final KotlinRules NONE = new KotlinRules(WhenAbsent.AS_IN_JAVA, List.of(), false);

  /** What stands in for a value that would otherwise be null. */
  public enum WhenAbsent {
    AS_IN_JAVA,
    /** The default argument, or the value that the constructor has given the property. */
    DEFAULT,
    /** The zero value. A type that has none causes an error. */
    ZERO,
    /** Null, and not the empty container, which the value class around it may refuse. */
    NULL
  }

  /** Returns whether the property is never null, although its field may be absent. */
  public boolean hasStandIn() {
    return whenAbsent == WhenAbsent.DEFAULT || whenAbsent == WhenAbsent.ZERO;
  }

  /** {@code parameter} is the one of a Kotlin constructor that takes the member, or null. */
  static KotlinRules of(
      Property property,
      Member member,
      boolean isPassed,
      KotlinClass.@Nullable Declared parameter) {
    KotlinClass.Declared declared = KotlinClass.propertyOf(property.member());
    if (declared == null && parameter == null) {
      return NONE;
    }
    List<Class<?>> layers = KotlinTypes.unboxedIn(property.member());
    boolean isNonNull =
        (declared != null && !declared.isNullable())
            || (parameter != null && !parameter.isNullable());
    boolean holdsNull = isNonNull && KotlinTypes.holdsNull(layers);
    boolean isContainer =
        member.shape() instanceof Shape.Repeated || member.shape() instanceof Shape.Entries;
    if (!isNonNull
        && isContainer
        && member.conversions().isEmpty()
        && !KotlinTypes.checkers(layers).isEmpty()) {
      return new KotlinRules(WhenAbsent.NULL, KotlinTypes.checkers(layers), false);
    }
    boolean hasDefault =
        isPassed
            ? parameter != null && parameter.hasDefault()
            : declared != null && declared.hasDefault();
    WhenAbsent whenAbsent =
        !isNonNull || holdsNull || !mayBeNull(member)
            ? WhenAbsent.AS_IN_JAVA
            : hasDefault && !isJsonMap(member) ? WhenAbsent.DEFAULT : WhenAbsent.ZERO;
    return new KotlinRules(whenAbsent, KotlinTypes.checkers(layers), holdsNull);
  }

  private static boolean mayBeNull(Member member) {
    if (member.access().type().isPrimitive() || !member.conversions().isEmpty()) {
      return false;
    }
    return member.shape() instanceof Shape.Choice
        || (member.shape() instanceof Shape.Single single
            && single.absent() == null
            && single.presence() != Presence.REQUIRED);
  }

  /** Returns whether decoding fails if the member's field is absent. */
  public static boolean isNeeded(Member member) {
    return member.kotlin().whenAbsent == WhenAbsent.ZERO
        && member.shape() instanceof Shape.Single single
        && !single.value().hasZero()
        && !isJsonMap(member);
  }

  /** Such a map is a message, but an absent one is empty like any other container. */
  public static boolean isJsonMap(Member member) {
    return member.shape() instanceof Shape.Single single
        && single.value().adapters().size() == 1
        && single.value().adapters().get(0) instanceof JsonStruct.FromMap;
  }
}
