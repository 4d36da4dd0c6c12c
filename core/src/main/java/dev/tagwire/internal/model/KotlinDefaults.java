package dev.tagwire.internal.model;

import java.lang.reflect.Executable;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * Gives the members of a class their {@link KotlinRules}, and its construction the default
 * arguments.
 */
final class KotlinDefaults {
  private KotlinDefaults() {}

  /** Returns the member with its rules. {@code index} is its place in the construction. */
  static Member withRules(Member member, Property property, Construction construction, int index) {
    int parameter = construction.arguments().indexOf(index);
    Executable creator = construction.creator();
    List<KotlinClass.Declared> declared =
        parameter < 0 || creator == null ? null : KotlinConstructors.parametersOf(creator);
    boolean isPassed = parameter >= 0 || construction.builder() != null;
    return member.with(
        KotlinRules.of(
            property, member, isPassed, declared == null ? null : declared.get(parameter)));
  }

  static Construction withDefaults(
      Construction construction, List<Member> members, JavaType type, ProblemCollector problems) {
    Executable creator = construction.creator();
    List<KotlinClass.Declared> declared =
        creator == null ? null : KotlinConstructors.parametersOf(creator);
    if (creator == null || declared == null || !problems.isEmpty()) {
      return construction;
    }
    Set<Integer> defaulted = new HashSet<>();
    for (int i = 0; i < declared.size(); i++) {
      int member = construction.arguments().get(i);
      KotlinClass.Declared parameter = declared.get(i);
      if (member == Construction.ZERO
          ? parameter.hasDefault()
          : members.get(member).kotlin().whenAbsent() == KotlinRules.WhenAbsent.DEFAULT) {
        defaulted.add(i);
      } else if (member == Construction.ZERO
          && !parameter.isNullable()
          && !creator.getParameterTypes()[i].isPrimitive()) {
        problems.add(
            type + "." + parameter.name(),
            "the property is not serialized and cannot be null, so decoding has no value for it",
            "give it a default argument, or make it nullable");
      }
    }
    return defaulted.isEmpty()
        ? construction
        : construction.with(
            new Construction.DefaultArguments(
                Objects.requireNonNull(KotlinConstructors.withDefaults(creator)),
                Set.copyOf(defaulted)));
  }
}
