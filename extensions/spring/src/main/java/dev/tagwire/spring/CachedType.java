package dev.tagwire.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.schema.Schema;
import java.util.List;
import java.util.zip.CRC32;
import org.springframework.core.ResolvableType;

/**
 * A type that a cache may hold.
 *
 * @param name the class's name, with {@code []} after it for a list
 * @param fingerprint a checksum of its schema, which changes with any field of any type in it
 */
record CachedType(String name, Codec<Object> codec, int fingerprint) {
  @SuppressWarnings("unchecked") // It is given only values of its type.
  static CachedType of(Codecs codecs, Class<?> type, boolean isList) {
    Codec<?> codec =
        codecs.codec(
            isList ? ResolvableType.forClassWithGenerics(List.class, type).getType() : type);
    // A JDK class has no schema that could change, so its checksum stays 0. A list has the checksum
    // of its element.
    CRC32 checksum = new CRC32();
    if (type.getClassLoader() != null) {
      checksum.update(Schema.of(codecs.codec(type)).toBaseline().getBytes(UTF_8));
    }
    return new CachedType(nameOf(type, isList), (Codec<Object>) codec, (int) checksum.getValue());
  }

  static String nameOf(Class<?> type, boolean isList) {
    return type.getName() + (isList ? "[]" : "");
  }
}
