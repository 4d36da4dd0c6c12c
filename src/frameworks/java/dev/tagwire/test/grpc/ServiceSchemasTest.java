package dev.tagwire.test.grpc;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import dev.tagwire.schema.Change;
import dev.tagwire.schema.Compatibility;
import dev.tagwire.schema.JavaImport;
import dev.tagwire.schema.Schema;
import dev.tagwire.test.peer.Peer;
import dev.tagwire.testkit.Javac;
import dev.tagwire.testkit.Protoc;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Services to and from {@code .proto} files, judged by protoc. */
class ServiceSchemasTest {
  private static final String AWKWARD =
      """
      syntax = "proto3";
      package shop.v1;
      option java_package = "io.grpc.examples";
      import "google/protobuf/empty.proto";
      import "google/protobuf/timestamp.proto";
      import "google/protobuf/wrappers.proto";

      // Sells */ things.
      service front_desk {
        // Finds one.
        rpc Get(Item) returns (Item.Part);
        rpc get(google.protobuf.StringValue) returns (google.protobuf.UInt64Value);
        rpc GET(stream Item) returns (StreamObserver);
        rpc Import(google.protobuf.Timestamp) returns (stream google.protobuf.Empty);
        rpc Notify(stream RpcService) returns (stream FrontDesk);
        rpc list_items(google.protobuf.Empty) returns (google.protobuf.Empty);
        rpc Equals(Item) returns (Item);
      }
      service Idle {}
      message Item {
        message Part {}
        google.protobuf.StringValue label = 1;
        google.protobuf.UInt64Value count = 2;
      }
      message StreamObserver {}
      message RpcService {}
      message FrontDesk {}
      """;

  @TempDir Path folder;

  private static List<String> calls(FileDescriptorSet set) {
    List<String> calls = new ArrayList<>();
    for (FileDescriptorProto file : set.getFileList()) {
      file.getServiceList()
          .forEach(
              service -> {
                calls.add(file.getPackage() + "." + service.getName());
                service
                    .getMethodList()
                    .forEach(
                        method -> calls.add(service.getName() + method.toBuilder().clearOptions()));
              });
    }
    return calls;
  }

  private FileDescriptorSet compile(String name, Map<String, String> files) throws IOException {
    return Protoc.compile(Files.createDirectories(folder.resolve(name)), files);
  }

  @Test
  void anInterfaceExportsToTheServiceThatItMatches() throws IOException {
    FileDescriptorSet expected =
        FileDescriptorSet.newBuilder().addFile(Peer.getDescriptor().toProto()).build();
    Schema schema = Schema.of(Desk.class);

    assertThat(calls(compile("exported", schema.toProtoFiles()))).isEqualTo(calls(expected));
    assertThat(calls(FileDescriptorSet.parseFrom(schema.toDescriptorSet())))
        .isEqualTo(calls(expected));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anImportedServiceCompilesAndExportsAsItWas(boolean raw) throws Exception {
    FileDescriptorSet original = compile("original", Map.of("shop.proto", AWKWARD));
    JavaImport plain = JavaImport.of(Schema.fromDescriptorSet(original.toByteArray()));
    Map<String, String> sources = new TreeMap<>();
    (raw ? plain.rawWellKnown() : plain)
        .toJavaFiles()
        .forEach((path, text) -> sources.put(path.replace(".java", "").replace('/', '.'), text));

    try (URLClassLoader loader = Javac.load(folder, sources, "-Xlint:all,-path", "-Werror")) {
      Schema schema =
          Schema.of(
              loader.loadClass("io.grpc.examples.FrontDesk_"),
              loader.loadClass("io.grpc.examples.Idle"));
      assertThat(calls(compile("exported", schema.toProtoFiles())))
          .containsExactlyInAnyOrderElementsOf(calls(original));
    }
  }

  @Test
  void anImportedServiceKeepsItsComments() throws IOException {
    compile(".", Map.of("shop.proto", AWKWARD));
    Path set = folder.resolve("commented.desc");
    Protoc.pipe(
        folder,
        List.of("--include_imports", "--include_source_info", "-o" + set, "shop.proto"),
        new byte[0]);

    assertThat(
            JavaImport.of(Schema.fromDescriptorSet(Files.readAllBytes(set)))
                .toJavaFiles()
                .get("io/grpc/examples/FrontDesk_.java"))
        .contains(
            "/** Sells *&#47; things. */\n@",
            "  /** Finds one. */\n  Item.Part get(Item request);\n");
  }

  @Test
  void aCallThatIsGoneBreaksCompatibility() {
    assertThat(Compatibility.check(Schema.of(Desk.class), Schema.of(CallsTest.Later.class)))
        .filteredOn(Change::breaksWire)
        .map(Change::path)
        .contains("desk.Desk.Chat", "desk.Desk.Join", "desk.Desk.Ping", "desk.Desk.Repeat")
        .doesNotContain("desk.Desk.Echo");
  }
}
