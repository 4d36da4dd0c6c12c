package dev.tagwire.test.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tagwire.spring.TagwireRedisSerializer;
import dev.tagwire.test.Event;
import dev.tagwire.test.Note;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.cache.Cache;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.CachingConfigurer;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.interceptor.CacheErrorHandler;
import org.springframework.cache.interceptor.SimpleCacheErrorHandler;
import org.springframework.cache.support.SimpleCacheManager;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Configuration;
import org.springframework.data.redis.cache.RedisCacheConfiguration;
import org.springframework.data.redis.cache.RedisCacheManager;
import org.springframework.data.redis.connection.lettuce.LettuceConnectionFactory;
import org.springframework.data.redis.serializer.RedisSerializationContext.SerializationPair;
import org.springframework.data.redis.serializer.RedisSerializer;
import org.springframework.data.redis.serializer.SerializationException;

/** Spring Cache on a real server, which must be on the path as {@code valkey-server}. */
class RedisCacheIT {
  @TempDir private static Path folder;
  private static Process server;
  private static LettuceConnectionFactory redis;

  @BeforeAll
  static void start() throws Exception {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    server =
        new ProcessBuilder(
                "valkey-server", "--bind", "127.0.0.1", "--port", "" + port, "--save", "")
            .directory(folder.toFile())
            .start();
    assertThat(server.inputReader().lines().anyMatch(line -> line.contains("Ready to accept")))
        .isTrue();
    redis = new LettuceConnectionFactory("127.0.0.1", port);
    redis.afterPropertiesSet();
    redis.start();
  }

  @AfterAll
  static void stop() throws InterruptedException {
    redis.destroy();
    server.destroy();
    server.waitFor();
  }

  private static Cache cacheAsInTheManual() {
    RedisSerializer<Object> serializer = new TagwireRedisSerializer(Note.class, Event.class);
    RedisCacheConfiguration settings =
        RedisCacheConfiguration.defaultCacheConfig()
            .serializeValuesWith(SerializationPair.fromSerializer(serializer));
    return RedisCacheManager.builder(redis).cacheDefaults(settings).build().getCache("all");
  }

  private static Cache cache(RedisSerializer<Object> serializer) {
    RedisCacheConfiguration settings =
        RedisCacheConfiguration.defaultCacheConfig()
            .serializeValuesWith(SerializationPair.fromSerializer(serializer));
    return RedisCacheManager.builder(redis).cacheDefaults(settings).build().getCache("all");
  }

  static Stream<Object> values() {
    return Stream.of(
        new Note("a", 1),
        new Note("", 0),
        List.of(new Note("b", 2)),
        List.of(),
        new Event.Closed(),
        List.of(new Event.Opened("EUR"), new Event.Closed()),
        "",
        "text",
        7,
        7L,
        List.of(1L, 2L),
        new BigDecimal("1.50"),
        new UUID(1, 2),
        Instant.EPOCH,
        new byte[] {1},
        null);
  }

  @ParameterizedTest
  @MethodSource("values")
  void eachValueComesBackWithItsType(Object value) {
    Cache cache = cacheAsInTheManual();
    String key = UUID.randomUUID().toString();
    cache.putIfAbsent(key, value);

    assertThat(cache.get(key).get()).isEqualTo(value);
  }

  @Test
  void anEntryOfAnotherSerializerOrTypeIsAnError() {
    Cache cache = cache(new TagwireRedisSerializer(Event.class));
    cache(RedisSerializer.java()).putIfAbsent("java", "text");
    cache(new TagwireRedisSerializer(Note.class)).putIfAbsent("note", new Note("a", 1));

    assertThatThrownBy(() -> cache.get("java"))
        .isInstanceOf(SerializationException.class)
        .hasMessageContaining("another serializer");
    assertThatThrownBy(() -> cache.get("note", () -> "loaded"))
        .hasStackTraceContaining("dev.tagwire.test.Note, is not registered");
    assertThatThrownBy(() -> cache.put("new", new Note("a", 1)))
        .hasMessageContaining("pass its class");
  }

  public static class Prices {
    int loads;

    @Cacheable("all")
    public Note find(String key) {
      return new Note(key, ++loads);
    }
  }

  @Configuration(proxyBeanMethods = false)
  @EnableCaching
  static class Misses implements CachingConfigurer {
    @Override
    public CacheErrorHandler errorHandler() {
      return new SimpleCacheErrorHandler() {
        @Override
        public void handleCacheGetError(RuntimeException error, Cache cache, Object key) {
          if (!(error instanceof SerializationException)) {
            throw error;
          }
          cache.evict(key);
        }
      };
    }
  }

  @Test
  void withAnErrorHandlerItIsAMiss() {
    cache(RedisSerializer.java()).putIfAbsent("old", "text");
    SimpleCacheManager caches = new SimpleCacheManager();
    caches.setCaches(List.of(cache(new TagwireRedisSerializer(Note.class))));
    try (AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext()) {
      context.registerBean(SimpleCacheManager.class, () -> caches);
      context.register(Misses.class, Prices.class);
      context.refresh();

      assertThat(context.getBean(Prices.class).find("old")).isEqualTo(new Note("old", 1));
    }
  }
}
