package dev.tagwire.test.schema;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.ProtoType;
import dev.tagwire.schema.Change;
import dev.tagwire.schema.Change.Party;
import dev.tagwire.schema.Compatibility;
import dev.tagwire.schema.Schema;
import dev.tagwire.test.interop.RandomSchema;
import dev.tagwire.test.support.Checkout;
import dev.tagwire.testkit.Protoc;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("slow")
class CompatibilityTest {
  static List<String> changes() throws IOException {
    return Checkout.resourceLines("schemas/changes.txt");
  }

  private static Schema schema(Path folder, String text) throws IOException {
    String[] parts = (text + "^").split("\\^", -1);
    String proto =
        """
        edition = "2023";
        import "google/protobuf/duration.proto";
        import "google/protobuf/timestamp.proto";
        message M { %s } %s
        """
            .formatted(parts[0], parts[1]);
    return compile(folder, proto);
  }

  @ParameterizedTest
  @MethodSource("changes")
  void eachKindOfChangeNamesWhomItBreaks(String line, @TempDir Path folder) throws IOException {
    String[] cells = line.split("\\|", -1);
    List<Change> changes =
        Compatibility.check(
            Schema.fromBaseline(schema(folder, cells[0]).toBaseline()), schema(folder, cells[1]));
    assertThat(changes.stream().map(CompatibilityTest::whom).collect(Collectors.joining(", ")))
        .as("%s", changes)
        .isEqualTo(cells[2].strip());
    assertThat(changes.isEmpty() ? "" : changes.get(0).toString()).contains(cells[3].strip());
  }

  private static String whom(Change change) {
    return change.breaks().isEmpty()
        ? "warning"
        : change.breaks().stream().sorted().map(Party::name).collect(Collectors.joining(" "));
  }

  @Test
  void renamingAndMovingEveryMessageIsNoBreakButHidesNoChange(@TempDir Path folder)
      throws IOException {
    String proto = RandomSchema.of(Long.getLong("tagwire.seed", 1));
    String renamed =
        proto.replace("package random", "package moved").replaceAll("\\bM(\\d)", "Renamed$1");
    Schema older = compile(folder, proto);
    assertThat(Compatibility.check(older, compile(folder, renamed)))
        .isNotEmpty()
        .allMatch(change -> change.breaks().isEmpty() && change.problem().contains("was renamed"));
    List<Change> changes =
        Compatibility.check(older, compile(folder, renamed.replace("\nsint64 ", "\nint64 ")));
    List<String> changed =
        Compatibility.check(older, compile(folder, proto.replace("\nsint64 ", "\nint64 "))).stream()
            .map(change -> change.path().replaceFirst("\\.\\w+$", ""))
            .toList();
    assertThat(changed).isNotEmpty();
    // A message that is renamed and changed at once counts as removed, unless a field leads to it.
    for (String name : changed) {
      String newName = name.replace("random.M", "moved.Renamed");
      assertThat(changes)
          .anyMatch(
              change ->
                  change.path().equals(name)
                      ? change.problem().equals("the message was removed")
                      : change.path().startsWith(newName + ".") && change.breaksWire());
    }
  }

  private static Schema compile(Path folder, String proto) throws IOException {
    return Schema.fromDescriptorSet(Protoc.compile(folder, Map.of("m.proto", proto)).toByteArray());
  }

  record Customer(@Field(1) String name, @Field(2) Address address) {}

  record Address(@Field(1) int code) {}

  record Client(@Field(1) String name, @Field(2) Place address, @Field(3) long since) {}

  record Place(@Field(1) int code) {}

  @Test
  void renamedClassesAreNoBreak() {
    assertThat(Compatibility.check(Schema.of(Customer.class), Schema.of(Client.class)))
        .map(change -> whom(change) + " " + change.path().replaceAll(".*\\.", ""))
        .containsExactly("warning Client", "warning Place");
    assertThat(Compatibility.check(Schema.of(Client.class), Schema.of(Customer.class)))
        .filteredOn(Change::breaksWire)
        .singleElement()
        .matches(change -> change.breaksWire() && change.path().endsWith("Customer.since"));
  }

  record Stored(@Field(tag = 1, type = ProtoType.SINT32) int delta) {}

  record Forgotten(@Field(1) int delta) {}

  record Fixed(@Field(tag = 1, type = ProtoType.SINT32) int delta) {}

  @Test
  void aForgottenIntegerTypeIsToldTheTypeOfTheOtherSide() {
    assertThat(Compatibility.check(Schema.of(Stored.class), Schema.of(Forgotten.class)))
        .filteredOn(Change::breaksWire)
        .singleElement()
        .extracting(Change::cure)
        .asString()
        .startsWith("declare it as sint32, with type = ProtoType.SINT32");
    assertThat(Compatibility.check(Schema.of(Stored.class), Schema.of(Fixed.class)))
        .noneMatch(Change::breaksWire);
  }
}
