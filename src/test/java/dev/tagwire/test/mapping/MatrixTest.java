package dev.tagwire.test.mapping;

import static dev.tagwire.test.support.Bytes.hex;
import static dev.tagwire.test.support.Check.bothWays;
import static dev.tagwire.test.support.Check.codecOf;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.TextFormat;
import dev.tagwire.Codecs;
import dev.tagwire.test.support.Checkout;
import dev.tagwire.testkit.Protoc;
import java.io.IOException;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every type of {@code matrix/types.txt} in every place. The expected bytes are protobuf-java's,
 * and {@code matrix/golden.txt} pins them.
 */
class MatrixTest {
  private static final String PROTO =
      """
      edition = "2023";
      package matrix;
      import "google/protobuf/duration.proto";
      import "google/protobuf/struct.proto";
      import "google/protobuf/timestamp.proto";
      import "google/protobuf/wrappers.proto";
      enum Color { RED = 0; BLUE = 9; }
      message Point { int32 x = 1; string label = 2; }
      message Bean { int32 x = 1; string label = 2; }
      message Spot { int32 x = 1; string label = 2; }
      message Price { string currency_code = 1; int64 units = 2; }
      message BoxOfPoint { Point item = 1; }
      message Shape { oneof kind { Circle circle = 1; Square square = 2; } }
      message Circle { int32 radius = 1; }
      message Square { int32 side = 1; }
      message ListOfString { repeated string values = 1; }
      message ColorEntry { Color key = 1; string value = 2; }
      message PointEntry { Point key = 1; int64 value = 2; }
      """;

  private static FileDescriptor file;

  static Stream<MatrixRow> rowsWithoutOptions() throws IOException {
    return Matrix.rows().stream().filter(row -> row.options().isEmpty());
  }

  @BeforeAll
  static void compile(@TempDir Path folder) throws IOException {
    String proto =
        Matrix.rows().stream()
            .map(MatrixRow::protoSource)
            .collect(Collectors.joining("", PROTO, ""));
    file = Protoc.describe(folder, proto);
  }

  @ParameterizedTest
  @MethodSource("dev.tagwire.test.mapping.Matrix#rows")
  void inEveryPlaceOfARecordAndOfAClass(MatrixRow row) throws Exception {
    byte[] expected = peerBytes(file.findMessageTypeByName(row.name()), row.protoText());
    bothWays(Matrix.samples(row).get(0), expected);
    bothWays(Matrix.samples(row).get(1), expected);
    assertThat(Checkout.resourceLines("matrix/golden.txt"))
        .withFailMessage("golden.txt lacks the line%n%s | %s", row, hex(expected))
        .contains(row + " | " + hex(expected));
  }

  @ParameterizedTest
  @MethodSource("rowsWithoutOptions")
  void atTopLevel(MatrixRow row) throws Exception {
    Descriptor wrapper = file.findMessageTypeByName(row.name()).findNestedTypeByName("Wrapper");
    FieldDescriptor value = wrapper.findFieldByNumber(1);
    byte[] expected =
        value.getType() == FieldDescriptor.Type.MESSAGE && !value.isRepeated()
            ? peerBytes(value.getMessageType(), row.protoValue().replaceAll("^\\{|}$", ""))
            : peerBytes(wrapper, "values: " + row.protoValue());
    List<?> samples = Matrix.samples(row);
    bothWays(codecOf(Codecs.standard(), (Type) samples.get(3)), samples.get(2), expected);
  }

  @Test
  void noGoldenLineHasLostItsRow() throws IOException {
    assertThat(Checkout.resourceLines("matrix/golden.txt"))
        .map(line -> line.replaceFirst(" \\| .*", ""))
        .isNotEmpty()
        .isSubsetOf(Matrix.rows().stream().map(MatrixRow::toString).toList());
  }

  private static byte[] peerBytes(Descriptor type, String text) throws IOException {
    DynamicMessage.Builder builder = DynamicMessage.newBuilder(type);
    TextFormat.merge(text, builder);
    return builder.build().toByteArray();
  }
}
