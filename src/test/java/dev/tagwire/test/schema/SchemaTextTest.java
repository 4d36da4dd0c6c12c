package dev.tagwire.test.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import com.google.protobuf.DescriptorProtos.SourceCodeInfo;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import dev.tagwire.DefinitionException;
import dev.tagwire.annotations.Reserved;
import dev.tagwire.schema.JavaImport;
import dev.tagwire.schema.MessageField;
import dev.tagwire.schema.Schema;
import dev.tagwire.testkit.Javac;
import dev.tagwire.testkit.Protoc;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A descriptor's strings are refused, or else they stay text in the sources that are written. */
class SchemaTextTest {
  private static final String PROTO2 =
      """
      syntax = 'proto2'; package p; option java_package = 'j'; import 'edition.proto';
      enum E { A = 0; B = 1; reserved 'OLD'; }
      message Set { option message_set_wire_format = true; extensions 4 to max; }
      message M {
        optional int32 i = 1 [default = 1]; optional uint64 u = 2 [default = 1];
        optional double d = 3 [default = 1]; optional bool b = 4 [default = true];
        optional E e = 5 [default = B]; optional string s = 6 [default = 's'];
        optional bytes y = 7 [default = 'y']; map<string, M> m = 8;
        oneof o { string c = 9 [default = 'c']; }
        optional group G = 10 {}
        reserved 'old'; extensions 100;
        extend Set { optional M far = 2000000000; }
      }
      extend M { optional int32 x = 100 [default = 1]; }
      service S { rpc Call(M) returns (M); }
      """;
  private static final String EDITION =
      "edition = '2023'; package q; message N { reserved old; } enum F { Z = 0; reserved OLD; }";

  /** Each would end a string, a comment or a statement if it were pasted in. */
  private static final List<String> AWKWARD =
      List.of(
          "1]; int32 PLANTED = 77 [default = 1",
          "a\"]; int32 PLANTED = 77; //",
          "a\n PLANTED",
          "a\r PLANTED",
          "*/ PLANTED /*",
          "\\u002a/ PLANTED \\u0022 \\u000a PLANTED",
          "\\\" PLANTED \\",
          "%s $1 \t é😀 <b> {@link PLANTED}",
          "\1@deprecated PLANTED",
          "\u2003@deprecated PLANTED");

  /** The comments and string literals of both languages. */
  private static final Pattern TEXT =
      Pattern.compile("(?s)/\\*.*?\\*/|\"(?:[^\"\\\\\n]|\\\\.)*+\"");

  @TempDir static Path folder;
  private static FileDescriptorSet set;

  @BeforeAll
  static void compile() throws IOException {
    set = Protoc.compile(folder, Map.of("two.proto", PROTO2, "edition.proto", EDITION));
  }

  /**
   * Returns a copy of the message for each of its strings, at any depth, with that one replaced.
   */
  private static List<Message> withEachString(Message message, String text) {
    List<Message> copies = new ArrayList<>();
    for (Map.Entry<FieldDescriptor, Object> entry : message.getAllFields().entrySet()) {
      FieldDescriptor field = entry.getKey();
      List<?> values = entry.getValue() instanceof List<?> list ? list : List.of(entry.getValue());
      for (int i = 0; i < values.size(); i++) {
        List<?> replacements =
            values.get(i) instanceof Message inner
                ? withEachString(inner, text)
                : values.get(i) instanceof String ? List.of(text) : List.of();
        for (Object replacement : replacements) {
          Message.Builder copy = message.toBuilder();
          copies.add(
              (field.isRepeated()
                      ? copy.setRepeatedField(field, i, replacement)
                      : copy.setField(field, replacement))
                  .build());
        }
      }
    }
    return copies;
  }

  @Test
  void noStringBecomesCode() {
    int accepted = 0;
    for (String text : AWKWARD) {
      for (Message changed : withEachString(set, text)) {
        Schema schema;
        try {
          schema = Schema.fromDescriptorSet(changed.toByteArray());
        } catch (DefinitionException refused) {
          continue;
        }
        accepted++;
        Map<String, String> sources = new HashMap<>(schema.toProtoFiles());
        sources.putAll(JavaImport.of(schema).toJavaFiles());
        for (String source : sources.values()) {
          assertThat(TEXT.matcher(source).replaceAll("")).as(source).doesNotContain("PLANTED");
        }
      }
    }
    assertThat(accepted).isGreaterThan(100);
  }

  private static Schema changed(Consumer<FileDescriptorProto.Builder> change) {
    FileDescriptorSet.Builder copy = set.toBuilder();
    change.accept(copy.getFileBuilder(1));
    return Schema.fromDescriptorSet(copy.build().toByteArray());
  }

  private static FieldDescriptorProto.Builder field(FileDescriptorProto.Builder file, int tag) {
    return file.getMessageTypeBuilder(1).getFieldBuilder(tag - 1);
  }

  @Test
  void bothCompilersReadTheTextBack() throws Exception {
    String text = String.join("\n", AWKWARD);
    SourceCodeInfo.Builder comments = SourceCodeInfo.newBuilder();
    for (List<Integer> path :
        List.of(
            List.of(4, 1),
            List.of(4, 1, 2, 0),
            List.of(4, 1, 2, 8),
            List.of(4, 1, 8, 0),
            List.of(5, 0),
            List.of(5, 0, 2, 0),
            List.of(6, 0),
            List.of(6, 0, 2, 0))) {
      comments.addLocationBuilder().addAllPath(path).setLeadingComments(text);
    }
    Schema schema =
        changed(
            file -> {
              field(file, 6).setDefaultValue(text).setJsonName(text);
              field(file, 7).setDefaultValue("\"];\n é\\001\\\"");
              field(file, 9).setDefaultValue(text);
              file.getMessageTypeBuilder(1).setReservedName(0, text);
              file.setSourceCodeInfo(comments);
            });

    DescriptorProto printed =
        Protoc.compile(folder.resolve("again"), schema.toProtoFiles()).getFile(1).getMessageType(1);
    assertThat(
            List.of(
                printed.getField(5).getDefaultValue(),
                printed.getField(5).getJsonName(),
                printed.getField(8).getDefaultValue(),
                printed.getReservedName(0)))
        .containsOnly(text);
    assertThat(printed.getField(6).getDefaultValue()).isEqualTo("\\\"];\\n \\303\\251\\001\\\"");

    Map<String, String> sources = new HashMap<>();
    JavaImport.of(schema)
        .toJavaFiles()
        .forEach(
            (path, source) -> sources.put(path.replace(".java", "").replace('/', '.'), source));
    // A comment that became a tag would be a warning, about a deprecation without its annotation.
    Class<?> type =
        Javac.load(folder, sources, "-Xlint:all,-path", "-Xdoclint:all,-missing", "-Werror")
            .loadClass("j.M");
    MessageField field = Schema.of(type).message("p.M").orElseThrow().field(6).orElseThrow();
    assertThat(List.of(field.defaultValue().orElseThrow(), field.jsonName())).containsOnly(text);
    assertThat(type.getAnnotation(Reserved.class).names()).containsExactly(text);
  }

  @ParameterizedTest
  @CsvSource({
    "1, abc",
    "1, ''",
    "1, 1.5",
    "1, 2147483648",
    "1, '1 '",
    "2, -1",
    "2, 18446744073709551616",
    "3, 1e",
    "3, 1d",
    "3, infinite",
    "4, yes",
    "5, C",
    "7, a\\",
    "7, \\q",
    "8, a",
    "10, a"
  })
  void aDefaultThatIsNoValueOfItsTypeIsRefused(int tag, String text) {
    assertThatThrownBy(() -> changed(file -> field(file, tag).setDefaultValue(text)))
        .isInstanceOf(DefinitionException.class)
        .hasMessageStartingWith("p.M.")
        .hasMessageContaining("default");
  }

  @ParameterizedTest
  @CsvSource({
    "1, -2147483648",
    "1, 0x7f",
    "2, 18446744073709551615",
    "3, -inf",
    "3, nan",
    "3, 1e+300",
    "3, -0"
  })
  void everySpellingOfANumberIsKept(int tag, String text) {
    Schema schema = changed(file -> field(file, tag).setDefaultValue(text));
    assertThat(schema.toProtoFiles().get("two.proto")).contains("[default = " + text + "]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"../a.proto", "a/../../b.proto", "/a.proto", "..\\a.proto", "C:a.proto", "a\n"})
  void aFileNameCannotLeaveItsFolderOrItsLine(String name) {
    assertThatThrownBy(() -> changed(file -> file.setName(name)))
        .isInstanceOf(DefinitionException.class)
        .hasMessageContaining("must be a relative path");
  }
}
