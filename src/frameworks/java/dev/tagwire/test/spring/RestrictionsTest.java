package dev.tagwire.test.spring;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonBackReference;
import com.fasterxml.jackson.annotation.JsonFilter;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIgnoreType;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonProperty.Access;
import com.fasterxml.jackson.annotation.JsonSerializeAs;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.annotation.JsonView;
import dev.tagwire.Codecs;
import dev.tagwire.UnknownFields;
import dev.tagwire.annotations.Adapter;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.Ignore;
import dev.tagwire.annotations.Message;
import dev.tagwire.annotations.OneOf;
import dev.tagwire.annotations.Subtype;
import dev.tagwire.spring.TagwireHttpMessageConverter;
import dev.tagwire.test.Note;
import dev.tagwire.test.spring.Accounts.Card;
import dev.tagwire.test.spring.Accounts.User;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.ser.std.ToStringSerializer;
import tools.jackson.databind.util.StdConverter;

/** Each way in which Jackson restricts a field, and each way in which a type reaches one. */
@SuppressWarnings({"UnusedVariable", "UnusedMethod", "UnusedTypeParameter"})
class RestrictionsTest {
  @Retention(RetentionPolicy.RUNTIME)
  @JacksonAnnotationsInside
  @JsonIgnore
  @interface Secret {}

  static final class Mask extends StdConverter<String, String> {
    @Override
    public String convert(String value) {
      return "***";
    }
  }

  @JsonIgnoreType
  record Internal(@Field(1) String text) {}

  /** These two are no messages, so they need an adapter. */
  record CardNumber(String digits) {
    @JsonValue
    String masked() {
      return "***";
    }
  }

  record Sku(@JsonValue String code) {}

  record Box<T>(@Field(1) T value) {}

  record Id<T>(@Field(1) long value) {}

  interface HasPin {
    @JsonIgnore
    String pin();
  }

  static class Base<T> {
    @Field(1)
    T value;
  }

  sealed interface Result<T> {
    @Subtype(1)
    record Ok<T>(@Field(1) T value) implements Result<T> {}
  }

  sealed interface Person {
    @Subtype(1)
    record Member(@Field(1) User user) implements Person {}
  }

  @Message(subtypes = Dog.class)
  interface Pet {}

  @Subtype(1)
  record Dog(@Field(1) @JsonIgnore String chip) implements Pet {}

  sealed interface Login {
    record ByToken(@Field(1) @JsonIgnore String token) implements Login {}
  }

  interface Restricted {
    interface ByTaggedGetter {
      @Field(1)
      @JsonIgnore
      String getPin();
    }

    interface BehindGetter {
      @Field(1)
      List<User> users();
    }

    record Bounded<T extends User>(@Field(1) T value) {}

    record BehindWildcard(@Field(1) Bounded<?> bounded) {}

    record Viewed(@Field(1) @JsonView(User.class) String text) {}

    record ReadOnly(@Field(1) @JsonProperty(access = Access.READ_ONLY) String text) {}

    record WriteOnly(@Field(1) @JsonProperty(access = Access.WRITE_ONLY) String text) {}

    record Bundled(@Field(1) @Secret String text) {}

    record Back(@Field(1) @JsonBackReference Note parent) {}

    record Masked(@Field(1) @JsonSerialize(converter = Mask.class) String text) {}

    record AsText(@Field(1) @JsonSerialize(using = ToStringSerializer.class) Note note) {}

    @JsonSerializeAs(Runnable.class)
    record AsSupertype(@Field(1) String pin) implements Runnable {
      @Override
      public void run() {}
    }

    record OneValue(@Field(1) @JsonValue String id, @Field(2) String text) {}

    @JsonIgnoreProperties("password_hash")
    record Listed(@Field(1) String passwordHash) {}

    @JsonIgnoreProperties(value = "pw", allowSetters = true)
    record Renamed(@Field(1) @JsonProperty("pw") String password) {}

    @JsonIncludeProperties("name")
    record NotIncluded(@Field(1) String name, @Field(2) String pin) {}

    @JsonFilter("any")
    record Filtered(@Field(1) String text) {}

    @JsonView(User.class)
    record ViewedClass(@Field(1) String text) {}

    record OfIgnoredType(@Field(1) Internal internal) {}

    record ListedOnMember(@Field(1) @JsonIgnoreProperties("pin") List<Card> cards) {}

    record ListedOnMap(@Field(1) @JsonIgnoreProperties("pin") Map<String, String> entries) {}

    record ByInterface(@Field(1) @Override String pin) implements HasPin {}

    record InContainers(@Field(1) Optional<List<Map<String, User[]>>> users) {}

    record InGeneric(@Field(1) Box<Box<User>> box) {}

    record InGenericFamily(@Field(1) Result<User> result) {}

    record InFamily(@Field(1) Person person) {}

    record InListedFamily(@Field(1) Pet pet) {}

    record InOneOf(@OneOf Login login) {}

    record HiddenRest(@Field(1) String name, @JsonIgnore UnknownFields rest) {}

    record OfMaskedValue(@Field(1) CardNumber number) {}

    class Inherited extends Base<User> {
      @Field(2)
      int count;
    }

    class ByGetter extends Base<String> {
      @Field(2)
      int count;

      @JsonIgnore
      public String getValue() {
        return value;
      }
    }

    class BySetter {
      @Field(1)
      private boolean isAdmin;

      @JsonIgnore
      public void setAdmin(boolean admin) {
        isAdmin = admin;
      }
    }

    class TaggedByParameter {
      @JsonIgnore final String text;

      TaggedByParameter(@Field(1) String text) {
        this.text = text;
      }
    }

    @JsonAutoDetect(getterVisibility = Visibility.NONE)
    class Undetected {
      @Field(1)
      private String text;

      public String getText() {
        return text;
      }
    }
  }

  interface Open {
    class WithoutGetter {
      @Field(1)
      private String text;
    }

    record UntaggedIsHidden(@Field(1) String name, @Ignore @JsonIgnore User user) {}

    @JsonIgnoreProperties(value = "other", ignoreUnknown = true)
    record OthersListed(@Field(1) @JsonProperty("title") String name) {}

    @JsonIncludeProperties({"name", "title"})
    record AllIncluded(@Field(1) String name, @Field(2) @JsonProperty("title") String text) {}

    record NotIgnored(@Field(1) @JsonIgnore(false) String text) {}

    record Formatted(@Field(1) @JsonSerialize(using = ToStringSerializer.class) long id) {}

    record Wrapper(@Field(1) @JsonValue String id) {}

    record OfPlainValue(@Field(1) Sku sku, UnknownFields rest) {}

    record UnusedArgument(@Field(1) Id<User> id) {}

    record Recursive(@Field(1) List<Recursive> children, @Field(2) Result<Note> result) {}

    @JsonAutoDetect(fieldVisibility = Visibility.ANY, getterVisibility = Visibility.NONE)
    class ByFields {
      @Field(1)
      private String text;
    }
  }

  static Stream<Class<?>> restricted() {
    return Stream.of(Restricted.class.getDeclaredClasses());
  }

  static Stream<Class<?>> open() {
    return Stream.of(Open.class.getDeclaredClasses());
  }

  @ParameterizedTest
  @MethodSource("restricted")
  void aTypeThatReachesARestrictedFieldIsNotOffered(Class<?> type) {
    assertThat(new TagwireHttpMessageConverter().canWrite(type, null)).isFalse();
  }

  @ParameterizedTest
  @MethodSource("open")
  void anyOtherTypeIsOffered(Class<?> type) {
    assertThat(new TagwireHttpMessageConverter().canWrite(type, null)).isTrue();
  }

  record Post(@Field(1) Sku author) {}

  static final class LoadsUser implements Adapter<Sku, Restricted.WriteOnly> {
    @Override
    public Restricted.WriteOnly toWire(Sku value) {
      return new Restricted.WriteOnly(value.code());
    }

    @Override
    public Sku fromWire(Restricted.WriteOnly wire) {
      return new Sku(wire.text());
    }
  }

  @Test
  void aRegisteredAdapterIsFollowedToTheClassThatItWrites() {
    Codecs codecs = Codecs.builder().adapter(new LoadsUser()).build();
    assertThat(new TagwireHttpMessageConverter(codecs).canWrite(Post.class, null)).isFalse();
  }

  record Foreign(String name, Restricted.WriteOnly hidden) {}

  interface ForeignTags {
    @Field(1)
    String name();

    @Field(2)
    Restricted.WriteOnly hidden();
  }

  record ForeignName(String name) {}

  record ForeignNameTags(@Field(1) String name) {}

  @Test
  void aMixInIsFollowedToTheFieldsThatItTags() {
    Codecs codecs =
        Codecs.builder()
            .mixIn(Foreign.class, ForeignTags.class)
            .mixIn(ForeignName.class, ForeignNameTags.class)
            .build();

    assertThat(new TagwireHttpMessageConverter(codecs).canWrite(Foreign.class, null)).isFalse();
    assertThat(new TagwireHttpMessageConverter(codecs).canWrite(ForeignName.class, null)).isTrue();
  }
}
