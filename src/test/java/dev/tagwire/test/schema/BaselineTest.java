package dev.tagwire.test.schema;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.annotations.EnumValue;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.Presence;
import dev.tagwire.annotations.ProtoName;
import dev.tagwire.annotations.ProtoType;
import dev.tagwire.annotations.Reserved;
import dev.tagwire.annotations.RpcService;
import dev.tagwire.schema.Change;
import dev.tagwire.schema.Compatibility;
import dev.tagwire.schema.Schema;
import dev.tagwire.test.support.Checkout;
import dev.tagwire.test.support.Cli;
import dev.tagwire.testkit.Javac;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BaselineTest {
  @TempDir Path folder;

  enum Colour {
    RED,
    GREEN
  }

  @Reserved(tags = 7)
  enum State {
    @EnumValue(0)
    OPEN
  }

  @ProtoName("shop.Order")
  @Reserved(ranges = "8 to 9", names = "gone")
  static class Order {
    @Field(1)
    long id;

    @Field(tag = 2, jsonName = "At")
    Instant placed;

    @Field(3)
    Map<UUID, List<Integer>> parts;

    @Field(tag = 4, type = ProtoType.STRING, defaultValue = "RED")
    Colour colour;

    @Field(tag = 5, presence = Presence.REQUIRED)
    State state;

    String cache;
  }

  @RpcService
  @ProtoName("shop.Orders")
  interface Orders {
    void place(Order order);
  }

  /** Users have stored this text, so it must always load and mean the same. */
  private static String golden() throws IOException {
    return Checkout.schema("baseline.txtpb");
  }

  @Test
  void aStoredBaselineStillMatchesItsClasses() throws IOException {
    Schema schema = Schema.of(Orders.class);

    assertThat(schema.toBaseline()).isEqualTo(golden());
    assertThat(Schema.fromBaseline(golden()).toBaseline()).isEqualTo(golden());
    assertThat(Compatibility.check(Schema.fromBaseline(golden()), schema)).isEmpty();
  }

  private String baselineOf(String inA, String inB) throws Exception {
    String source =
        """
        package p; import dev.tagwire.annotations.*; import java.time.*;
        record A(@Field(1) int id %s) {} record B(@Field(1) int id %s) {}
        record Gift(@Field(1) String to) {} record Coupon(@Field(1) String code) {}
        """
            .formatted(inA, inB);
    ClassLoader loader = Javac.load(Files.createTempDirectory(folder, "v"), Map.of("p.A", source));
    return Schema.of(loader.loadClass("p.A"), loader.loadClass("p.B")).toBaseline();
  }

  @Test
  void fieldsThatTwoBranchesAddToDifferentMessagesAreSeparateEdits() throws Exception {
    String inA = ", @Field(2) Instant at";
    String inB = ", @Field(tag = 2, defaultValue = \"3\") int tries, @Field(3) Duration pause";
    List<String> base = baselineOf("", "").lines().toList();
    List<String> left = baselineOf(inA, "").lines().toList();
    List<String> right = baselineOf("", inB).lines().toList();
    int leftEdit = Arrays.mismatch(base.toArray(), left.toArray());
    int rightEdit = Arrays.mismatch(base.toArray(), right.toArray());

    // A version control system merges insertions that have unchanged lines between them.
    assertThat(rightEdit - leftEdit).isGreaterThan(1);
    List<String> merged = new ArrayList<>(right);
    merged.add(leftEdit, left.get(leftEdit));
    assertThat(merged).isEqualTo(baselineOf(inA, inB).lines().toList());
  }

  @Test
  void theLinesOfBothBranchesMeanTheSameInAnyOrder() throws Exception {
    String gift = ", @Field(2) Gift gift";
    String coupon = ", @Field(3) Coupon coupon";
    List<String> lines =
        Stream.of(baselineOf(gift, ""), baselineOf(coupon, ""))
            .flatMap(String::lines)
            .distinct()
            .collect(Collectors.toCollection(ArrayList::new));
    Collections.shuffle(lines, new Random(1));

    assertThat(Schema.fromBaseline(String.join("\n", lines)).toBaseline())
        .isEqualTo(baselineOf(gift + coupon, ""));
  }

  @ProtoName("t.Event")
  @Reserved(tags = 1)
  record Emptied() {
    record Part(@Field(1) int id) {}
  }

  @ProtoName("t.Event")
  record Refilled(@Field(1) String text) {}

  @Test
  void aMessageWithoutFieldsKeepsItsReservations() {
    String baseline = Schema.of(Emptied.class, Emptied.Part.class).toBaseline();

    assertThat(Compatibility.check(Schema.fromBaseline(baseline), Schema.of(Refilled.class)))
        .map(Change::problem)
        .contains("it reuses the reserved tag 1");
  }

  private Cli checkAgainstGolden(byte[] baseline, String... options) throws IOException {
    Path changed = Files.write(folder.resolve("changed.txtpb"), baseline);
    Path golden = Files.writeString(folder.resolve("golden.txtpb"), golden());
    return Cli.run(
        Stream.concat(Stream.of("check", golden, changed), Stream.of(options)).toArray());
  }

  @Test
  void itIsReadAsEditorsSaveIt() throws IOException {
    String windows = "\uFEFF" + golden().replace("\n", "\r\n");

    assertThat(checkAgainstGolden(windows.getBytes(UTF_8)).succeeds().out()).isEmpty();
    assertThat(checkAgainstGolden(windows.getBytes(UTF_16LE)).succeeds().out()).isEmpty();
  }

  @Test
  void aBadMergeIsNamed() throws IOException {
    String line =
        golden().lines().filter(one -> one.contains("\"id\"")).findFirst().orElseThrow() + "\n";

    checkAgainstGolden(golden().replace(line, "<<<<<<< HEAD\n" + line).getBytes(UTF_8))
        .fails(1, "changed.txtpb: line ", "merge conflict");
    checkAgainstGolden(golden().replace(line, line + line.replace("id", "key")).getBytes(UTF_8))
        .fails(1, "shop.Order.key", "used twice", "correct that entry");
  }

  @ParameterizedTest
  @CsvSource({
    "'', 1",
    "--readers=new, 1",
    "--readers=OLD, 0",
    "--readers=old --json, 1",
    "--readers=newest, 2"
  })
  void theReadersOptionChoosesWhoseBreaksFail(String options, int exitCode) throws IOException {
    byte[] narrowed = golden().replace("\"int64\"", "\"bool\"").getBytes(UTF_8);

    assertThat(
            checkAgainstGolden(narrowed, options.isEmpty() ? new String[0] : options.split(" ", -1))
                .exitCode())
        .isEqualTo(exitCode);
  }
}
