package dev.tagwire.spring;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.codec.JacksonCodecSupport;
import org.springframework.http.codec.json.Jackson2CodecSupport;
import org.springframework.http.converter.AbstractJacksonHttpMessageConverter;
import org.springframework.http.converter.json.AbstractJackson2HttpMessageConverter;
import org.springframework.util.ClassUtils;

/** The mix-ins of the mappers behind an application's Jackson converters. Immutable. */
final class MixIns {
  private static final boolean JACKSON_3 =
      isPresent("tools.jackson.databind.ObjectMapper")
          && isPresent("org.springframework.http.converter.AbstractJacksonHttpMessageConverter");
  private static final boolean JACKSON_2 = isPresent("com.fasterxml.jackson.databind.ObjectMapper");

  /** Each version of Jackson has a class of its own, so that the other one may be absent. */
  private interface Source {
    Stream<@Nullable Class<?>> mixInsOf(Class<?> type);
  }

  private record Jackson3(
      tools.jackson.databind.ObjectMapper usual,
      Function<Class<?>, @Nullable Map<?, ? extends tools.jackson.databind.ObjectMapper>> byType)
      implements Source {
    static @Nullable Source of(Object converter) {
      if (converter instanceof JacksonCodecSupport<?> encoder) {
        return new Jackson3(encoder.getMapper(), encoder::getMappersForType);
      }
      return converter instanceof AbstractJacksonHttpMessageConverter<?> jackson
          ? new Jackson3(jackson.getMapper(), jackson::getMappersForType)
          : null;
    }

    @Override
    public Stream<@Nullable Class<?>> mixInsOf(Class<?> type) {
      return Stream.concat(Stream.of(usual), valuesOf(byType.apply(type)))
          .map(mapper -> mapper.serializationConfig().findMixInClassFor(type));
    }
  }

  @SuppressWarnings("removal") // Applications still use it.
  private record Jackson2(
      ObjectMapper usual, Function<Class<?>, @Nullable Map<?, ObjectMapper>> byType)
      implements Source {
    static @Nullable Source of(Object converter) {
      if (converter instanceof Jackson2CodecSupport encoder) {
        return new Jackson2(encoder.getObjectMapper(), encoder::getObjectMappersForType);
      }
      return converter instanceof AbstractJackson2HttpMessageConverter jackson
          ? new Jackson2(jackson.getObjectMapper(), jackson::getObjectMappersForType)
          : null;
    }

    @Override
    public Stream<@Nullable Class<?>> mixInsOf(Class<?> type) {
      return Stream.concat(Stream.of(usual), valuesOf(byType.apply(type)))
          .map(mapper -> mapper.findMixInClassFor(type));
    }
  }

  private static <M> Stream<M> valuesOf(@Nullable Map<?, ? extends M> mappers) {
    return mappers == null ? Stream.of() : List.<M>copyOf(mappers.values()).stream();
  }

  /** The keys are the converters, so that each counts once. */
  private final Map<Object, Source> sources;

  MixIns() {
    this(Map.of());
  }

  private MixIns(Map<Object, Source> sources) {
    this.sources = sources;
  }

  /** Returns these mix-ins together with those of some converters or encoders. */
  MixIns and(List<?> converters) {
    Map<Object, Source> all = new HashMap<>(sources);
    for (Object converter : converters) {
      all.computeIfAbsent(converter, key -> JACKSON_3 ? Jackson3.of(key) : null);
      all.computeIfAbsent(converter, key -> JACKSON_2 ? Jackson2.of(key) : null);
    }
    return new MixIns(all);
  }

  /** Returns the number of converters and encoders that it knows. */
  int size() {
    return sources.size();
  }

  Stream<Class<?>> of(Class<?> type) {
    return sources.values().stream()
        .flatMap(source -> source.mixInsOf(type))
        .filter(Objects::nonNull);
  }

  private static boolean isPresent(String name) {
    return ClassUtils.isPresent(name, MixIns.class.getClassLoader());
  }
}
