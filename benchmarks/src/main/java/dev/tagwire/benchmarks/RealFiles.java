package dev.tagwire.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.Message;
import dev.tagwire.testkit.Protoc;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.net.JarURLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** The files of real text in the jar. The build makes them from other projects' packages. */
final class RealFiles {
  private static final String MESSAGES = "org/hibernate/validator/ValidationMessages";

  private RealFiles() {}

  static byte[] read(String name) throws IOException {
    try (InputStream in = RealFiles.class.getResourceAsStream("/workloads/" + name + ".pb")) {
      return Objects.requireNonNull(in, "build the jar with mvn package").readAllBytes();
    }
  }

  /** Google's common protos with their comments and source positions, as protoc describes them. */
  static byte[] descriptors(Path scratch) throws IOException {
    Path set = scratch.resolve("descriptors.pb");
    List<String> arguments =
        new ArrayList<>(List.of("--include_source_info", "--descriptor_set_out=" + set));
    for (String neighbour : List.of("google/protobuf/descriptor.proto", "google/api/http.proto")) {
      try (JarFile jar = jarOf(neighbour)) {
        for (JarEntry entry : entries(jar, ".*\\.proto")) {
          Path file = scratch.resolve(entry.getName());
          Files.createDirectories(file.getParent());
          Files.write(file, jar.getInputStream(entry).readAllBytes());
          if (!entry.getName().startsWith("google/protobuf/")) {
            arguments.add(entry.getName());
          }
        }
      }
    }
    Protoc.pipe(scratch, arguments, new byte[0]);
    return Files.readAllBytes(set);
  }

  /** Hibernate Validator's messages: long keys in ASCII, and sentences in many scripts. */
  static byte[] translations(Message prototype) throws IOException {
    Draft root = new Draft(prototype.newBuilderForType());
    try (JarFile jar = jarOf(MESSAGES + ".properties")) {
      for (JarEntry entry : entries(jar, MESSAGES + "_.*\\.properties")) {
        Properties texts = new Properties();
        try (Reader in = new InputStreamReader(jar.getInputStream(entry), UTF_8)) {
          texts.load(in);
        }
        addLanguage(root, entry.getName().replaceAll(MESSAGES + "_|\\.properties", ""), texts);
      }
    }
    return root.builder().build().toByteArray();
  }

  /** The short names of all countries and languages in six scripts, from the JDK's Unicode CLDR. */
  static byte[] placeNames(Message prototype) {
    Draft root = new Draft(prototype.newBuilderForType());
    for (String tag : List.of("ja", "zh", "ko", "ru", "ar", "hi")) {
      Locale shown = Locale.forLanguageTag(tag);
      Map<String, String> names = new TreeMap<>();
      Stream.of(Locale.getISOCountries())
          .forEach(
              code ->
                  names.put(code, Locale.forLanguageTag("und-" + code).getDisplayCountry(shown)));
      Stream.of(Locale.getISOLanguages())
          .forEach(code -> names.put(code, Locale.forLanguageTag(code).getDisplayLanguage(shown)));
      addLanguage(root, tag, names);
    }
    return root.builder().build().toByteArray();
  }

  private static void addLanguage(Draft root, String tag, Map<?, ?> texts) {
    root.nest(
        "languages",
        1,
        language -> {
          language.put("tag", tag);
          new TreeMap<>(texts)
              .forEach(
                  (key, text) ->
                      language.nest(
                          "entries", 1, entry -> entry.put("key", key).put("text", text)));
        });
  }

  private static JarFile jarOf(String resource) throws IOException {
    JarURLConnection connection =
        (JarURLConnection)
            Objects.requireNonNull(RealFiles.class.getResource("/" + resource), resource)
                .openConnection();
    connection.setUseCaches(false);
    return connection.getJarFile();
  }

  private static List<JarEntry> entries(JarFile jar, String pattern) {
    return jar.stream().filter(entry -> entry.getName().matches(pattern)).toList();
  }
}
