package dev.tagwire.test.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import dev.tagwire.Lazy;
import dev.tagwire.OpenEnum;
import dev.tagwire.Serializer;
import dev.tagwire.UnknownFields;
import dev.tagwire.annotations.EnumValue;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.OneOf;
import dev.tagwire.annotations.Redacted;
import dev.tagwire.annotations.Subtype;
import dev.tagwire.schema.JavaImport;
import dev.tagwire.schema.Schema;
import dev.tagwire.spring.TagwireJackson2Module;
import dev.tagwire.testkit.Javac;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/**
 * Tagwire's types in the JSON of Boot's own mapper, which is Jackson 2 in Boot 3, and Jackson 3 in
 * Boot 4.
 */
class OrdinaryJsonTest {
  @AutoClose private static final App APP = new App(Beans.class);

  enum State {
    @EnumValue(0)
    OPEN,
    @EnumValue(1)
    @JsonProperty("shut")
    SHUT
  }

  sealed interface Payment {
    record CardCase(@Field(2) String card) implements Payment {}

    record TokenCase(@Field(3) ByteBuffer token) implements Payment {}
  }

  record Order(
      @Field(1) List<OpenEnum<State>> states,
      @OneOf Payment payment,
      UnknownFields unknownFields) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes(@JsonSubTypes.Type(value = Letter.class, name = "letter"))
  sealed interface Content {}

  @Subtype(1)
  record Letter(@Redacted @Field(1) String text) implements Content {}

  record Parcel(@Field(1) Lazy<Letter> first, @Field(2) List<Lazy<Content>> more) {}

  @Configuration(proxyBeanMethods = false)
  @EnableAutoConfiguration
  @RestController
  static class Beans {
    @PostMapping("/parcel")
    Parcel echo(@RequestBody Parcel parcel) {
      return Serializer.decode(Serializer.encode(parcel), Parcel.class);
    }

    @PostMapping("/order")
    Order echo(@RequestBody Order order) {
      assertThat(order.unknownFields()).isEqualTo(UnknownFields.EMPTY);
      return order;
    }
  }

  private static HttpResponse<byte[]> post(String json) throws Exception {
    return APP.post("/order", "application/json", json.replace('\'', '"').getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'states':['OPEN','shut',7],'payment':{'card':'visa'}}",
        "{'states':[],'payment':{'token':'AQI='}}",
        "{'states':[-1],'payment':null}"
      })
  void itComesBackAsItWasSent(String json) throws Exception {
    assertThat(App.text(post(json))).isEqualTo(json.replace('\'', '"'));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'states':['SHUT']}",
        "{'states':[1.5]}",
        "{'states':[4294967296]}",
        "{'payment':{'cash':1}}",
        "{'payment':{}}",
        "{'payment':{'card':null}}",
        "{'payment':{'card':'a','token':'AQI='}}"
      })
  void aValueThatDoesNotFitIsRefused(String json) throws Exception {
    assertThat(post(json).statusCode()).isEqualTo(400);
  }

  @Test
  void aMessageThatIsTooWideForARecordWorksToo(@TempDir Path folder) throws Exception {
    DescriptorProto.Builder wide = DescriptorProto.newBuilder().setName("Wide");
    for (int tag = 1; tag <= 300; tag++) {
      wide.addFieldBuilder()
          .setName("f" + tag)
          .setNumber(tag)
          .setType(FieldDescriptorProto.Type.TYPE_INT32)
          .setLabel(FieldDescriptorProto.Label.LABEL_OPTIONAL);
    }
    FileDescriptorSet.Builder set = FileDescriptorSet.newBuilder();
    set.addFileBuilder().setName("w.proto").setPackage("w").addMessageType(wide);
    Map<String, String> sources = new HashMap<>();
    JavaImport.of(Schema.fromDescriptorSet(set.build().toByteArray()))
        .toJavaFiles()
        .forEach((path, text) -> sources.put(path.replace(".java", "").replace('/', '.'), text));
    Class<?> type = Javac.load(folder, sources).loadClass("w.Wide");
    ObjectMapper mapper = new ObjectMapper().registerModule(new TagwireJackson2Module());

    Object read = mapper.readValue("{\"f2\":5}", type);

    assertThat(Serializer.encode(read)).asHexString().isEqualTo("1005");
    assertThat(mapper.writeValueAsString(read))
        .contains("\"f2\":5")
        .doesNotContain("unknownFields");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'first':{'kind':'letter','text':'a'},'more':[{'kind':'letter','text':'b'}]}",
        "{'first':null,'more':[]}"
      })
  void aLazyIsItsValueAndASecretIsCarried(String quoted) throws Exception {
    String json = quoted.replace('\'', '"');
    ObjectMapper jackson2 = new ObjectMapper().registerModule(new TagwireJackson2Module());

    assertThat(App.text(APP.post("/parcel", "application/json", json.getBytes(UTF_8))))
        .isEqualTo(json);
    assertThat(jackson2.writeValueAsString(jackson2.readValue(json, Parcel.class))).isEqualTo(json);
  }
}
