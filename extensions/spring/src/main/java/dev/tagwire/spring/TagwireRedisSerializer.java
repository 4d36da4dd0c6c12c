package dev.tagwire.spring;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.DefinitionException;
import dev.tagwire.TagwireException;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.Presence;
import dev.tagwire.annotations.ProtoType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.cache.support.NullValue;
import org.springframework.data.redis.serializer.RedisSerializer;
import org.springframework.data.redis.serializer.SerializationException;

/**
 * Serializes the values of all of an application's Redis caches. It is thread-safe.
 *
 * <p>A value is an object of a registered class, a scalar such as a {@code String} or a {@code
 * Long}, a {@code List} of one of these, or null. An entry has the type's name and a checksum of
 * its schema beside the bytes. Reading throws a {@link SerializationException} unless both match a
 * type of this serializer, so an entry from another version of a class never becomes a wrong
 * object.
 */
public final class TagwireRedisSerializer implements RedisSerializer<Object> {
  private static final List<Class<?>> SCALARS =
      List.of(
          String.class,
          Boolean.class,
          Character.class,
          Byte.class,
          Short.class,
          Integer.class,
          Long.class,
          Float.class,
          Double.class,
          byte[].class,
          BigInteger.class,
          BigDecimal.class,
          UUID.class,
          Instant.class,
          Duration.class,
          LocalDate.class,
          LocalTime.class,
          LocalDateTime.class,
          OffsetDateTime.class,
          ZonedDateTime.class);

  /** The name of the entry for Spring's own marker of a cached null. */
  private static final String NULL = "null";

  /** Users have stored this message, so its tags must never change. */
  private record Entry(
      @Field(tag = 1, presence = Presence.REQUIRED) String type,
      @Field(tag = 2, type = ProtoType.FIXED32, presence = Presence.REQUIRED) int fingerprint,
      @Field(tag = 3, presence = Presence.REQUIRED) ByteBuffer value) {}

  private record Choice(Class<?> type, boolean isList) {}

  private final Codecs codecs;
  private final Codec<Entry> entries =
      Codecs.builder()
          .rejectUnknownFields(true)
          .maxMessageBytes(Integer.MAX_VALUE)
          .build()
          .codec(Entry.class);
  private final Set<Class<?>> classes = new LinkedHashSet<>();
  private final Map<String, Choice> byName = new HashMap<>();
  private final Map<Choice, CachedType> built = new ConcurrentHashMap<>();

  /**
   * Creates a serializer with the default settings. For a family, register its root.
   *
   * @throws DefinitionException if a class cannot be serialized
   */
  public TagwireRedisSerializer(Class<?>... registered) {
    this(Codecs.standard(), registered);
  }

  /**
   * Creates a serializer that uses the adapters and limits of {@code codecs}.
   *
   * @throws DefinitionException if a class cannot be serialized
   */
  public TagwireRedisSerializer(Codecs codecs, Class<?>... registered) {
    this.codecs = codecs;
    classes.addAll(SCALARS);
    classes.addAll(List.of(registered));
    for (Class<?> type : classes) {
      byName.put(CachedType.nameOf(type, false), new Choice(type, false));
      byName.put(CachedType.nameOf(type, true), new Choice(type, true));
    }
    Stream.of(registered).forEach(type -> build(new Choice(type, false)));
  }

  private CachedType build(Choice choice) {
    return built.computeIfAbsent(choice, key -> CachedType.of(codecs, key.type(), key.isList()));
  }

  @Override
  public byte[] serialize(@Nullable Object value) {
    if (value == null) {
      return new byte[0];
    }
    if (value instanceof NullValue) {
      return entries.encode(new Entry(NULL, 0, ByteBuffer.allocate(0)));
    }
    try {
      CachedType type = build(choiceFor(value));
      return entries.encode(
          new Entry(type.name(), type.fingerprint(), ByteBuffer.wrap(type.codec().encode(value))));
    } catch (TagwireException e) {
      throw new SerializationException(String.valueOf(e.getMessage()), e);
    }
  }

  private Choice choiceFor(Object value) {
    if (classes.contains(value.getClass())) {
      return new Choice(value.getClass(), false);
    }
    List<?> items = value instanceof List<?> list ? list : List.of(value);
    if (!items.isEmpty() && items.get(0) != null) {
      Class<?> first = items.get(0).getClass();
      if (classes.contains(first)
          && items.stream().allMatch(item -> item != null && item.getClass() == first)) {
        return new Choice(first, true);
      }
    }
    // An empty list has the same bytes for each type, and the codec reports a null element.
    for (Class<?> type : classes) {
      if (items.stream().allMatch(item -> item == null || type.isInstance(item))) {
        return new Choice(type, value instanceof List<?>);
      }
    }
    throw new SerializationException(
        "no registered type fits the value, which has "
            + items.stream()
                .filter(Objects::nonNull)
                .map(Object::getClass)
                .distinct()
                .limit(3)
                .toList()
            + "; pass its class to TagwireRedisSerializer's constructor, and put a set, a map or a generic class into a record first");
  }

  @Override
  public @Nullable Object deserialize(byte @Nullable [] bytes) {
    if (bytes == null || bytes.length == 0) {
      return null;
    }
    try {
      Entry entry = entries.decode(bytes);
      if (entry.type().equals(NULL)) {
        return NullValue.INSTANCE;
      }
      Choice choice = byName.get(entry.type());
      if (choice == null) {
        throw unreadable(
            "its type, "
                + entry
                    .type()
                    .replaceAll("[^\\w.$\\[\\]]", "?")
                    .replaceFirst("(?<=^.{200}).+", "...")
                + ", is not registered",
            null);
      }
      CachedType type = build(choice);
      if (type.fingerprint() != entry.fingerprint()) {
        throw unreadable("it was written with another version of " + type.name(), null);
      }
      return type.codec().decode(entry.value());
    } catch (TagwireException e) {
      throw unreadable("it is damaged, or from another serializer (" + e.getMessage() + ")", e);
    }
  }

  private static SerializationException unreadable(String reason, @Nullable Throwable cause) {
    return new SerializationException(
        "the cache's entry cannot be read, because "
            + reason
            + "; evict it, or let a CacheErrorHandler treat it as a miss",
        cause);
  }
}
