package dev.tagwire.internal.model;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.internal.runtime.Settings;
import dev.tagwire.internal.values.ContainerSubclass;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The user's classes whose declarations decide a model, so that a prebuilt codec can notice their
 * change.
 */
public final class Origins {
  private static final Set<String> OUR_PACKAGES =
      Set.of(
          "dev.tagwire",
          "dev.tagwire.annotations",
          "dev.tagwire.internal.values",
          "dev.tagwire.internal.wire");

  private final Set<Class<?>> classes = new HashSet<>();

  private Origins(JavaType type, Settings settings) {
    type.classes().forEach(this::addWithFamily);
    settings.adapters().forEach(adapter -> add(adapter.getClass()));
  }

  /** For a top-level type, which decides what message it is. */
  public static Set<Class<?>> of(JavaType type, Settings settings) {
    return new Origins(type, settings).classes;
  }

  public static Set<Class<?>> of(MessageModel model, Settings settings) {
    Origins origins = new Origins(model.key().type(), settings);
    for (Member member : model.members()) {
      for (Member.Conversion conversion : member.conversions()) {
        if (conversion instanceof Member.Adapted adapted) {
          origins.addAdapter(adapted.adapter());
        }
      }
      if (member.shape() instanceof Shape.Choice choice) {
        origins.addWithDescendants(choice.declared());
      }
      member.shape().values().forEach(origins::addValue);
    }
    if (model.key().role() == MessageKey.Role.FAMILY) {
      Families.roots(model.key().type().raw()).forEach(origins::addWithDescendants);
    }
    return origins.classes;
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
    } else {
      add(adapter.getClass());
    }
  }

  /** One @Subtype anywhere under its root would make it a family's member. */
  private void addWithFamily(Class<?> type) {
    add(type);
    if (classes.contains(type) && !Families.includes(type)) {
      Families.roots(type).forEach(this::addWithDescendants);
    }
  }

  private void addWithDescendants(Class<?> root) {
    Families.descendants(root).forEach(this::add);
  }

  private void add(@Nullable Class<?> type) {
    if (type != null
        && !type.isArray()
        && !JavaType.isJdk(type)
        && !isOurs(type)
        && classes.add(type)) {
      add(type.getSuperclass());
      Stream.of(type.getInterfaces()).forEach(this::add);
    }
  }

  /** The classes that state the presence of its packages, whether they exist or not. */
  public static List<String> packageInfos(MessageModel model) {
    if (model.key().role() != MessageKey.Role.CLASS) {
      return List.of();
    }
    return TaggedProperties.lineage(model.key().type().raw()).stream()
        .filter(owner -> !owner.getPackageName().isEmpty())
        .map(owner -> owner.getPackageName() + ".package-info")
        .toList();
  }

  /** Whether generated code anywhere may name it, if it is public. */
  public static boolean isOurs(Class<?> type) {
    return OUR_PACKAGES.contains(type.getPackageName());
  }
}
