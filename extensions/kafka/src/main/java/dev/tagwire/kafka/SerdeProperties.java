package dev.tagwire.kafka;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.DefinitionException;
import dev.tagwire.schema.Schema;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigException;
import org.jspecify.annotations.Nullable;

/** Reads the configuration properties for either keys or values. */
final class SerdeProperties {
  private static final String CODECS = "tagwire.codecs";
  private static final String TYPE = "type";
  private static final String FRAMING = "confluent.framing";
  private static final String ID = "confluent.schema.id";
  private static final String INDEXES = "confluent.message.indexes";
  private static final String CLASSES = "confluent.schema.classes";
  private static final List<String> KEY_OR_VALUE_OPTIONS =
      List.of(TYPE, FRAMING, ID, INDEXES, CLASSES);

  private final Map<String, ?> configs;
  final boolean isKey;
  private final String prefix;

  /**
   * A serde's serializer and deserializer share it, because each new Codecs generates its classes
   * again.
   */
  private @Nullable Codecs codecs;

  SerdeProperties(Map<String, ?> configs, boolean isKey) {
    this.configs = configs;
    this.isKey = isKey;
    this.prefix = isKey ? "tagwire.key." : "tagwire.value.";
  }

  <T> SerdeConfig<T> applyTo(SerdeConfig<T> setup) {
    refuseUnknown();
    SerdeConfig<T> typed = typed(setup.with(setup.use().and(isKey)));
    return typed.framed(framing(setup.framing(), typed.codec()));
  }

  private Codecs codecs() {
    codecs = codecs != null ? codecs : namedCodecs();
    return codecs;
  }

  private <T> SerdeConfig<T> typed(SerdeConfig<T> placed) {
    if (placed.typeIsFixed()) {
      return placed;
    }
    Codec<T> codec = codec(codecs());
    Codec<T> earlier = placed.codec();
    if (earlier != null && (codec == null || !codec.type().equals(earlier.type()))) {
      throw invalid(
          prefix + TYPE,
          "this object is for "
              + earlier.type().getTypeName()
              + " already; create a separate serializer or deserializer for each type",
          null);
    }
    return new SerdeConfig<>(codec, false, codecs(), placed.use(), placed.framing());
  }

  ConfigException missingId() {
    return new ConfigException(
        prefix
            + ID
            + " is not set, and a serializer cannot write Confluent's framing without it; set it to the schema's id in the registry");
  }

  ConfigException missingType() {
    return new ConfigException(
        prefix + TYPE + " is not set; set it to the full name of the message's class");
  }

  /**
   * Rejects unknown properties, because a misspelled one could leave records without their framing.
   */
  private void refuseUnknown() {
    for (Object key : configs.keySet()) {
      String name = String.valueOf(key);
      boolean known =
          name.equals(CODECS)
              || KEY_OR_VALUE_OPTIONS.contains(name.replaceFirst("^tagwire\\.(key|value)\\.", ""));
      if (name.startsWith("tagwire.") && !known) {
        throw new ConfigException(
            "%s is unknown; use %s, or the prefix tagwire.key. or tagwire.value. followed by one of %s"
                .formatted(name, CODECS, KEY_OR_VALUE_OPTIONS));
      }
    }
  }

  /**
   * Returns a property's value. A blank string counts as not set, because templates often leave
   * one.
   */
  private @Nullable Object get(String name) {
    Object value = configs.get(name);
    return value instanceof String text ? (text.isBlank() ? null : text.strip()) : value;
  }

  @SuppressWarnings("unchecked") // Kafka's properties are not typed.
  private <T> @Nullable Codec<T> codec(Codecs codecs) {
    String name = prefix + TYPE;
    Object value = get(name);
    try {
      return (Codec<T>)
          (value == null || value instanceof Codec<?> ? value : codecs.codec(classOf(name, value)));
    } catch (DefinitionException e) {
      throw invalid(name, String.valueOf(e.getMessage()), e);
    }
  }

  private Codecs namedCodecs() {
    Object value = get(CODECS);
    if (value == null || value instanceof Codecs) {
      return value == null ? Codecs.standard() : (Codecs) value;
    }
    Class<?> type = classOf(CODECS, value);
    try {
      return Codecs.fromSupplier(type.getName(), type.getClassLoader());
    } catch (IllegalArgumentException e) {
      throw invalid(CODECS, String.valueOf(e.getMessage()), e);
    }
  }

  /** A nested class may have a dot in its name, as in a source file. */
  private Class<?> classOf(String name, Object value) {
    if (value instanceof Class<?> type) {
      return type;
    }
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    ClassLoader loader = context != null ? context : SerdeProperties.class.getClassLoader();
    for (String binary = value.toString(); ; binary = binary.replaceFirst("\\.([^.]*)$", "\\$$1")) {
      try {
        return Class.forName(binary, false, loader);
      } catch (ClassNotFoundException e) {
        if (!binary.contains(".")) {
          throw invalid(
              name, "there is no such class; give its full name, without type arguments", null);
        }
      }
    }
  }

  private @Nullable ConfluentFraming framing(
      @Nullable ConfluentFraming earlier, @Nullable Codec<?> codec) {
    Object on = parsed(FRAMING, ConfigDef.Type.BOOLEAN);
    Object id = parsed(ID, ConfigDef.Type.INT);
    Object indexes = get(prefix + INDEXES);
    Object classes = get(prefix + CLASSES);
    if ((indexes != null || classes != null) && id == null) {
      throw invalid(
          prefix + (indexes != null ? INDEXES : CLASSES),
          "message indexes need a schema id; set " + prefix + ID + " too",
          null);
    }
    if (indexes != null && classes != null) {
      throw invalid(
          prefix + INDEXES,
          prefix + CLASSES + " gives the indexes too; remove one of the two properties",
          null);
    }
    if (Objects.equals(on, false)) {
      if (id != null) {
        throw invalid(
            prefix + FRAMING,
            prefix + ID + " turns the framing on; remove one of the two properties",
            null);
      }
      return null;
    }
    if (id != null) {
      return ConfluentFraming.writing(
          nonNegativeInt(ID, id),
          classes == null ? indexes(indexes) : indexesAmong(classes, codec));
    }
    return earlier == null && on != null ? ConfluentFraming.READING : earlier;
  }

  private @Nullable Object parsed(String option, ConfigDef.Type type) {
    return ConfigDef.parseType(prefix + option, get(prefix + option), type);
  }

  private int[] indexes(@Nullable Object value) {
    if (value == null) {
      return new int[0];
    }
    // A List prints itself in brackets, and people write them too.
    String text = value.toString().replaceFirst("^\\[(.*)]$", "$1");
    return Stream.of(text.split(",", -1))
        .mapToInt(index -> nonNegativeInt(INDEXES, index))
        .toArray();
  }

  private int[] indexesAmong(Object classes, @Nullable Codec<?> codec) {
    if (codec == null) {
      throw missingType();
    }
    String name = prefix + CLASSES;
    Collection<?> listed =
        classes instanceof Collection<?> all
            ? all
            : classes instanceof String text ? List.of(text.split("\\s*,\\s*")) : List.of(classes);
    try {
      return MessageIndexes.of(
          codec,
          Schema.of(
              codecs(), listed.stream().map(one -> classOf(name, one)).toArray(Class<?>[]::new)));
    } catch (DefinitionException | IllegalArgumentException e) {
      throw invalid(name, String.valueOf(e.getMessage()), e);
    }
  }

  private int nonNegativeInt(String option, Object value) {
    String digits = value.toString().strip();
    if (!digits.matches("[0-9]{1,10}") || Long.parseLong(digits) > Integer.MAX_VALUE) {
      throw invalid(
          prefix + option, "'" + digits + "' is not valid; use a whole number from 0", null);
    }
    return Integer.parseInt(digits);
  }

  private ConfigException invalid(String name, String problem, @Nullable Throwable cause) {
    ConfigException exception = new ConfigException(name, configs.get(name), problem);
    exception.initCause(cause);
    return exception;
  }
}
