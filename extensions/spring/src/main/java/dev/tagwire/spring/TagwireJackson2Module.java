package dev.tagwire.spring;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.KeyDeserializer;
import com.fasterxml.jackson.databind.PropertyName;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.deser.AbstractDeserializer;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.deser.ContextualDeserializer;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.NopAnnotationIntrospector;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import dev.tagwire.OpenEnum;
import dev.tagwire.UnknownFields;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lets Jackson 2 read and write Tagwire's types in an application's ordinary JSON. An {@link
 * OpenEnum} is its constant's name, or its number if that is unknown. {@link UnknownFields} are
 * left out. A {@code Lazy} is its value. A {@code oneof} is an object with the one property of its
 * case. Spring Boot registers this module by itself.
 */
public final class TagwireJackson2Module extends SimpleModule {
  private static final long serialVersionUID = 1L;

  /** Creates the module. */
  public TagwireJackson2Module() {
    super("Tagwire");
    addSerializer(OpenEnum.class, new OpenEnumWriter());
    addKeySerializer(OpenEnum.class, new OpenEnumKeyWriter());
    addDeserializer(OpenEnum.class, new OpenEnumReader(Object.class));
    addDeserializer(UnknownFields.class, new UnknownFieldsSkipper());
    setSerializerModifier(new WithoutUnknownFields());
    setDeserializerModifier(new WithOneOfs());
  }

  @Override
  public void setupModule(SetupContext context) {
    super.setupModule(context);
    LazyInJackson2.register(context);
    context.appendAnnotationIntrospector(new WideMessages());
    context.addKeyDeserializers(
        (type, config, description) ->
            type.hasRawClass(OpenEnum.class)
                ? new OpenEnumKeyReader(type.containedTypeOrUnknown(0).getRawClass())
                : null);
  }

  private static final class OpenEnumWriter extends JsonSerializer<Object> {
    @Override
    public void serialize(Object open, JsonGenerator out, SerializerProvider context)
        throws IOException {
      OpenEnum<?> value = (OpenEnum<?>) open;
      if (value.known().isPresent()) {
        out.writeString(JsonShapes.textOf(value));
      } else {
        out.writeNumber(value.number());
      }
    }
  }

  private static final class OpenEnumKeyWriter extends JsonSerializer<Object> {
    @Override
    public void serialize(Object value, JsonGenerator out, SerializerProvider context)
        throws IOException {
      out.writeFieldName(JsonShapes.textOf((OpenEnum<?>) value));
    }
  }

  private static final class OpenEnumReader extends JsonDeserializer<OpenEnum<?>>
      implements ContextualDeserializer {
    private final Class<?> constants;

    OpenEnumReader(Class<?> constants) {
      this.constants = constants;
    }

    @Override
    public JsonDeserializer<?> createContextual(
        DeserializationContext context, @Nullable BeanProperty property) {
      return new OpenEnumReader(
          context.getContextualType().containedTypeOrUnknown(0).getRawClass());
    }

    @Override
    public OpenEnum<?> deserialize(JsonParser in, DeserializationContext context)
        throws IOException {
      String text = in.getText();
      OpenEnum<?> value =
          in.currentToken().isScalarValue() ? JsonShapes.openEnumOf(constants, text) : null;
      if (value == null) {
        return context.reportInputMismatch(constants, JsonShapes.NO_CONSTANT);
      }
      return value;
    }
  }

  private static final class OpenEnumKeyReader extends KeyDeserializer {
    private final Class<?> constants;

    OpenEnumKeyReader(Class<?> constants) {
      this.constants = constants;
    }

    @Override
    public Object deserializeKey(String text, DeserializationContext context) throws IOException {
      OpenEnum<?> value = JsonShapes.openEnumOf(constants, text);
      if (value == null) {
        return context.reportInputMismatch(constants, JsonShapes.NO_CONSTANT);
      }
      return value;
    }
  }

  private static final class UnknownFieldsSkipper extends JsonDeserializer<UnknownFields> {
    @Override
    public UnknownFields deserialize(JsonParser in, DeserializationContext context)
        throws IOException {
      in.skipChildren();
      return UnknownFields.EMPTY;
    }

    @Override
    public UnknownFields getNullValue(DeserializationContext context) {
      return UnknownFields.EMPTY;
    }
  }

  private static final class WithoutUnknownFields extends BeanSerializerModifier {
    private static final long serialVersionUID = 1L;

    @Override
    public List<BeanPropertyWriter> changeProperties(
        SerializationConfig config,
        BeanDescription description,
        List<BeanPropertyWriter> properties) {
      properties.removeIf(property -> property.getType().hasRawClass(UnknownFields.class));
      return properties;
    }
  }

  private static final class WithOneOfs extends BeanDeserializerModifier {
    private static final long serialVersionUID = 1L;

    @Override
    public JsonDeserializer<?> modifyDeserializer(
        DeserializationConfig config, BeanDescription description, JsonDeserializer<?> usual) {
      List<Class<?>> cases = JsonShapes.casesOf(description.getBeanClass());
      boolean isUnreadable =
          usual instanceof AbstractDeserializer
              && description.getClassAnnotations().get(JsonTypeInfo.class) == null;
      return isUnreadable && !cases.isEmpty()
          ? new OneOfReader(description.getBeanClass(), cases)
          : usual;
    }
  }

  private static final class OneOfReader extends JsonDeserializer<Object> {
    private final Class<?> type;
    private final List<Class<?>> cases;

    OneOfReader(Class<?> type, List<Class<?>> cases) {
      this.type = type;
      this.cases = cases;
    }

    @Override
    public Object deserialize(JsonParser in, DeserializationContext context) throws IOException {
      String name = in.isExpectedStartObjectToken() ? in.nextFieldName() : null;
      List<JsonDeserializer<Object>> named = new ArrayList<>();
      for (Class<?> option : cases) {
        JsonDeserializer<Object> reader =
            context.findContextualValueDeserializer(context.constructType(option), null);
        if (name != null && reader.getKnownPropertyNames().contains(name)) {
          named.add(reader);
        }
      }
      if (named.size() != 1) {
        return context.reportInputMismatch(type, JsonShapes.NO_CASE);
      }
      // A mapper that skips unknown properties would drop a second case without a word.
      TokenBuffer only = context.bufferForInputBuffering(in);
      only.writeStartObject();
      only.copyCurrentStructure(in);
      only.writeEndObject();
      if (in.hasToken(JsonToken.VALUE_NULL) || in.nextToken() != JsonToken.END_OBJECT) {
        return context.reportInputMismatch(type, JsonShapes.NO_CASE);
      }
      try (JsonParser copy = only.asParser(in)) {
        copy.nextToken();
        return named.get(0).deserialize(copy, context);
      }
    }
  }

  private static final class WideMessages extends NopAnnotationIntrospector {
    private static final long serialVersionUID = 1L;

    @Override
    public @Nullable PropertyName findNameForSerialization(Annotated member) {
      return JsonShapes.isOfWideMessage(member.getAnnotated()) ? PropertyName.USE_DEFAULT : null;
    }

    @Override
    public @Nullable PropertyName findNameForDeserialization(Annotated member) {
      return findNameForSerialization(member);
    }
  }
}
