package dev.tagwire.internal.model;

import dev.tagwire.Codec;
import dev.tagwire.DefinitionException;
import dev.tagwire.internal.runtime.CoreAccess;
import dev.tagwire.internal.runtime.MixIns;
import dev.tagwire.internal.runtime.Settings;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Inspects the types behind a codec, for the schema module to describe. */
public final class SchemaModels {
  private final MixIns mixIns;
  private final Settings settings;
  private final Map<MessageKey, MessageModel> models = new HashMap<>();

  /** Inspects with the adapters and lookups that {@code codec} was built with. */
  public SchemaModels(Codec<?> codec) {
    this.settings = CoreAccess.settings(codec);
    this.mixIns = settings.mixIns();
  }

  /** Inspects a type, and returns the key of its top-level message. */
  public MessageKey inspect(JavaType type) {
    Introspector introspector = new Introspector(settings, models::containsKey);
    Value root = introspector.inspect(type);
    if (root == null) {
      throw introspector.problems().toException();
    }
    models.putAll(introspector.messages());
    return ((Value.Nested) root.wire()).key();
  }

  public MessageModel model(MessageKey key) {
    return Objects.requireNonNull(models.get(key));
  }

  /**
   * Returns the key of the whole family. A subtype's model has only some of the cases, but its
   * schema needs all of them.
   */
  public MessageKey wholeFamily(MessageKey key) {
    JavaType root = key.type().as(Families.roots(mixIns, key.type().raw()).iterator().next());
    return root.equals(key.type()) ? key : inspect(root);
  }

  /** Returns the class's key, or null unless it is a valid message without type parameters. */
  public @Nullable MessageKey inspectIfMessage(Class<?> type) {
    if (type.getTypeParameters().length > 0 || type.isEnum()) {
      return null;
    }
    try {
      return inspect(JavaType.of(type));
    } catch (DefinitionException notAMessage) {
      return null;
    }
  }

  /** Returns the empty message of a class that protobuf-java has generated. */
  public Object defaultInstance(MessageKey key) {
    return GeneratedMessages.defaultInstance(key.type().raw(), settings.lookups());
  }

  public MixIns mixIns() {
    return mixIns;
  }

  public boolean isFamilyRoot(Class<?> type) {
    return Families.roots(mixIns, type).contains(type) && Families.includes(mixIns, type);
  }

  public SchemaLabels labelsOfEnum(Class<?> type) {
    return Numbering.ofEnum(mixIns, type, new ProblemCollector()).labels();
  }

  /** A default in the form of {@link Value#zero}. */
  public static Object parseDefault(String text, Value value) {
    return DefaultValues.parse(text, value);
  }

  public static String snakeCase(String name) {
    return SchemaNames.snakeCase(name);
  }
}
