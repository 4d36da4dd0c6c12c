package dev.tagwire.internal.model;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.DecodeException;
import dev.tagwire.DefinitionException;
import dev.tagwire.EncodeException;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The schema module's way to the models behind a codec, and to the exceptions' constructors. */
public final class Bridge {
  private static final Method CODEC_OF_VALUE = methodOfCodecs("codecOfValue");
  private static final Method CODEC_FOR = methodOfCodecs("codecFor");

  private final Settings settings;
  private final Map<MessageKey, MessageModel> models = new HashMap<>();

  /** Inspects with the adapters and lookups that {@code codec} was built with. */
  public Bridge(Codec<?> codec) {
    this.settings = settings(codec);
  }

  public static Settings settings(Codecs codecs) {
    try {
      Field settings = Codecs.class.getDeclaredField("settings");
      settings.setAccessible(true);
      return (Settings) settings.get(codecs);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(Codecs.class + " has changed its shape", e);
    }
  }

  public static Settings settings(Codec<?> codec) {
    return ((Bridged) codec).settings();
  }

  /** Private access to a class, by the ways that a configuration has to its messages. */
  public static Lookup privateIn(Class<?> type, Codecs codecs) {
    try {
      return settings(codecs).lookups().privateIn(type);
    } catch (Problem closed) {
      throw definitionError(type.getSimpleName() + ": " + closed.getMessage());
    }
  }

  public static AtomicReference<Object> attachment(Codec<?> codec) {
    return ((Bridged) codec).attachment();
  }

  /** The codec that {@code Serializer.encode} would use. */
  @SuppressWarnings("unchecked") // That is the method's return type.
  public static Codec<Object> codecOfValue(Object message) {
    if (message == null) {
      throw encodeError("null", "the message is null; null has no bytes, so pass an object");
    }
    return (Codec<Object>) invoke(CODEC_OF_VALUE, Codecs.standard(), message);
  }

  /** Also finds a codec that was prebuilt beside {@code asker}, as one of a JDK type is. */
  public static Codec<?> codec(Codecs codecs, Type type, Class<?> asker) {
    return invoke(CODEC_FOR, codecs, type, asker);
  }

  private static Method methodOfCodecs(String name) {
    Method found =
        Stream.of(Codecs.class.getDeclaredMethods())
            .filter(method -> method.getName().equals(name))
            .findAny()
            .orElseThrow();
    found.setAccessible(true);
    return found;
  }

  private static Codec<?> invoke(Method method, Codecs codecs, Object... arguments) {
    try {
      return (Codec<?>) method.invoke(codecs, arguments);
    } catch (ReflectiveOperationException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  /** The message that a type is at the top level. */
  public MessageKey inspect(JavaType type) {
    Introspector introspector = new Introspector(settings, models::containsKey);
    Value root = introspector.inspect(type);
    if (root == null) {
      throw definitionError(introspector.problems().describe());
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

  public static Labels labelsOfEnum(Class<?> type) {
    return Numbering.ofEnum(type, new Problems()).labels();
  }

  /** A default in the form of {@link Value#zero}. */
  public static Object parseDefault(String text, Value value) {
    return Defaults.parse(text, value);
  }

  public static String snakeCase(String name) {
    return Names.snakeCase(name);
  }

  public static DefinitionException definitionError(String message) {
    return create(DefinitionException.class, message, null);
  }

  public static EncodeException encodeError(String path, String problem) {
    return create(EncodeException.class, path, problem, null);
  }

  public static DecodeException decodeError(String path, String problem, int offset) {
    return create(DecodeException.class, path, problem, offset, null);
  }

  /** {@code where} is a line and a column. */
  public static DecodeException textError(
      String path, String problem, int offset, String where, @Nullable Throwable cause) {
    return create(DecodeException.class, path, problem, offset, where, cause);
  }

  private static <T> T create(Class<T> type, @Nullable Object... arguments) {
    try {
      Constructor<?> only =
          Stream.of(type.getDeclaredConstructors())
              .filter(one -> one.getParameterCount() == arguments.length)
              .findAny()
              .orElseThrow();
      only.setAccessible(true);
      return type.cast(only.newInstance(arguments));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(type + " has changed its shape", e);
    }
  }
}
