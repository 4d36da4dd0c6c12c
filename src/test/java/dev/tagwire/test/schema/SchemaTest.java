package dev.tagwire.test.schema;

import static dev.tagwire.test.support.Bytes.hex;
import static dev.tagwire.test.support.Bytes.varint;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.DescriptorProtos;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.TextFormat;
import dev.tagwire.DecodeException;
import dev.tagwire.DefinitionException;
import dev.tagwire.annotations.Presence;
import dev.tagwire.schema.MessageField;
import dev.tagwire.schema.MessageType;
import dev.tagwire.schema.Schema;
import dev.tagwire.schema.Service;
import dev.tagwire.test.support.Checkout;
import dev.tagwire.test.support.PeerSchema;
import dev.tagwire.testkit.Protoc;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Schemas that come from a descriptor set. */
class SchemaTest {
  @TempDir Path folder;

  private FileDescriptorSet compile(String name) throws IOException {
    return Protoc.compile(folder, Map.of(name, Checkout.schema(name)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"names.proto", "proto2.proto", "edition.proto", "well_known.proto", "shop.proto"})
  void eachFieldIsWhatThePeerSaysAndThePrintedFilesMeanTheSame(String name) throws IOException {
    FileDescriptorSet set = compile(name);
    Schema schema = Schema.fromDescriptorSet(set.toByteArray());
    PeerSchema peer = new PeerSchema(set);
    assertThat(schema.messages()).hasSameSizeAs(peer.messages());
    for (Descriptor type : peer.messages()) {
      for (FieldDescriptor theirs : type.getFields()) {
        MessageField ours =
            schema.message(type.getFullName()).orElseThrow().field(theirs.getName()).orElseThrow();
        assertThat(
                List.of(
                    ours.number(),
                    ours.jsonName(),
                    ours.type().name(),
                    ours.isRepeated(),
                    ours.isMap(),
                    ours.isPacked(),
                    ours.presence() != Presence.IMPLICIT,
                    ours.oneof().isPresent()))
            .as(theirs.getFullName())
            .containsExactly(
                theirs.getNumber(),
                theirs.getJsonName(),
                theirs.getType().name(),
                theirs.isRepeated(),
                theirs.isMapField(),
                theirs.isPacked(),
                theirs.hasPresence(),
                theirs.getRealContainingOneof() != null);
      }
    }
    assertThat(FileDescriptorSet.parseFrom(schema.toDescriptorSet())).isEqualTo(set);
    assertThat(
            new PeerSchema(Protoc.compile(folder.resolve("again"), schema.toProtoFiles()))
                .outline())
        .isEqualTo(peer.outline());
  }

  @Test
  void optionsThatItDoesNotKnowAreKept() throws IOException {
    FileDescriptorSet set =
        FileDescriptorSet.newBuilder().addFile(DescriptorProtos.getDescriptor().toProto()).build();
    assertThat(
            FileDescriptorSet.parseFrom(
                Schema.fromDescriptorSet(set.toByteArray()).toDescriptorSet()))
        .isEqualTo(set);
  }

  @Test
  void itHasServicesEnumsAndExtensions() throws IOException {
    String proto =
        """
        syntax = "proto2"; package p;
        message Ask { extensions 9; }
        extend Ask { optional Mood mood = 9 [default = GLAD]; }
        enum Mood { SAD = 1; GLAD = 2; }
        service Desk { rpc Talk(stream Ask) returns (Ask); }
        """;
    Schema schema =
        Schema.fromDescriptorSet(Protoc.compile(folder, Map.of("p.proto", proto)).toByteArray());
    MessageType ask = schema.message("p.Ask").orElseThrow();
    assertThat(schema.services()).map(Service::fullName).containsExactly("p.Desk");
    assertThat(schema.services().get(0).methods())
        .map(
            method ->
                List.of(
                    method.name(),
                    method.input(),
                    method.output(),
                    method.clientStreaming(),
                    method.serverStreaming()))
        .containsExactly(List.of("Talk", ask, ask, true, false));
    MessageField mood = ask.field("[p.mood]").orElseThrow();
    assertThat(mood.defaultValue()).contains("GLAD");
    assertThat(mood.enumType().orElseThrow().constants())
        .containsExactly(Map.entry("SAD", 1), Map.entry("GLAD", 2));
    assertThat(schema.enums()).singleElement().matches(type -> !type.isOpen());
    assertThat(schema.message("p.Nothing")).isEmpty();
    assertThat(schema.toProtoFiles().get("p.proto"))
        .contains("rpc Talk(stream Ask) returns (Ask);");
  }

  @Test
  void aSetMayLackTheWellKnownFilesOrRepeatAFile() throws IOException {
    FileDescriptorSet set = compile("well_known.proto");
    FileDescriptorProto own = set.getFile(set.getFileCount() - 1);
    byte[] bare = FileDescriptorSet.newBuilder().addFile(own).addFile(own).build().toByteArray();
    assertThat(
            new PeerSchema(
                    FileDescriptorSet.parseFrom(Schema.fromDescriptorSet(bare).toDescriptorSet()))
                .outline())
        .isEqualTo(new PeerSchema(set).outline());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          message_type { name: "M" field { name: "a" number: 1 type: TYPE_MESSAGE type_name: ".N" } } | the type '.N' is missing
          message_type { name: "M" field { name: "a" number: 0 type: TYPE_BOOL } }                    | its tag is not valid
          message_type { name: "M" field { name: "a" number: 1 } }                                    | it has no type
          message_type { name: "M" field { name: "a" number: 1 type: TYPE_BOOL oneof_index: 0 } }     | its oneof is not valid
          message_type { name: "M" options { map_entry: true } }                                      | needs a key and a value
          message_type { name: "M" } enum_type { name: "M" value { name: "A" } }                      | declared twice
          message_type { name: "../M" }                                                               | a name that is not valid
          enum_type { name: "E" }                                                                     | it has no constant
          package: "a/b"                                                                              | its package name is not valid
          syntax: "proto4"                                                                            | syntax or edition is unknown
          """)
  void aSetThatNoCompilerWouldWriteIsRefused(String file, String problem) throws IOException {
    byte[] set =
        TextFormat.parse("file { name: 'f.proto' " + file + "}", FileDescriptorSet.class)
            .toByteArray();
    assertThatThrownBy(() -> Schema.fromDescriptorSet(set))
        .isInstanceOf(DefinitionException.class)
        .hasMessageContaining(problem);
  }

  @Test
  void otherBytesAreNoSet() {
    assertThatThrownBy(() -> Schema.fromDescriptorSet(varint(2, 1)))
        .hasMessageContaining("do not describe any file");
    assertThatThrownBy(() -> Schema.fromDescriptorSet(hex("0a05")))
        .isInstanceOf(DecodeException.class);
  }
}
