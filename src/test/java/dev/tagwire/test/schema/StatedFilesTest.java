package dev.tagwire.test.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tagwire.DefinitionException;
import dev.tagwire.schema.Schema;
import dev.tagwire.test.support.Checkout;
import dev.tagwire.test.support.PeerSchema;
import dev.tagwire.testkit.Javac;
import dev.tagwire.testkit.Protoc;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A user's own classes set their files and options, and {@code protoc} agrees with the descriptors.
 */
class StatedFilesTest {
  @TempDir Path folder;

  private Schema export(String onPackage, String source) throws Exception {
    String imports = "import dev.tagwire.annotations.*; import java.util.*;";
    ClassLoader loader =
        Javac.load(
            folder,
            Map.of(
                "p.package-info",
                onPackage + " package p; " + imports,
                "p.M",
                "package p; " + imports + source));
    return Schema.of(loader.loadClass("p.M"));
  }

  @Test
  void aPackageAndItsMembersSetOptions() throws Exception {
    Schema schema =
        export(
            "@ProtoFile(options = {\"go_package = \\\"example.com/p\\\"\", \"option java_multiple_files = true;\"}, classes = Options.class)",
            """
            @Deprecated record M(
                @Deprecated @ProtoOption("(acme.rule).min = 3") @Field(1) int a,
                @Redacted @Field(2) E e) {}
            enum E { @Deprecated @EnumValue(0) X }
            @ProtoFile("acme/rules.proto") @ProtoName("acme.Rule") record Rule(@Field(1) Integer min) {}
            @ProtoName("google.protobuf.FieldOptions")
            record Options(@DeclaredIn(Rule.class) @Field(tag = 50000, name = "[acme.rule]") Rule rule) {}
            """);

    PeerSchema.ofExport(schema, folder.resolve("export"));
    assertThat(schema.toProtoFiles()).containsOnlyKeys("p/p.proto", "acme/rules.proto");
    assertThat(schema.toProtoFiles().get("p/p.proto"))
        .isEqualToIgnoringWhitespace(
            """
            syntax = "proto3"; package p; import "acme/rules.proto";
            option java_multiple_files = true; option go_package = "example.com/p";
            enum E { X = 0 [deprecated = true]; }
            message M {
              option deprecated = true;
              int32 a = 1 [deprecated = true, (acme.rule) = { min: 3 }];
              optional E e = 2 [debug_redact = true];
            }
            """);
  }

  @Test
  void anExternalTypeCompilesBesideItsRealFile() throws Exception {
    Schema schema =
        export(
            "",
            """
            record M(@Field(1) Money total) {}
            @ProtoFile(value = "google/type/money.proto", external = true) @ProtoName("google.type.Money")
            record Money(@Field(2) long units) {}
            """);
    Map<String, String> all = new TreeMap<>(schema.toProtoFiles());

    assertThat(all).containsOnlyKeys("p/p.proto");
    all.put(
        "google/type/money.proto",
        RoundTrip.protosIn(Checkout.locationOf(com.google.type.Money.class))
            .get("google/type/money.proto"));
    assertThat(Protoc.compile(folder.resolve("export"), all).getFile(1).getDependencyList())
        .containsExactly("google/type/money.proto");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          @ProtoFile(value = "a.proto", syntax = "proto2") record M(@Field(1) int a) {}                         | edition = "2023"
          @ProtoFile(value = "a.proto", syntax = "proto3") record M(@Field(tag = 1, defaultValue = "1") int a) {} | syntax = "proto2"
          @ProtoFile("a.proto") record M(@Field(1) List<List<M>> all) {}                                        | message ListOfM
          @Message(extensions = "10 to max") record M(@Field(1) String a) {}                                    | extensions 10 to max;
          record M(@ProtoOption("features.utf8_validation = NONE") @Field(1) String a) {}                       | edition = "2023"
          """)
  void aFileAdaptsToWhatItsTypesNeed(String source, String part) throws Exception {
    Schema schema = export("", source);

    PeerSchema.ofExport(schema, folder.resolve("export"));
    assertThat(schema.toProtoFiles().values()).singleElement().asString().contains(part);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          @ProtoOption("deprecatd = true") record M() {}                   | p.M: an option is not valid | deprecated
          @ProtoOption("deprecated") record M() {}                         | an equals sign | write it like
          @ProtoOption("(no.such) = 1") record M() {}                      | no.such | @ProtoFile(classes
          record M(@ProtoOption("packed = false") @Field(1) int[] a) {}    | would change how it is encoded | @Field
          @ProtoFile("../a.proto") record M() {}                           | not a relative path | write it like
          @ProtoFile(external = true) record M() {}                        | has no path | give the path
          @ProtoFile(syntax = "proto4") record M() {}                      | 'proto4' | use proto2
          @DeclaredIn(String.class) record M() {}                          | does not give a file's path | @ProtoFile(
          @Message(extensions = "1 to 5") record M(@Field(2) int a) {}     | in a range for extensions | another tag
          @ProtoFile("a.proto") record M(@Field(1) N n) {} record N(@Field(1) M m) {} | must not form a cycle | one file
          @ProtoFile("a.proto") record M(@Field(1) N n) {} @ProtoFile("a.proto") @ProtoName("q.N") record N() {} | only one package | @ProtoName
          """)
  void aMistakeSaysWhatToDo(String source, String problem, String advice) {
    assertThatThrownBy(() -> export("", source))
        .isInstanceOf(DefinitionException.class)
        .hasMessageContainingAll(problem, advice);
  }
}
