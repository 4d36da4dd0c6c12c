package dev.tagwire.spring;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.converter.AbstractJacksonHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.json.AbstractJackson2HttpMessageConverter;
import org.springframework.util.ClassUtils;

/** The mix-ins of the mappers behind an application's Jackson converters. Immutable. */
final class MixIns {
  private static final boolean JACKSON_3 = isPresent("tools.jackson.databind.ObjectMapper");
  private static final boolean JACKSON_2 = isPresent("com.fasterxml.jackson.databind.ObjectMapper");

  /** Each version of Jackson has a class of its own, so that the other one may be absent. */
  private interface Source {
    Stream<@Nullable Class<?>> mixInsOf(Class<?> type);
  }

  private record Jackson3(AbstractJacksonHttpMessageConverter<?> converter) implements Source {
    static @Nullable Source of(HttpMessageConverter<?> converter) {
      return converter instanceof AbstractJacksonHttpMessageConverter<?> jackson
          ? new Jackson3(jackson)
          : null;
    }

    @Override
    public Stream<@Nullable Class<?>> mixInsOf(Class<?> type) {
      return Stream.concat(
              Stream.of(converter.getMapper()), converter.getMappersForType(type).values().stream())
          .map(mapper -> mapper.serializationConfig().findMixInClassFor(type));
    }
  }

  @SuppressWarnings("removal") // Applications still use it.
  private record Jackson2(AbstractJackson2HttpMessageConverter converter) implements Source {
    static @Nullable Source of(HttpMessageConverter<?> converter) {
      return converter instanceof AbstractJackson2HttpMessageConverter jackson
          ? new Jackson2(jackson)
          : null;
    }

    @Override
    public Stream<@Nullable Class<?>> mixInsOf(Class<?> type) {
      return Stream.concat(
              Stream.of(converter.getObjectMapper()),
              converter.getObjectMappersForType(type).values().stream())
          .map(mapper -> mapper.findMixInClassFor(type));
    }
  }

  private final Set<Source> sources;

  MixIns() {
    this(Set.of());
  }

  private MixIns(Set<Source> sources) {
    this.sources = sources;
  }

  /** Returns these mix-ins together with those of some converters. */
  MixIns and(List<HttpMessageConverter<?>> converters) {
    Set<Source> all = new HashSet<>(sources);
    for (HttpMessageConverter<?> converter : converters) {
      all.add(JACKSON_3 ? Jackson3.of(converter) : null);
      all.add(JACKSON_2 ? Jackson2.of(converter) : null);
    }
    all.remove(null);
    return new MixIns(all);
  }

  Stream<Class<?>> of(Class<?> type) {
    return sources.stream().flatMap(source -> source.mixInsOf(type)).filter(Objects::nonNull);
  }

  private static boolean isPresent(String name) {
    return ClassUtils.isPresent(name, MixIns.class.getClassLoader());
  }
}
