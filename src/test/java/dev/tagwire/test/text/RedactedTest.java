package dev.tagwire.test.text;

import static dev.tagwire.test.support.Bytes.hex;
import static dev.tagwire.test.support.Bytes.join;
import static dev.tagwire.test.support.Bytes.nested;
import static dev.tagwire.test.support.Bytes.peer;
import static dev.tagwire.test.support.Bytes.string;
import static dev.tagwire.test.support.Bytes.varint;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.DecodeException;
import dev.tagwire.DefinitionException;
import dev.tagwire.Lazy;
import dev.tagwire.Serializer;
import dev.tagwire.UnknownFields;
import dev.tagwire.annotations.Adapter;
import dev.tagwire.annotations.EnumValue;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.OneOf;
import dev.tagwire.annotations.ProtoName;
import dev.tagwire.annotations.ProtoOption;
import dev.tagwire.annotations.Redacted;
import dev.tagwire.json.Json;
import dev.tagwire.log.LogReader;
import dev.tagwire.log.LogWriter;
import dev.tagwire.log.RecordLog;
import dev.tagwire.schema.Difference;
import dev.tagwire.schema.DynamicMessage;
import dev.tagwire.schema.MessageField;
import dev.tagwire.schema.MessageType;
import dev.tagwire.schema.Schema;
import dev.tagwire.schema.TextFormat;
import dev.tagwire.schema.wellknown.Any;
import dev.tagwire.test.support.PeerSchema;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RedactedTest {
  private static final String SECRET = "hunter2";

  @ProtoName("t.Tier")
  enum Tier {
    @EnumValue(0)
    FREE,
    @EnumValue(1)
    PAID
  }

  sealed interface Proof {
    record Token(@Redacted @Field(8) String token) implements Proof {}

    record Guest(@Field(9) String guest) implements Proof {}
  }

  @ProtoName("t.Dates")
  record Dates(@Field(1) Map<String, LocalDate> byName, @Field(2) Lazy<Dates> later) {}

  @ProtoName("t.Login")
  record Login(
      @Field(1) LocalDate since,
      @Redacted @Field(2) String password,
      @Redacted @Field(3) LocalDate born,
      @Redacted @Field(4) List<Short> pins,
      @Redacted @Field(5) Map<String, String> answers,
      @Redacted @Field(6) Dates dates,
      @Redacted @Field(7) Tier tier,
      @OneOf Proof proof,
      UnknownFields unknown) {
    Login {
      if (password != null && password.endsWith("!")) {
        throw new IllegalArgumentException("weak: " + password);
      }
    }
  }

  record Session(@Field(1) List<Login> logins, @Field(2) Any extra) {}

  private static final Login LOGIN =
      login(
          "since: '2020-01-02' password: 'hunter2' pins: [1, 2] answers { key: 'hunter2' value: 'b' } dates {} token: 'hunter2'");

  private static Login login(String text) {
    return TextFormat.parse(text, Login.class);
  }

  private static MessageType typeOf(Class<?> type) {
    return Schema.of(type).message(type).orElseThrow();
  }

  private static String printed(Throwable thrown) {
    StringWriter text = new StringWriter();
    thrown.printStackTrace(new PrintWriter(text));
    return text.toString();
  }

  @Test
  void theRedactedFormsPrintAMarkerAndThePlainOnesTheValue() {
    assertThat(TextFormat.of(Login.class).redacted().singleLine().encode(LOGIN))
        .isEqualTo(
            "since: \"2020-01-02\" password: [REDACTED] pins: [REDACTED] answers: [REDACTED] dates: [REDACTED] token: [REDACTED]");
    assertThat(Json.of(Login.class).redacted().encode(LOGIN))
        .isEqualTo(
            "{'since':'2020-01-02','password':'[REDACTED]','pins':'[REDACTED]','answers':'[REDACTED]','dates':'[REDACTED]','token':'[REDACTED]'}"
                .replace('\'', '"'));
    assertThat(Json.parse(Json.print(LOGIN), Login.class)).isEqualTo(LOGIN);
    assertThat(login(TextFormat.print(LOGIN))).isEqualTo(LOGIN);
  }

  @Test
  void protobufJavaRedactsTheExportedFieldAlike(@TempDir Path folder) throws Exception {
    Login login = login("since: '2020-01-02' password: 'hunter2' token: 't'");
    com.google.protobuf.Message peer =
        PeerSchema.ofExport(Schema.of(Login.class), folder)
            .prototype("t.Login")
            .getParserForType()
            .parseFrom(Serializer.encode(login));

    assertThat(TextFormat.of(Login.class).redacted().encode(login))
        .isEqualTo(com.google.protobuf.DebugFormat.multiline().toString(peer));
  }

  @Test
  void itHoldsAtAnyDepthAndInAnAny() {
    Session session =
        new Session(List.of(LOGIN), Any.pack(new Session(List.of(), Any.pack(LOGIN))));

    assertThat(
            List.of(
                TextFormat.of(Session.class).redacted().encode(session),
                Json.of(Session.class).redacted().printDefaults().encode(session),
                typeOf(Session.class).decode(Serializer.encode(session)).toString()))
        .allSatisfy(
            text ->
                assertThat(text)
                    .doesNotContain(SECRET)
                    .contains("/t.Login")
                    .containsPattern("(?s)2020-01-02.*2020-01-02"));
  }

  @Test
  void whatCannotBeJudgedIsHidden() {
    Any opaque = Any.pack(LOGIN);
    Login newer = Serializer.decode(join(varint(7, 4242), string(15, SECRET)), Login.class);

    assertThat(TextFormat.of(Any.class).redacted().encode(opaque))
        .contains("t.Login", "value: [REDACTED]")
        .doesNotContain(SECRET);
    assertThat(Json.of(Any.class).redacted().encode(opaque))
        .endsWith("/t.Login\",\"value\":\"[REDACTED]\"}");
    assertThat(Difference.between(opaque, Any.pack(login(""))))
        .singleElement()
        .hasToString("value: [REDACTED] -> [REDACTED]");
    assertThat(TextFormat.of(Login.class).redacted().singleLine().encode(newer))
        .isEqualTo("7: [REDACTED] 15: [REDACTED]");
    assertThat(Difference.between(newer, login("")).toString())
        .contains("7: [REDACTED]")
        .doesNotContain("4242");
  }

  @ProtoName("t.Login")
  record Unmarked(@Field(2) String password) {}

  @Test
  void aDifferenceNamesTheFieldAlone() {
    assertThat(
            Difference.between(
                login("password: 'hunter2' answers { key: 'hunter2' value: 'a' } pins: 1"),
                login("pins: 1")))
        .map(Difference::toString)
        .containsExactly("password: [REDACTED] -> (absent)", "answers: [REDACTED] -> [REDACTED]");
    assertThat(
            Difference.between(new Session(List.of(LOGIN), null), new Session(List.of(), null))
                .toString())
        .contains("2020")
        .doesNotContain(SECRET);
    assertThat(Difference.between(new Unmarked("a"), login("password: 'hunter2'")).toString())
        .contains("password")
        .doesNotContain(SECRET);
  }

  static Stream<Arguments> badBytes() {
    byte[] badDate = nested(1, string(1, SECRET), string(2, SECRET));
    return Stream.of(
        Arguments.of(string(3, SECRET), "Login.born: the redacted value is not a valid LocalDate"),
        Arguments.of(varint(4, 424242), "Login.pins[0]: the redacted value does not fit a short"),
        Arguments.of(
            nested(5, string(1, SECRET), hex("1201ff")),
            "Login.answers[REDACTED]: the redacted value is malformed"),
        Arguments.of(nested(6, badDate), "Login.dates.byName[REDACTED]: "),
        Arguments.of(nested(6, nested(2, nested(2, badDate))), "Dates.later.byName[REDACTED]: "));
  }

  @ParameterizedTest
  @MethodSource("badBytes")
  void aDecodeErrorSaysWhereButNotWhat(byte[] input, String start) {
    Throwable thrown =
        catchThrowable(
            () -> Serializer.decode(input, Login.class).dates().later().get().later().get());

    assertThat(thrown).isInstanceOf(DecodeException.class).hasMessageStartingWith(start);
    assertThat(printed(thrown)).doesNotContain(SECRET, "424242");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      JSON | {"born": "hunter2"}
      JSON | {"password": hunter2}
      JSON | {"password": "a"hunter2"}
      JSON | {"password": 424242}
      JSON | {"pins": ["hunter2"]}
      JSON | {"pins": [424242]}
      JSON | {"pins": "hunter2"}
      JSON | {"tier": "hunter2"}
      JSON | {"answers": {"hunter2": 1}}
      JSON | {"dates": {"hunter2": 1}}
      JSON | {"token": ["hunter2"]}
      JSON | "{\\"password\\": \\"hunter2\\"}"
      TEXT | born: 'hunter2'
      TEXT | password: hunter2
      TEXT | password: 'a'hunter2'b'
      TEXT | password 'a' hunter2
      TEXT | tier: FREE hunter2
      TEXT | tier: hunter2
      TEXT | since: '2020 password: 'hunter2:x'
      TEXT | pins: [1 424242]
      TEXT | pins: 424242424242
      """)
  void aParseErrorDoesNotQuoteASecret(Form form, String text) {
    Throwable thrown = catchThrowable(() -> form.parse(text, Serializer.codec(Login.class)));

    assertThat(thrown).isInstanceOf(DecodeException.class).hasMessageContaining("line 1");
    assertThat(printed(thrown)).doesNotContain(SECRET, "424242");
  }

  @Test
  void otherFieldsKeepTheirErrors() {
    assertThatThrownBy(() -> Serializer.decode(string(1, "soon"), Login.class))
        .hasMessageContaining("'soon' is not a valid LocalDate");
    assertThatThrownBy(() -> login("pasword: 'a'")).hasMessageContaining("did you mean 'password'");
  }

  static final class Strict implements Adapter<Integer, String> {
    @Override
    public String toWire(Integer value) {
      throw new IllegalStateException("cannot write " + value);
    }

    @Override
    public Integer fromWire(String wire) {
      return Integer.valueOf(wire);
    }
  }

  record Code(@Redacted @Field(tag = 1, adapter = Strict.class) Integer code) {}

  @Test
  void theTextOfAUsersExceptionStaysOut() {
    Throwable inAdapter = catchThrowable(() -> Serializer.decode(string(1, SECRET), Code.class));
    Throwable inConstructor =
        catchThrowable(() -> Serializer.decode(nested(1, string(2, SECRET + "!")), Session.class));

    assertThat(printed(inAdapter))
        .contains("NumberFormatException", "Strict.fromWire")
        .doesNotContain(SECRET);
    assertThat(printed(catchThrowable(() -> Serializer.encode(new Code(424242)))))
        .contains("Code.code")
        .doesNotContain("424242");
    assertThat(inConstructor)
        .hasCauseInstanceOf(IllegalArgumentException.class)
        .message()
        .startsWith("Session.logins[0]: the constructor threw")
        .doesNotContain(SECRET);
  }

  @Test
  void aDynamicMessageDoesNotQuoteASecretThatDoesNotFit() {
    DynamicMessage empty = typeOf(Login.class).decode(new byte[0]);

    assertThatThrownBy(() -> empty.with("pins", List.of(SECRET))).message().doesNotContain(SECRET);
    assertThatThrownBy(() -> empty.with("since", LOGIN)).message().doesNotContain(SECRET);
  }

  static final class Bean {
    @Field(1)
    private String onGetter;

    @Redacted private String onField;

    @Field(3)
    private String onSetter;

    private final String onParameter;
    @Redacted @OneOf Proof proof;

    Bean(@Redacted @Field(4) String onParameter) {
      this.onParameter = onParameter;
    }

    @Redacted
    String getOnGetter() {
      return onGetter + onSetter + onParameter;
    }

    @Field(2)
    String getOnField() {
      return onField;
    }

    void setOnField(String value) {
      onField = value;
    }

    void setOnSetter(@Redacted String value) {
      onSetter = value;
    }
  }

  record Foreign(String key) {}

  record ForeignTags(@Redacted @Field(1) String key) {}

  @Test
  void theAnnotationCountsWhereverItStands() {
    Codec<Foreign> mixed =
        Codecs.builder().mixIn(Foreign.class, ForeignTags.class).build().codec(Foreign.class);

    assertThat(typeOf(Bean.class).fields()).hasSize(6).allMatch(MessageField::isRedacted);
    assertThat(TextFormat.of(mixed).redacted().encode(new Foreign(SECRET)))
        .isEqualTo("key: [REDACTED]\n");
  }

  static final class Misplaced {
    @Redacted String stored;

    @Field(1)
    String getKey() {
      return stored;
    }

    void setKey(String key) {
      stored = key;
    }
  }

  @Test
  void aMarkThatWouldHaveNoEffectIsRefused() {
    assertThatThrownBy(() -> Serializer.codec(Misplaced.class))
        .isInstanceOf(DefinitionException.class)
        .hasMessageContaining("Misplaced.stored");
  }

  record Pin(@Redacted String digits) {}

  static final class PinText implements Adapter<Pin, String> {
    @Override
    public String toWire(Pin pin) {
      return pin.digits();
    }

    @Override
    public Pin fromWire(String digits) {
      return new Pin(Integer.valueOf(digits).toString());
    }
  }

  record Indirect(
      @ProtoOption("debug_redact = true") @Field(1) String key,
      @Field(tag = 2, adapter = PinText.class) List<Pin> pins) {}

  @Test
  void theOptionAndAMarkInAnAdaptedClassCountToo() {
    assertThat(
            TextFormat.of(Indirect.class)
                .redacted()
                .singleLine()
                .encode(new Indirect(SECRET, List.of(new Pin(SECRET)))))
        .isEqualTo("key: [REDACTED] pins: [REDACTED]");
    assertThat(printed(catchThrowable(() -> Serializer.decode(string(2, SECRET), Indirect.class))))
        .contains("Indirect.pins[0]")
        .doesNotContain(SECRET);
    assertThat(Schema.of(Indirect.class).toProtoFiles().toString())
        .contains("key = 1 [debug_redact = true];", "pins = 2 [debug_redact = true];");
  }

  @ProtoName("t.User")
  record User(@Field(1) Login login, UnknownFields unknown) {}

  @ProtoName("t.User")
  record UserWithoutLogin(@Field(2) int age, UnknownFields unknown) {}

  @ProtoName("t.User")
  record UserWithBytes(@Field(1) byte[] login) {}

  @ProtoName("t.User")
  record UserWithOtherType(@Field(1) Credentials login) {}

  record Credentials(@Field(2) String password) {}

  @Test
  void aDifferenceHidesWhatEitherVersionMarksAtAnyDepth() {
    User user = new User(LOGIN, UnknownFields.EMPTY);
    User withGroup = Serializer.decode(join(hex("0b"), string(2, SECRET), hex("0c")), User.class);

    for (Object other :
        List.of(
            new UserWithoutLogin(0, UnknownFields.EMPTY),
            new UserWithBytes(null),
            new UserWithOtherType(null),
            new UserWithOtherType(new Credentials("a")),
            withGroup)) {
      assertThat(List.of(Difference.between(other, user), Difference.between(user, other)))
          .allSatisfy(
              found -> assertThat(found.toString()).contains("[REDACTED]").doesNotContain(SECRET));
    }
  }

  @Test
  void aLogKeepsTheValueAndTheMark(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("a.log");
    try (LogWriter<Login> log = RecordLog.append(file, Login.class)) {
      log.append(LOGIN);
    }

    try (LogReader<DynamicMessage> records = RecordLog.read(file)) {
      DynamicMessage read = records.stream().toList().get(0);
      assertThat(read.get("password")).isEqualTo(SECRET);
      assertThat(read.toString()).contains("password: [REDACTED]").doesNotContain(SECRET);
    }
  }
}
