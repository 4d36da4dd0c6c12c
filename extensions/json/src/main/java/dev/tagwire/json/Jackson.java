package dev.tagwire.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.core.json.PackageVersion;
import dev.tagwire.schema.internal.dynamic.Failures;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * Holds Jackson's settings, and wraps the calls whose output differs between its versions. Tagwire
 * supports every version from 2.15 on, because a framework often chooses the version. Jackson's own
 * limits are turned off, because the codec's limits apply instead.
 */
final class Jackson {
  // These are made on demand, since a static initializer that meets an Error never runs again.
  private static volatile @Nullable JsonFactory factory;
  private static volatile @Nullable JsonFactory charsetDetector;

  private Jackson() {}

  /**
   * Returns the charset that Jackson detects from the first bytes of some JSON. Jackson's own
   * reader is not used, because it replaces invalid bytes with U+FFFD.
   */
  static Charset charset(byte[] start) {
    // With its default settings, Jackson wraps a stream in an InputStreamReader only for UTF-16.
    JsonFactory detector = charsetDetector;
    if (detector == null) {
      detector = new SharedBuffersFactory(new JsonFactoryBuilder());
      charsetDetector = detector;
    }
    try (JsonParser parser = detector.createParser(new ByteArrayInputStream(start))) {
      return parser.getInputSource() instanceof InputStreamReader reader
          ? Charset.forName(reader.getEncoding())
          : UTF_8;
    } catch (IOException unsupported) {
      throw Failures.malformed("the text is neither UTF-8 nor UTF-16", "save it as UTF-8", 0);
    }
  }

  static JsonFactory factory() {
    JsonFactory known = factory;
    if (known == null) {
      known = newFactory();
      factory = known;
    }
    return known;
  }

  private static JsonFactory newFactory() {
    JsonFactoryBuilder factory = new JsonFactoryBuilder();
    StreamReadConstraints.Builder reading =
        StreamReadConstraints.builder()
            .maxNestingDepth(Integer.MAX_VALUE)
            .maxNumberLength(Integer.MAX_VALUE)
            .maxStringLength(Integer.MAX_VALUE);
    // Version 2.15 has neither these two limits nor the methods that lift them.
    if (PackageVersion.VERSION.getMinorVersion() >= 16) {
      reading.maxNameLength(Integer.MAX_VALUE);
      factory.streamWriteConstraints(
          StreamWriteConstraints.builder().maxNestingDepth(Integer.MAX_VALUE).build());
    }
    factory
        .streamReadConstraints(reading.build())
        // A shared table of names would keep a sender's map keys alive.
        .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
        .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
        // The fast writer also prints the shortest digits on every JDK.
        .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER);
    return new SharedBuffersFactory(factory);
  }

  static void writeName(JsonGenerator out, String name) throws IOException {
    if (hasSurrogates(name)) {
      out.writeFieldName(new SerializedString(name));
    } else {
      out.writeFieldName(name);
    }
  }

  static void writeString(JsonGenerator out, String text) throws IOException {
    if (hasSurrogates(text)) {
      out.writeString(new SerializedString(text));
    } else {
      out.writeString(text);
    }
  }

  /**
   * Given a plain string, Jackson escapes each half of a surrogate pair. Its feature that joins
   * them is missing before 2.18, and in 2.18.1 it garbles other characters.
   */
  private static boolean hasSurrogates(String text) {
    return text.codePointCount(0, text.length()) < text.length();
  }
}
