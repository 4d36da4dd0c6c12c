package dev.tagwire.spring;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.util.unit.DataSize;

/**
 * Appends the Protobuf converter to each list of converters. Boot would put a converter bean first,
 * and clients that accept any media type would then stop getting JSON. Each list also gets its own
 * copies of Tagwire's converters, so that a copy knows the Jackson mix-ins of its list, and whether
 * it serves controllers or a client.
 *
 * @param appended null where the application has declared the converter as a bean
 */
record ConverterInstaller(
    @Nullable TagwireHttpMessageConverter appended, @Nullable DataSize maxRequestSize) {
  void install(List<HttpMessageConverter<?>> converters) {
    if (appended != null
        && converters.stream().noneMatch(TagwireHttpMessageConverter.class::isInstance)) {
      converters.add(appended);
    }
    converters.replaceAll(
        converter -> {
          if (converter instanceof TagwireHttpMessageConverter binary) {
            return binary.copyFor(converters, maxRequestSize);
          }
          return converter instanceof TagwireJsonHttpMessageConverter json
              ? json.copyFor(converters, maxRequestSize)
              : converter;
        });
  }
}
