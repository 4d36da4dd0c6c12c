package dev.tagwire.test.schema;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.test.support.BuildTools;
import dev.tagwire.test.support.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Import and then export gives back the files that went in. */
@Tag("slow")
class RoundTripTest {
  private static final Path COMMON = Checkout.locationOf(com.google.type.Money.class);

  @TempDir Path folder;

  private RoundTrip imported(Map<String, String> protos, Object... options) throws IOException {
    for (Map.Entry<String, String> proto : protos.entrySet()) {
      Path file = folder.resolve("in").resolve(proto.getKey());
      Files.createDirectories(file.getParent());
      Files.writeString(file, proto.getValue());
    }
    return RoundTrip.of(
        folder,
        Stream.concat(Stream.of(options), Stream.of("--schema", folder.resolve("in"))).toArray());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "options.proto",
        "proto2.proto",
        "edition.proto",
        "names.proto",
        "well_known.proto"
      })
  void anAwkwardFileComesBack(String name) throws IOException {
    // A default in a oneof is on the manual's list of what is lost.
    Map<String, String> protos =
        Map.of("a-b/v1.2/" + name, Checkout.schema(name).replace("= 20 [default = 7]", "= 20"));

    imported(protos).givesBack(protos, Map.of());
  }

  @Test
  void filesThatExtendAndForwardEachOtherComeBack() throws IOException {
    Map<String, String> protos =
        Map.of(
            "base.proto",
                "package b; message Base { optional int32 max_age = 1; optional int32 maxAge = 2; extensions 10 to 19, 100 to max; }",
            "forward.proto", "package f; import public 'base.proto';",
            "Forward.proto", "syntax = 'proto3'; package g;",
            "plugin.proto",
                "package p; import 'forward.proto'; import 'Forward.proto'; message Extra { optional b.Base base = 1; } extend b.Base { optional Extra extra = 10; }",
            "newest.proto",
                "edition = '2024'; package n; import 'google/protobuf/java_features.proto'; option features.enum_type = CLOSED; option features.(pb.java).utf8_validation = VERIFY; enum Shut { SHUT = 0; } enum Wide { option features.enum_type = OPEN; WIDE = 0; } message M { string a = 1 [features.utf8_validation = NONE]; Shut shut = 2; Wide wide = 3; }");
    RoundTrip all = imported(protos);

    all.givesBack(protos, Map.of());
    assertThat(all.export("b.Base").texts())
        .containsKeys("base.proto", "plugin.proto")
        .doesNotContainKey("newest.proto");
  }

  @Test
  void openTelemetryComesBack() throws IOException {
    Path jar = BuildTools.file("opentelemetry.jar");

    RoundTrip.of(folder, "--schema", jar, "--async", "--immutable")
        .givesBack(RoundTrip.protosIn(jar), Map.of());
  }

  @Test
  void googlesCommonProtosComeBack() throws IOException {
    RoundTrip.of(folder, "--schema", COMMON).givesBack(RoundTrip.protosIn(COMMON), Map.of());
  }

  @Test
  void pubSubComesBackWithoutTheFilesThatItImports() throws IOException {
    Path jar = BuildTools.file("pubsub.jar");

    RoundTrip.of(folder, "--schema", jar, "-I", COMMON)
        .givesBack(RoundTrip.protosIn(jar), RoundTrip.protosIn(COMMON));
  }

  @Test
  void aTypeOfAnotherOwnerIsImportedAndNotDeclaredAgain() throws IOException {
    Map<String, String> protos =
        Map.of(
            "acme/invoice.proto",
            "syntax = 'proto3'; package acme; import 'google/type/money.proto'; import 'google/type/date.proto'; message Invoice { google.type.Money total = 1; }");

    imported(protos, "-I", COMMON).givesBack(protos, RoundTrip.protosIn(COMMON));
  }

  @Test
  void nothingOfAnExternalImportIsWritten() throws IOException {

    RoundTrip trip = imported(Map.of("shop.proto", Checkout.schema("options.proto")), "--external");

    assertThat(trip.texts()).isEmpty();
    assertThat(trip.exported().getFileList()).anyMatch(file -> file.getName().equals("shop.proto"));
  }
}
