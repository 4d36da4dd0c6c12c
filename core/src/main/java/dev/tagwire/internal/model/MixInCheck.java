package dev.tagwire.internal.model;

import dev.tagwire.Problem;
import dev.tagwire.annotations.Message;
import dev.tagwire.internal.runtime.MixIns;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reports an annotation in a mix-in that applies to nothing, because the value that it was meant
 * for would be lost.
 */
public final class MixInCheck {
  private MixInCheck() {}

  public static List<Problem> problemsOf(MixIns mixIns) {
    ProblemCollector problems = new ProblemCollector();
    run(mixIns, problems);
    return problems.toList();
  }

  static void run(MixIns mixIns, ProblemCollector problems) {
    for (Map.Entry<Class<?>, Class<?>> pair : mixIns.tags().entrySet()) {
      Class<?> target = pair.getKey();
      if (JavaType.isJdk(target) || GeneratedMessages.includes(target)) {
        problems.add(
            target.getName(),
            "a class of the JDK or from protobuf-java cannot have a mix-in",
            "convert it with an adapter");
        continue;
      }
      checkInherited(mixIns, target, pair.getValue(), problems);
      Set<@Nullable AnnotatedElement> used = new HashSet<>();
      membersOf(target).forEach(member -> used.add(mixIns.twinOf(member)));
      for (AnnotatedElement member : membersOf(pair.getValue())) {
        if (!used.contains(member) && isAnnotated(member) && !isCopyOfComponent(member)) {
          problems.add(
              pair.getValue().getSimpleName()
                  + "."
                  + (member instanceof Constructor<?> ? "<init>" : ((Member) member).getName()),
              target.getSimpleName()
                  + " declares no member with that name and those parameter types",
              "correct it, or, if the member is inherited, give the superclass a mix-in of its own");
        }
      }
    }
  }

  private static void checkInherited(
      MixIns mixIns, Class<?> target, Class<?> mixIn, ProblemCollector problems) {
    Set<Class<?>> inUse = new HashSet<>(Getters.supertypes(target));
    Getters.supertypes(target).forEach(type -> inUse.add(mixIns.tags().getOrDefault(type, mixIn)));
    inUse.add(mixIn);
    for (Class<?> parent : Getters.supertypes(mixIn)) {
      if (!inUse.contains(parent) && membersOf(parent).stream().anyMatch(MixInCheck::isAnnotated)) {
        problems.add(
            mixIn.getSimpleName(),
            "it inherits annotations from "
                + parent.getSimpleName()
                + ", and only those of its own members apply",
            "declare those members in the mix-in itself");
      }
    }
  }

  private static List<AnnotatedElement> membersOf(Class<?> type) {
    List<AnnotatedElement> members = new ArrayList<>(List.of(type.getDeclaredFields()));
    members.addAll(List.of(type.getDeclaredMethods()));
    members.addAll(List.of(type.getDeclaredConstructors()));
    return members;
  }

  private static boolean isAnnotated(AnnotatedElement member) {
    return Stream.of(member.getAnnotations())
            .anyMatch(
                annotation ->
                    annotation.annotationType().getPackage().equals(Message.class.getPackage()))
        || (member instanceof Executable creator
            && !Creators.parameterTags(MixIns.none(), creator).isEmpty());
  }

  /**
   * The compiler copies a record's annotations from its fields to its accessors and its
   * constructor.
   */
  private static boolean isCopyOfComponent(AnnotatedElement member) {
    return member instanceof Executable call
        && call.getDeclaringClass().isRecord()
        && (call instanceof Constructor<?>
            || Getters.taggedComponents(MixIns.none(), call.getDeclaringClass())
                .contains(call.getName()));
  }
}
