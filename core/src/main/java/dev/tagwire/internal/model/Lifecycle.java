package dev.tagwire.internal.model;

import dev.tagwire.annotations.AfterDecode;
import dev.tagwire.annotations.Parent;
import dev.tagwire.internal.runtime.MixIns;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * What happens to an object after it is built.
 *
 * @param parents the fields with {@code @Parent}
 * @param afterDecode the methods with {@code @AfterDecode}, a supertype's first
 * @param linksParents whether this message, or one inside it at any depth, has such a field
 */
public record Lifecycle(List<Field> parents, List<Method> afterDecode, boolean linksParents) {
  static final Lifecycle NONE = new Lifecycle(List.of(), List.of(), false);

  static Lifecycle of(MixIns mixIns, JavaType type, ProblemCollector problems) {
    List<Field> parents = new ArrayList<>();
    List<Method> methods = new ArrayList<>();
    for (Class<?> owner : Getters.supertypes(type.raw())) {
      for (Field field : owner.getDeclaredFields()) {
        if (mixIns.has(field, Parent.class)) {
          checkParent(mixIns, field, type, problems);
          parents.add(field);
        }
      }
      methods.addAll(0, afterDecodeIn(mixIns, owner, methods, type, problems));
    }
    if (parents.size() >= Integer.SIZE) {
      problems.add(type.toString(), "it has more than 31 fields with @Parent", "remove some");
    }
    return new Lifecycle(List.copyOf(parents), List.copyOf(methods), !parents.isEmpty());
  }

  private static void checkParent(
      MixIns mixIns, Field field, JavaType type, ProblemCollector problems) {
    String where = type + "." + field.getName();
    if (Getters.isTagged(mixIns, field)) {
      problems.add(
          where, "a @Parent is not written, so it cannot have a tag", "remove @Field or @OneOf");
    } else if (Modifier.isFinal(field.getModifiers()) || Modifier.isStatic(field.getModifiers())) {
      problems.add(
          where,
          "a @Parent is set after the object is built, so it cannot be final or static",
          "make it an instance field that is not final, in a class that is not a record");
    } else if (field.getType().isPrimitive()
        || field.getType().isArray()
        || (JavaType.isJdk(field.getType()) && field.getType() != Object.class)) {
      problems.add(
          where,
          "a @Parent must be of a message's type",
          "declare it with the class of the enclosing object");
    }
  }

  /** A method that a subtype overrides runs only once. */
  private static List<Method> afterDecodeIn(
      MixIns mixIns,
      Class<?> owner,
      List<Method> ofSubtypes,
      JavaType type,
      ProblemCollector problems) {
    Set<String> components = Getters.taggedComponents(mixIns, owner);
    Map<String, Method> byName = new TreeMap<>();
    for (Method method : Getters.declaredMethods(owner)) {
      if (method.isSynthetic()
          || components.contains(method.getName())
          || !mixIns.has(method, AfterDecode.class)) {
        continue;
      }
      if (Modifier.isStatic(method.getModifiers())
          || method.getParameterCount() > 0
          || method.getReturnType() != void.class) {
        problems.add(
            type + "." + method.getName(),
            "an @AfterDecode method cannot be static, take parameters or return a value",
            "declare it as 'void " + method.getName() + "()'");
      } else if (Modifier.isPrivate(method.getModifiers())
          || ofSubtypes.stream().noneMatch(other -> other.getName().equals(method.getName()))) {
        byName.put(method.getName(), method);
      }
    }
    return new ArrayList<>(byName.values());
  }

  /**
   * Sets {@link #linksParents} on each model that leads to one which has it. {@code known} answers
   * for the messages that are not in the map.
   */
  public static void spread(Map<MessageKey, MessageModel> models, Predicate<MessageKey> known) {
    for (MessageKey key :
        MessageGraph.reaching(models, model -> model.lifecycle().linksParents, known)) {
      MessageModel model = models.get(key);
      if (model != null) {
        Lifecycle own = model.lifecycle();
        models.put(
            key,
            new MessageModel(
                key,
                model.members(),
                model.construction(),
                model.labels(),
                new Lifecycle(own.parents, own.afterDecode, true),
                model.isMessageSet()));
      }
    }
  }
}
