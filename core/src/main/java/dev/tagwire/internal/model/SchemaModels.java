package dev.tagwire.internal.model;

import dev.tagwire.Codec;
import dev.tagwire.DefinitionException;
import dev.tagwire.internal.runtime.CoreAccess;
import dev.tagwire.internal.runtime.Settings;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Inspects the types behind a codec, for the schema module to describe. */
public final class SchemaModels {
  private final Settings settings;
  private final Map<MessageKey, MessageModel> models = new HashMap<>();

  /** Inspects with the adapters and lookups that {@code codec} was built with. */
  public SchemaModels(Codec<?> codec) {
    this.settings = CoreAccess.settings(codec);
  }

  /** The message that a type is at the top level. */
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

  /** A member of a family is read as a part of it, but its schema is the whole. */
  public MessageKey wholeFamily(MessageKey key) {
    JavaType root = key.type().as(Families.roots(key.type().raw()).iterator().next());
    return root.equals(key.type()) ? key : inspect(root);
  }

  /** Null unless the class is a valid message that needs no type arguments. */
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

  public static boolean isFamilyRoot(Class<?> type) {
    return Families.roots(type).contains(type) && Families.includes(type);
  }

  public static SchemaLabels labelsOfEnum(Class<?> type) {
    return Numbering.ofEnum(type, new ProblemCollector()).labels();
  }

  /** A default in the form of {@link Value#zero}. */
  public static Object parseDefault(String text, Value value) {
    return DefaultValues.parse(text, value);
  }

  public static String snakeCase(String name) {
    return SchemaNames.snakeCase(name);
  }
}
