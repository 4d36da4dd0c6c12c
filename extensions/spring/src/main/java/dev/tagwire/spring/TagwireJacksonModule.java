package dev.tagwire.spring;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.tagwire.OpenEnum;
import dev.tagwire.UnknownFields;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.deser.AbstractDeserializer;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.NopAnnotationIntrospector;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.ValueSerializerModifier;
import tools.jackson.databind.util.TokenBuffer;

/**
 * Lets Jackson 3 read and write Tagwire's types in an application's ordinary JSON. An {@link
 * OpenEnum} is its constant's name, or its number if that is unknown. {@link UnknownFields} are
 * left out. A {@code Lazy} is its value. A {@code oneof} is an object with the one property of its
 * case. Spring Boot registers this module by itself.
 */
public final class TagwireJacksonModule extends SimpleModule {
  private static final long serialVersionUID = 1L;

  /** Creates the module. */
  public TagwireJacksonModule() {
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
    LazyInJackson3.register(context);
    context.appendAnnotationIntrospector(new WideMessages());
    context.addKeyDeserializers(
        (type, config, description) ->
            type.hasRawClass(OpenEnum.class)
                ? new OpenEnumKeyReader(type.containedTypeOrUnknown(0).getRawClass())
                : null);
  }

  private static final class OpenEnumWriter extends ValueSerializer<Object> {
    @Override
    public void serialize(Object open, JsonGenerator out, SerializationContext context) {
      OpenEnum<?> value = (OpenEnum<?>) open;
      if (value.known().isPresent()) {
        out.writeString(JsonShapes.textOf(value));
      } else {
        out.writeNumber(value.number());
      }
    }
  }

  private static final class OpenEnumKeyWriter extends ValueSerializer<Object> {
    @Override
    public void serialize(Object value, JsonGenerator out, SerializationContext context) {
      out.writeName(JsonShapes.textOf((OpenEnum<?>) value));
    }
  }

  private static final class OpenEnumReader extends ValueDeserializer<OpenEnum<?>> {
    private final Class<?> constants;

    OpenEnumReader(Class<?> constants) {
      this.constants = constants;
    }

    @Override
    public ValueDeserializer<?> createContextual(
        DeserializationContext context, @Nullable BeanProperty property) {
      return new OpenEnumReader(
          context.getContextualType().containedTypeOrUnknown(0).getRawClass());
    }

    @Override
    public OpenEnum<?> deserialize(JsonParser in, DeserializationContext context) {
      String text = in.getString();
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
    public Object deserializeKey(String text, DeserializationContext context) {
      OpenEnum<?> value = JsonShapes.openEnumOf(constants, text);
      if (value == null) {
        return context.reportInputMismatch(constants, JsonShapes.NO_CONSTANT);
      }
      return value;
    }
  }

  private static final class UnknownFieldsSkipper extends ValueDeserializer<UnknownFields> {
    @Override
    public UnknownFields deserialize(JsonParser in, DeserializationContext context) {
      in.skipChildren();
      return UnknownFields.EMPTY;
    }

    @Override
    public UnknownFields getNullValue(DeserializationContext context) {
      return UnknownFields.EMPTY;
    }
  }

  private static final class WithoutUnknownFields extends ValueSerializerModifier {
    private static final long serialVersionUID = 1L;

    @Override
    public List<BeanPropertyWriter> changeProperties(
        SerializationConfig config,
        BeanDescription.Supplier description,
        List<BeanPropertyWriter> properties) {
      properties.removeIf(property -> property.getType().hasRawClass(UnknownFields.class));
      return properties;
    }
  }

  private static final class WithOneOfs extends ValueDeserializerModifier {
    private static final long serialVersionUID = 1L;

    @Override
    public ValueDeserializer<?> modifyDeserializer(
        DeserializationConfig config,
        BeanDescription.Supplier description,
        ValueDeserializer<?> usual) {
      List<Class<?>> cases = JsonShapes.casesOf(description.getBeanClass());
      boolean isUnreadable =
          usual instanceof AbstractDeserializer
              && description.getClassAnnotations().get(JsonTypeInfo.class) == null;
      return isUnreadable && !cases.isEmpty()
          ? new OneOfReader(description.getBeanClass(), cases)
          : usual;
    }
  }

  private static final class OneOfReader extends ValueDeserializer<Object> {
    private final Class<?> type;
    private final List<Class<?>> cases;

    OneOfReader(Class<?> type, List<Class<?>> cases) {
      this.type = type;
      this.cases = cases;
    }

    @Override
    public Object deserialize(JsonParser in, DeserializationContext context) {
      String name = in.isExpectedStartObjectToken() ? in.nextName() : null;
      List<ValueDeserializer<Object>> named = new ArrayList<>();
      for (Class<?> option : cases) {
        ValueDeserializer<Object> reader =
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
      try (JsonParser copy = only.asParser(context, in)) {
        copy.nextToken();
        return named.get(0).deserialize(copy, context);
      }
    }
  }

  private static final class WideMessages extends NopAnnotationIntrospector {
    private static final long serialVersionUID = 1L;

    @Override
    public @Nullable PropertyName findNameForSerialization(
        MapperConfig<?> config, Annotated member) {
      return JsonShapes.isOfWideMessage(member.getAnnotated()) ? PropertyName.USE_DEFAULT : null;
    }

    @Override
    public @Nullable PropertyName findNameForDeserialization(
        MapperConfig<?> config, Annotated member) {
      return findNameForSerialization(config, member);
    }
  }
}
