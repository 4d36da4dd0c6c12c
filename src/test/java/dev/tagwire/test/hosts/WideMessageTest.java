package dev.tagwire.test.hosts;

import static dev.tagwire.test.support.Bytes.hex;
import static dev.tagwire.test.support.Bytes.string;
import static dev.tagwire.test.support.Bytes.varint;
import static dev.tagwire.test.support.Check.bothWays;
import static dev.tagwire.test.support.Check.decodeError;
import static dev.tagwire.test.support.Check.definitionError;
import static dev.tagwire.test.support.Check.read;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.Message;
import dev.tagwire.Serializer;
import dev.tagwire.test.support.Javap;
import dev.tagwire.test.support.RandomMessages;
import dev.tagwire.testkit.JavaSources;
import dev.tagwire.testkit.JavaSources.Style;
import dev.tagwire.testkit.Javac;
import dev.tagwire.testkit.Protoc;
import dev.tagwire.testkit.ToJava;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class WideMessageTest {
  private static final List<String> FIELDS =
      List.of(
          "int32",
          "string",
          "repeated sint64",
          "Leaf",
          "map<string, Leaf>",
          "Kind",
          "repeated Leaf",
          "double",
          "repeated Kind");

  private static String schema(int fields, boolean oneof) {
    StringJoiner body = new StringJoiner("\n", oneof ? "oneof choice {" : "", oneof ? "}" : "");
    for (int tag = 1; tag <= fields; tag++) {
      String type = FIELDS.get(tag % FIELDS.size());
      body.add(
          "%s f%s = %2$s;"
              .formatted(oneof ? type.replaceAll("repeated |map<.* |>", "") : type, tag));
    }
    return """
        edition = "2023";
        package wide;
        enum Kind { NONE = 0; SOME = 1; }
        message Leaf { int32 id = 1; }
        message Wide { %s }
        """
        .formatted(body);
  }

  @ParameterizedTest
  @CsvSource({"48, false, false", "250, false, false", "2000, true, false", "400, false, true"})
  void itWorksAndNoMethodIsTooLargeForTheJit(
      int fields, boolean asClass, boolean oneof, @TempDir Path folder) throws IOException {
    FileDescriptor file = Protoc.describe(folder, schema(fields, oneof));
    JavaSources style =
        asClass
            ? new JavaSources("Types", Style.CLASSES, Style.LOSSLESS)
            : new JavaSources("Types");
    Descriptor wide = file.findMessageTypeByName("Wide");
    Class<?> type = style.load(Javac.load(folder, style.of(file)), wide);
    Path dump = folder.resolve("dump");
    System.setProperty("tagwire.dump", dump.toString());
    try {
      Serializer.codec(type);
    } finally {
      System.clearProperty("tagwire.dump");
    }

    RandomMessages messages = new RandomMessages(fields);
    for (int i = 0; i < 10; i++) {
      Message message = messages.next(DynamicMessage.getDefaultInstance(wide));
      bothWays(ToJava.copy(message, type), message.toByteArray());
    }
    assertThat(methodSizes(dump))
        .hasSizeGreaterThan(4)
        .allSatisfy((method, size) -> assertThat(size).as(method).isLessThan(8000));
  }

  @ParameterizedTest
  @ValueSource(ints = {60, 900})
  void aWideClassShowsNoInitializerAndKeepsItsDefaults(int fields, @TempDir Path folder)
      throws Exception {
    StringJoiner numbers = new StringJoiner("\n");
    for (int tag = 10; tag < 10 + fields; tag++) {
      numbers.add("@Field(%s) private Integer f%1$s = 7;".formatted(tag));
    }
    String source =
        """
        package wide;
        import dev.tagwire.annotations.*;
        import java.util.*;
        class Parent {
          @Field(1) private long inherited = 7;
          long inherited() { return inherited; }
        }
        public class Wide extends Parent {
          @Field(tag = 2, defaultValue = "3") private int tries = 7;
          @Field(tag = 3, defaultValue = "a") private String name = "b";
          @Field(4) private List<String> list = List.of("b");
          private int untagged = 7;
          %s
          public String toString() {
            return Arrays.asList(inherited(), tries, name, list, untagged, f10, f11, f%s).toString();
          }
        }
        """
            .formatted(numbers, 9 + fields);
    Class<?> type = Javac.load(folder, Map.of("wide.Wide", source)).loadClass("wide.Wide");

    assertThat(read(type)).hasToString("[0, 3, a, [], 7, null, null, null]");
    assertThat(read(type, varint(11, 5), varint(2, 0), varint(1, 9), string(4, "c")))
        .hasToString("[9, 0, a, [c], 7, null, 5, null]");
  }

  @Test
  void twoThousandInheritedFieldsWorkAndFarMoreAreADefinitionError(@TempDir Path folder)
      throws Exception {
    assertThat(Serializer.encode(read(inheriting(2000, folder), string(2000, "1.50"))))
        .isEqualTo(string(2000, "1.50"));
    definitionError(inheriting(4000, folder))
        .hasMessageContaining("more fields than one class file");
  }

  private static Class<?> inheriting(int fields, Path folder) throws Exception {
    StringBuilder source =
        new StringBuilder("package a; import dev.tagwire.annotations.*; class Parent {");
    for (int tag = 1; tag <= fields; tag++) {
      source.append("@Field(%s) private java.math.BigDecimal f%1$s;".formatted(tag));
    }
    source.append("} @Message class Wide extends Parent {}");
    return Javac.load(folder, Map.of("a.Wide", source.toString())).loadClass("a.Wide");
  }

  /** Static initializers aside, which run once. */
  private static Map<String, Integer> methodSizes(Path dump) throws IOException {
    Map<String, Integer> sizes = new TreeMap<>();
    try (Stream<Path> files = Files.list(dump)) {
      for (Path file : files.toList()) {
        String method = "";
        for (String line : Javap.of("-p", "-c", file.toString()).lines().toList()) {
          Matcher instruction = Pattern.compile(" +(\\d+): [a-z]").matcher(line);
          if (line.matches("  \\S.*")) {
            method = file.getFileName() + line;
          } else if (instruction.lookingAt() && !method.contains("static {}")) {
            sizes.put(method, Integer.parseInt(instruction.group(1)) + 1);
          }
        }
      }
    }
    return sizes;
  }

  @Test
  void anErrorInAWideMessageHasItsPath(@TempDir Path folder) throws IOException {
    FileDescriptor file = Protoc.describe(folder, schema(60, false));
    JavaSources style = new JavaSources("Types");
    Class<?> type =
        style.load(Javac.load(folder, style.of(file)), file.findMessageTypeByName("Wide"));
    decodeError(type, hex("0a 05 62"))
        .hasMessageStartingWith("Wide.f1: a length of 5 reaches past");
    decodeError(type, hex("0a 01 ff"))
        .hasMessageStartingWith("Wide.f1: the string is not valid UTF-8");
    decodeError(type, hex("48 80")).hasMessageStartingWith("Wide.f9: a varint is cut short");
    decodeError(type, hex("32 00 32 05")).hasMessageStartingWith("Wide.f6[1]: a length of 5");
    decodeError(type, hex("00")).hasMessageStartingWith("Wide: a field has tag 0");
  }
}
