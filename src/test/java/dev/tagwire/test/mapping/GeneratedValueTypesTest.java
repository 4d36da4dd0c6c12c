package dev.tagwire.test.mapping;

import static dev.tagwire.test.support.Bytes.hex;
import static dev.tagwire.test.support.Bytes.join;
import static dev.tagwire.test.support.Bytes.nested;
import static dev.tagwire.test.support.Bytes.string;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.test.support.BuildTools;
import dev.tagwire.test.support.Checkout;
import dev.tagwire.test.support.Cli;
import dev.tagwire.test.support.Fork;
import dev.tagwire.testkit.Jvm;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Classes that the real AutoValue, Immutables and Lombok have written, with codecs of run time and
 * with final ones.
 */
@Tag("slow")
class GeneratedValueTypesTest {
  private static final String IMPORTS =
      "package app; import dev.tagwire.annotations.*; import java.util.*;\n";
  private static final Map<String, String> TYPES =
      Map.of(
          "Created",
              """
    @com.google.auto.value.AutoValue abstract class Created {
      @Field(1) abstract String name();
      @Field(2) abstract List<Integer> scores();
      @Field(3) abstract Optional<String> nick();
      @Creator static Created of(String name, List<Integer> scores, Optional<String> nick) { return new AutoValue_Created(name, scores, nick); }
    }
    """,
          "Built",
              """
    @com.google.auto.value.AutoValue public abstract class Built {
      @Field(1) public abstract String getName();
      @Field(2) public abstract com.google.common.collect.ImmutableList<Integer> getScores();
      @Field(3) public abstract Optional<String> getNick();
      static Builder builder() { return new AutoValue_Built.Builder(); }
      @com.google.auto.value.AutoValue.Builder abstract static class Builder {
        abstract Builder setName(String name);
        abstract Builder setScores(List<Integer> scores);
        abstract Builder setNick(Optional<String> nick);
        abstract Built build();
      }
    }
    """,
          "Fixed",
              """
    @org.immutables.value.Value.Immutable public interface Fixed {
      @Field(1) String name();
      @Field(2) List<Integer> scores();
      @Field(3) Optional<String> nick();
      @Field(4) @org.immutables.value.Value.Default default String colour() { return "red"; }
      @Creator static ImmutableFixed.Builder builder() { return ImmutableFixed.builder(); }
    }
    """,
          "Child",
              """
    @lombok.experimental.SuperBuilder class Parent { @Field(1) private final String name; }
    @lombok.experimental.SuperBuilder public class Child extends Parent {
      @Field(2) @lombok.Singular private final List<Integer> scores;
      @Field(3) @lombok.Builder.Default private final String nick = "none";
    }
    """,
          "Main",
              """
    public class Main {
      public static void main(String[] args) throws Exception {
        for (String name : List.of("Created", "Built", "Fixed", "ImmutableFixed", "Child")) {
          Object value = dev.tagwire.Serializer.decode(HexFormat.of().parseHex(args[0]), Class.forName("app." + name));
          System.out.println(HexFormat.of().formatHex(dev.tagwire.Serializer.encode(value)));
        }
      }
    }
    """);

  @TempDir Path folder;

  private static String pathOf(Stream<Path> places) {
    return places.map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }

  @Test
  void eachKindPassesAMessageOn() throws Exception {
    Path guava = Checkout.locationOf(com.google.common.collect.ImmutableList.class);
    String processors =
        pathOf(
            Stream.of(
                Checkout.locationOf(lombok.Lombok.class),
                BuildTools.file("auto-value.jar"),
                BuildTools.file("auto-value-annotations.jar"),
                BuildTools.file("immutables.jar")));
    Path classes = folder.resolve("classes");
    List<String> javac =
        new ArrayList<>(
            List.of(
                "-XX:TieredStopAtLevel=1",
                "com.sun.tools.javac.Main",
                "-parameters",
                "-d",
                classes.toString(),
                "-processorpath",
                processors,
                "-cp",
                Checkout.libraryPath(guava) + File.pathSeparator + processors));
    for (Map.Entry<String, String> type : TYPES.entrySet()) {
      javac.add(
          Files.writeString(folder.resolve(type.getKey() + ".java"), IMPORTS + type.getValue())
              .toString());
    }
    Jvm compiled = Jvm.run(javac);
    assertThat(compiled.exitCode()).as(compiled.err()).isZero();
    Path prebuilt = folder.resolve("final");
    Cli.run("generate", "--final", "--out", prebuilt, classes).succeeds();
    String bytes = hex(join(string(1, "Ada"), nested(2, new byte[] {4, 5})));
    // Immutables refuses null, and so keeps its default. Lombok takes it.
    String withDefault = bytes + hex(string(4, "red"));

    for (String path :
        List.of(
            Checkout.libraryPath(classes, guava),
            pathOf(
                Stream.of(
                    prebuilt, guava, Checkout.library().get(0), Checkout.library().get(1))))) {
      assertThat(Fork.run(List.of("-cp", path, "app.Main", bytes)).lines())
          .containsExactly(bytes, bytes, withDefault, withDefault, bytes);
    }
  }
}
