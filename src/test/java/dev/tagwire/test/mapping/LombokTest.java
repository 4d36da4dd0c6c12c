package dev.tagwire.test.mapping;

import static dev.tagwire.test.support.Bytes.join;
import static dev.tagwire.test.support.Bytes.string;
import static dev.tagwire.test.support.Bytes.varint;
import static dev.tagwire.test.support.Check.definitionError;
import static dev.tagwire.test.support.Check.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.Serializer;
import dev.tagwire.test.support.Checkout;
import dev.tagwire.testkit.Jvm;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Classes that the real Lombok has processed. */
@Tag("slow")
class LombokTest {
  private static final byte[] BYTES = join(string(1, "Ada"), varint(2, 36), string(3, "x"));

  @TempDir Path folder;

  private Class<?> compile(String annotations, String modifiers, String... options)
      throws Exception {
    String source =
        """
        package app;
        import dev.tagwire.annotations.Field;
        import lombok.*;
        %1$s public class Person {
          @Field(2) %2$s int age;
          @Field(1) %2$s String name;
          @Field(3) %2$s java.util.List<String> tags;
        }
        """
            .formatted(annotations, modifiers);
    Path file = Files.writeString(folder.resolve("Person.java"), source);
    String lombok = Checkout.locationOf(lombok.Lombok.class).toString();
    // In a JVM of its own, since Lombok reaches into the compiler with Unsafe.
    List<String> javac = new ArrayList<>(List.of("com.sun.tools.javac.Main"));
    javac.addAll(List.of("-cp", Checkout.libraryPath(Path.of(lombok)), "-processorpath", lombok));
    javac.addAll(List.of("-d", folder.toString(), file.toString()));
    javac.addAll(List.of(options));
    Jvm run = Jvm.run(javac);
    assertThat(run.exitCode()).as(run.err()).isZero();
    URL[] path = {folder.toUri().toURL()};
    return new URLClassLoader(path, getClass().getClassLoader()).loadClass("app.Person");
  }

  private static void roundTrip(Class<?> type) {
    Object person = read(type, BYTES);
    assertThat(person).hasToString("Person(age=36, name=Ada, tags=[x])");
    assertThat(Serializer.encode(person)).isEqualTo(BYTES);
  }

  @ParameterizedTest
  @CsvSource({
    "@Value, ''",
    "@Value @Builder, ''",
    "@Data @Builder, private",
    "@Data, private final"
  })
  void constructorsAreMatchedByName(String annotations, String modifiers) throws Exception {
    roundTrip(compile(annotations, modifiers, "-parameters"));
  }

  @Test
  void dataNeedsNoParameterNames() throws Exception {
    roundTrip(compile("@Data", "private"));
  }

  @Test
  void valueWithoutParameterNamesIsNeverMatchedByPosition() throws Exception {
    definitionError(compile("@Value", "")).hasMessageContaining("compile with -parameters");
  }
}
