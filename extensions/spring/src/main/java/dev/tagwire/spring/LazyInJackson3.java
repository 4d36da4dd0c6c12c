package dev.tagwire.spring;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.tagwire.Lazy;
import java.io.Serializable;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JacksonModule.SetupContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.deser.Deserializers;
import tools.jackson.databind.deser.std.ReferenceTypeDeserializer;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.Serializers;
import tools.jackson.databind.ser.std.ReferenceTypeSerializer;
import tools.jackson.databind.type.ReferenceType;
import tools.jackson.databind.type.TypeBindings;
import tools.jackson.databind.type.TypeFactory;
import tools.jackson.databind.type.TypeModifier;
import tools.jackson.databind.util.NameTransformer;

/**
 * Makes a {@link Lazy} a reference type of Jackson 3, so that it has the JSON of its value and the
 * annotations on its field apply to that.
 */
final class LazyInJackson3 {
  private LazyInJackson3() {}

  static void register(SetupContext context) {
    context.addTypeModifier(new AsReference());
    context.addSerializers(new Writers());
    context.addDeserializers(new Readers());
  }

  private static final class AsReference extends TypeModifier implements Serializable {
    private static final long serialVersionUID = 1L;

    @Override
    public JavaType modifyType(
        JavaType type, Type declared, TypeBindings bindings, TypeFactory types) {
      return type.hasRawClass(Lazy.class) && !type.isReferenceType()
          ? ReferenceType.upgradeFrom(type, type.containedTypeOrUnknown(0))
          : type;
    }
  }

  private static final class Writers extends Serializers.Base implements Serializable {
    private static final long serialVersionUID = 1L;

    @Override
    public @Nullable ValueSerializer<?> findReferenceSerializer(
        SerializationConfig config,
        ReferenceType type,
        BeanDescription.Supplier description,
        JsonFormat.Value format,
        TypeSerializer typeWriter,
        ValueSerializer<Object> valueWriter) {
      return type.hasRawClass(Lazy.class) ? new Writer(type, typeWriter, valueWriter) : null;
    }
  }

  private static final class Readers extends Deserializers.Base implements Serializable {
    private static final long serialVersionUID = 1L;

    @Override
    public @Nullable ValueDeserializer<?> findReferenceDeserializer(
        ReferenceType type,
        DeserializationConfig config,
        BeanDescription.Supplier description,
        TypeDeserializer typeReader,
        ValueDeserializer<?> valueReader) {
      return type.hasRawClass(Lazy.class) ? new Reader(type, typeReader, valueReader) : null;
    }

    @Override
    public boolean hasDeserializerFor(DeserializationConfig config, Class<?> type) {
      return type == Lazy.class;
    }
  }

  private static final class Writer extends ReferenceTypeSerializer<Lazy<?>> {

    Writer(ReferenceType type, TypeSerializer typeWriter, ValueSerializer<Object> valueWriter) {
      super(type, false, typeWriter, valueWriter);
    }

    private Writer(
        Writer base,
        BeanProperty property,
        TypeSerializer typeWriter,
        ValueSerializer<?> valueWriter,
        NameTransformer unwrapper,
        Object suppressed,
        boolean suppressNulls) {
      super(base, property, typeWriter, valueWriter, unwrapper, suppressed, suppressNulls);
    }

    @Override
    protected Writer withResolved(
        BeanProperty property,
        TypeSerializer typeWriter,
        ValueSerializer<?> valueWriter,
        NameTransformer unwrapper) {
      return new Writer(
          this, property, typeWriter, valueWriter, unwrapper, _suppressableValue, _suppressNulls);
    }

    @Override
    public Writer withContentInclusion(Object suppressed, boolean suppressNulls) {
      return new Writer(
          this,
          _property,
          _valueTypeSerializer,
          _valueSerializer,
          _unwrapper,
          suppressed,
          suppressNulls);
    }

    @Override
    protected boolean _isValuePresent(Lazy<?> lazy) {
      return true;
    }

    @Override
    protected Object _getReferenced(Lazy<?> lazy) {
      return lazy.get();
    }

    @Override
    protected Object _getReferencedIfPresent(Lazy<?> lazy) {
      return lazy.get();
    }
  }

  private static final class Reader extends ReferenceTypeDeserializer<Lazy<?>> {

    Reader(JavaType type, TypeDeserializer typeReader, ValueDeserializer<?> valueReader) {
      super(type, null, typeReader, valueReader);
    }

    @Override
    protected Reader withResolved(TypeDeserializer typeReader, ValueDeserializer<?> valueReader) {
      return new Reader(_fullType, typeReader, valueReader);
    }

    @Override
    public @Nullable Lazy<?> getNullValue(DeserializationContext context) {
      return null;
    }

    @Override
    public @Nullable Lazy<?> referenceValue(@Nullable Object value) {
      return value == null ? null : Lazy.of(value);
    }

    @Override
    public @Nullable Lazy<?> updateReference(Lazy<?> old, @Nullable Object value) {
      return referenceValue(value);
    }

    @Override
    public Object getReferenced(Lazy<?> lazy) {
      return lazy.get();
    }
  }
}
