package dev.tagwire.internal.model;

import dev.tagwire.DefinitionException;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.Ignore;
import dev.tagwire.annotations.Message;
import dev.tagwire.annotations.Parent;
import dev.tagwire.annotations.ProtoType;
import dev.tagwire.internal.runtime.DefinitionFailure;
import dev.tagwire.internal.runtime.MixIns;
import dev.tagwire.internal.runtime.Settings;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Inspects the types behind a codec, for the schema module to describe. */
public final class SchemaModels {
  private final MixIns mixIns;
  private final Settings settings;
  private final Map<MessageKey, MessageModel> models = new HashMap<>();

  /** Inspects with the adapters and lookups of a configuration. */
  public SchemaModels(Settings settings) {
    this.settings = settings;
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
    return ((Value.Nested) withoutLazy(root).wire()).key();
  }

  /**
   * Returns the value inside a {@code Lazy}, which a schema does not show, or else the given one.
   */
  public Value withoutLazy(Value value) {
    return value.isLazy() ? model(((Value.Nested) value.wire()).key()).lazyContent() : value;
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

  /** Inspects an enum that is written by number. */
  public EnumModel inspectEnum(Class<?> type) {
    ProblemCollector problems = new ProblemCollector();
    EnumModel model = EnumModel.of(mixIns, type, true, problems);
    if (!problems.toList().isEmpty()) {
      throw problems.toException();
    }
    return model;
  }

  /** Returns the tags that a class leaves to extensions. */
  public List<SchemaLabels.Range> extensionRanges(Class<?> type) {
    Message options = mixIns.get(type, Message.class);
    try {
      return Stream.of(options == null ? new String[0] : options.extensions())
          .map(text -> Numbering.parseRange("extension", text, true))
          .toList();
    } catch (DefinitionFailure invalid) {
      throw new DefinitionException(List.of(invalid.at(type.getSimpleName())), null);
    }
  }

  /**
   * Returns the names of a class's fields that are left out, although nothing says that they should
   * be.
   */
  public List<String> untaggedFields(MessageModel model) {
    Set<String> steps = model.members().stream().map(Member::step).collect(Collectors.toSet());
    return TaggedProperties.lineage(model.key().type().raw()).stream()
        .flatMap(owner -> Stream.of(owner.getDeclaredFields()))
        .filter(field -> (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0)
        // Compilers and bytecode tools mark their own fields with a dollar sign.
        .filter(field -> !field.isSynthetic() && !field.getName().contains("$"))
        .filter(field -> !steps.contains("." + field.getName()))
        .filter(
            field ->
                Stream.of(Field.class, Ignore.class, Parent.class)
                    .noneMatch(kind -> mixIns.has(field, kind)))
        .map(java.lang.reflect.Field::getName)
        .distinct()
        .sorted()
        .toList();
  }

  /**
   * Returns the type that version 0.1.0 gave a Kotlin property, if it was another one and still
   * reads.
   */
  public @Nullable ProtoType formerType(@Nullable AnnotatedElement source) {
    Field tagged = source == null ? null : mixIns.get(source, Field.class);
    return source instanceof java.lang.reflect.Member member
        ? KotlinTypes.formerType(member, tagged == null ? ProtoType.AUTO : tagged.type())
        : null;
  }

  /** A default in the form of {@link Value#zero}. */
  public static Object parseDefault(String text, Value value) {
    return DefaultValues.parse(text, value);
  }

  public static String snakeCase(String name) {
    return SchemaNames.snakeCase(name);
  }
}
