package dev.tagwire.internal.model;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.internal.runtime.MixIns;
import dev.tagwire.internal.runtime.Settings;
import dev.tagwire.internal.values.ContainerSubclass;
import dev.tagwire.internal.values.KotlinAdapter;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Collects the user's classes that a model depends on, so that a prebuilt codec can detect when one
 * has changed.
 */
public final class Origins {
  private final MixIns mixIns;
  private static final Set<String> OUR_PACKAGES =
      Set.of(
          "dev.tagwire",
          "dev.tagwire.annotations",
          "dev.tagwire.internal.values",
          "dev.tagwire.internal.wire");

  private final Set<Class<?>> classes = new HashSet<>();

  private Origins(JavaType type, Settings settings) {
    this.mixIns = settings.mixIns();
    mixIns.classes().forEach(this::add);
    type.classes().forEach(this::addWithFamily);
    settings.adapters().forEach(adapter -> add(adapter.getClass()));
  }

  /** Returns the classes that decide which message a top-level type maps to. */
  public static Set<Class<?>> of(JavaType type, Settings settings) {
    return new Origins(type, settings).classes;
  }

  public static Set<Class<?>> of(MessageModel model, Settings settings) {
    Origins origins = new Origins(model.key().type(), settings);
    origins.addBuilder(model.construction());
    for (Member member : model.members()) {
      member.kotlin().checkers().forEach(checker -> origins.add(checker.getDeclaringClass()));
      for (Member.Conversion conversion : member.conversions()) {
        if (conversion instanceof Member.Adapted adapted) {
          origins.addAdapter(adapted.adapter());
        }
      }
      if (member.shape() instanceof Shape.Choice choice) {
        origins.addWithDescendants(choice.declared());
        for (Shape.Case option : choice.cases()) {
          origins.addBuilder(option.holder().construction());
          option.holder().checkers().forEach(checker -> origins.add(checker.getDeclaringClass()));
        }
      }
      member.shape().values().forEach(origins::addValue);
    }
    if (model.key().role() == MessageKey.Role.FAMILY) {
      Families.roots(settings.mixIns(), model.key().type().raw())
          .forEach(origins::addWithDescendants);
    }
    return origins.classes;
  }

  /**
   * Returns the adapted classes and the value classes in the fields that are not redacted. Adding
   * {@code @Redacted} to a member of such a class would make the whole field a secret.
   */
  public static Set<Class<?>> unredacted(MessageModel model) {
    Set<Class<?>> classes = new HashSet<>();
    for (SchemaLabels.Label label : model.labels().byTag().values()) {
      if (!label.redacted()) {
        label.converted().stream().filter(Origins::isUserClass).forEach(classes::add);
      }
    }
    return classes;
  }

  private void addBuilder(Construction construction) {
    if (construction.builder() != null && construction.creator() instanceof Method start) {
      add(start.getReturnType());
    }
  }

  private void addValue(Value value) {
    for (Adapter<?, ?> adapter : value.adapters()) {
      addAdapter(adapter);
    }
    if (value.wire() instanceof Value.Enumerated enumerated) {
      add(enumerated.model().type());
    } else if (value.wire() instanceof Value.Nested nested) {
      nested.key().classes().forEach(this::addWithFamily);
    }
  }

  private void addAdapter(Adapter<?, ?> adapter) {
    if (adapter instanceof ContainerSubclass subclass) {
      addWithFamily(subclass.type());
    } else if (adapter instanceof KotlinAdapter kotlin) {
      add(kotlin.type());
    } else {
      add(adapter.getClass());
    }
  }

  /**
   * Adds the type and its hierarchy, because a {@code @Subtype} anywhere in that would change how
   * the type is serialized.
   */
  private void addWithFamily(Class<?> type) {
    add(type);
    if (classes.contains(type) && !Families.includes(mixIns, type)) {
      Families.roots(mixIns, type).forEach(this::addWithDescendants);
    }
  }

  private void addWithDescendants(Class<?> root) {
    Families.descendants(mixIns, root).forEach(this::add);
  }

  private void add(@Nullable Class<?> type) {
    if (type != null && isUserClass(type) && classes.add(type)) {
      add(type.getSuperclass());
      Stream.of(type.getInterfaces()).forEach(this::add);
    }
  }

  private static boolean isUserClass(Class<?> type) {
    return !type.isArray()
        && !JavaType.isJdk(type)
        && !isOurs(type)
        && !KotlinTypes.isOfLibrary(type)
        && !GeneratedMessages.includes(type);
  }

  /**
   * Returns the names of the package-info classes that could set options for the message, whether
   * or not they exist.
   */
  public static List<String> packageInfos(MessageModel model) {
    if (model.key().role() != MessageKey.Role.CLASS) {
      return List.of();
    }
    return Getters.supertypes(model.key().type().raw()).stream()
        .filter(owner -> !owner.getPackageName().isEmpty())
        .map(owner -> owner.getPackageName() + ".package-info")
        .distinct()
        .toList();
  }

  /**
   * Returns whether the class is Tagwire's own, so that any generated code may refer to it if it is
   * public.
   */
  public static boolean isOurs(Class<?> type) {
    return OUR_PACKAGES.contains(type.getPackageName());
  }
}
