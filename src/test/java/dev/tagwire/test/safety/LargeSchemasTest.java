package dev.tagwire.test.safety;

import static dev.tagwire.test.support.Bytes.nested;
import static dev.tagwire.test.support.Bytes.repeat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import dev.tagwire.DefinitionException;
import dev.tagwire.json.Json;
import dev.tagwire.schema.Change;
import dev.tagwire.schema.Compatibility;
import dev.tagwire.schema.Difference;
import dev.tagwire.schema.DynamicMessage;
import dev.tagwire.schema.JavaImport;
import dev.tagwire.schema.MessageType;
import dev.tagwire.schema.Schema;
import dev.tagwire.test.support.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Schemas on which quadratic work would exhaust the heap or take hours. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LargeSchemasTest {
  private static FieldDescriptorProto.Builder field(String name, int number) {
    return FieldDescriptorProto.newBuilder()
        .setName(name)
        .setNumber(number)
        .setLabel(FieldDescriptorProto.Label.LABEL_OPTIONAL)
        .setType(FieldDescriptorProto.Type.TYPE_INT32);
  }

  private static FieldDescriptorProto.Builder holding(String name, int number, String type) {
    return field(name, number).setType(FieldDescriptorProto.Type.TYPE_MESSAGE).setTypeName(type);
  }

  private static DescriptorProto.Builder message(String name) {
    return DescriptorProto.newBuilder().setName(name);
  }

  private static byte[] set(
      String packageName, int count, IntFunction<DescriptorProto.Builder> message) {
    FileDescriptorProto.Builder file =
        FileDescriptorProto.newBuilder().setName("large.proto").setPackage(packageName);
    for (int i = 0; i < count; i++) {
      file.addMessageType(message.apply(i));
    }
    return FileDescriptorSet.newBuilder().addFile(file).build().toByteArray();
  }

  private static Schema schema(
      String packageName, int count, IntFunction<DescriptorProto.Builder> message) {
    return Schema.fromDescriptorSet(set(packageName, count, message));
  }

  @Test
  void oneChangeIsFoundAmongTenThousandMessagesOfARenamedPackage() {
    Schema older = schema("shop.v1", 10_000, i -> message("M" + i).addField(field("id", 1)));
    Schema newer =
        schema(
            "shop.v2",
            10_000,
            i -> message("M" + (9999 - i)).addField(field("id", i == 0 ? 2 : 1)));

    assertThat(Compatibility.check(older, newer))
        .filteredOn(Change::breaksWire)
        .extracting(Change::path)
        .containsExactly("shop.v1.M9999");
  }

  @Test
  void tenThousandRenamedMessagesOfOneShapeAreNoBreak() {
    Schema older = schema("shop", 10_000, i -> message("Old" + i).addField(field("id", 1)));
    Schema newer = schema("shop", 10_000, i -> message("New" + i).addField(field("id", 1)));

    assertThat(Compatibility.check(older, newer))
        .hasSize(10_000)
        .allMatch(change -> change.breaks().isEmpty());
  }

  @Test
  void aCheckThatCannotFinishIsNoFinding(@TempDir Path folder) throws IOException {
    // Walking round two rings of different lengths pairs every message with every other.
    IntFunction<byte[]> ring =
        length ->
            set(
                "p",
                length,
                i -> message("M" + i).addField(holding("next", 1, ".p.M" + (i + 1) % length)));

    Cli.run(
            "check",
            Files.write(folder.resolve("old"), ring.apply(5000)),
            Files.write(folder.resolve("new"), ring.apply(5001)))
        .fails(3, "more than 250000 fields");
  }

  @Test
  void namesHaveALimit() {
    assertThat(schema("p", 1, i -> message("M".repeat(1022))).messages()).hasSize(1);
    assertThatThrownBy(() -> schema("p", 1, i -> message("M".repeat(1023))))
        .isInstanceOf(DefinitionException.class)
        .hasMessageContaining("limit of 1024 characters");
  }

  @Test
  void packagesHaveTheLimitsOfProtoc() {
    assertThat(schema("p".repeat(511), 1, i -> message("M")).messages()).hasSize(1);
    assertThatThrownBy(() -> schema("p".repeat(512), 1, i -> message("M")))
        .isInstanceOf(DefinitionException.class)
        .hasMessageContaining("limit of 511 characters");
    assertThat(schema("p.".repeat(100) + "p", 1, i -> message("M")).messages()).hasSize(1);
    assertThatThrownBy(() -> schema("p.".repeat(101) + "p", 1, i -> message("M")))
        .isInstanceOf(DefinitionException.class)
        .hasMessageContaining("more parts than the limit of 101");
  }

  @Test
  void aBaselineHoldsANestedTypeOfTheLongestPackage() {
    Schema schema =
        schema(
            "abcd.".repeat(100) + "v1",
            1,
            i -> message("M".repeat(400)).addNestedType(message("Inner")));

    assertThat(Compatibility.check(Schema.fromBaseline(schema.toBaseline()), schema)).isEmpty();
  }

  @Test
  void namesThatDifferOnlyInCaseGetShortClassNames() {
    Schema schema =
        schema(
            "p",
            2000,
            i ->
                message(
                    "M" + Integer.toBinaryString(1 << 11 | i).replace('0', 'a').replace('1', 'A')));

    assertThat(JavaImport.of(schema).toJavaFiles().keySet())
        .contains("p/LargeProto.java")
        .hasSize(2001)
        .allMatch(path -> path.length() < 40);
  }

  @Test
  void aDynamicMessageCostsOnlyTheFieldsThatItHas() {
    DescriptorProto.Builder wide =
        message("Wide")
            .addField(
                holding("more", 1, ".p.Wide").setLabel(FieldDescriptorProto.Label.LABEL_REPEATED));
    for (int i = 0; i < 50_000; i++) {
      wide.addField(field("f" + i, 20_000 + i));
    }
    MessageType type = schema("p", 1, i -> wide).message("p.Wide").orElseThrow();
    byte[] bytes = repeat(200_000, nested(1));

    DynamicMessage message = type.decode(bytes);

    assertThat(message.toByteArray()).isEqualTo(bytes);
    assertThat(Difference.between(message, type.decode(bytes))).isEmpty();
    assertThat(Json.of(type).decode(Json.print(message)).equals(message)).isTrue();
    int empty = 0;
    for (int i = 0; i < 200_000; i++) {
      empty += ((List<?>) message.get("more")).get(i).equals(type.empty()) ? 1 : 0;
    }
    assertThat(empty).isEqualTo(200_000);
  }
}
