package dev.tagwire.spring;

import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.Module.SetupContext;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.deser.Deserializers;
import com.fasterxml.jackson.databind.deser.std.ReferenceTypeDeserializer;
import com.fasterxml.jackson.databind.jsontype.TypeDeserializer;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.ser.Serializers;
import com.fasterxml.jackson.databind.ser.std.ReferenceTypeSerializer;
import com.fasterxml.jackson.databind.type.ReferenceType;
import com.fasterxml.jackson.databind.type.TypeBindings;
import com.fasterxml.jackson.databind.type.TypeFactory;
import com.fasterxml.jackson.databind.type.TypeModifier;
import com.fasterxml.jackson.databind.util.NameTransformer;
import dev.tagwire.Lazy;
import java.io.Serializable;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/**
 * Makes a {@link Lazy} a reference type of Jackson 2, so that it has the JSON of its value and the
 * annotations on its field apply to that.
 */
final class LazyInJackson2 {
  private LazyInJackson2() {}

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
    public @Nullable JsonSerializer<?> findReferenceSerializer(
        SerializationConfig config,
        ReferenceType type,
        BeanDescription description,
        TypeSerializer typeWriter,
        JsonSerializer<Object> valueWriter) {
      return type.hasRawClass(Lazy.class) ? new Writer(type, typeWriter, valueWriter) : null;
    }
  }

  private static final class Readers extends Deserializers.Base implements Serializable {
    private static final long serialVersionUID = 1L;

    @Override
    public @Nullable JsonDeserializer<?> findReferenceDeserializer(
        ReferenceType type,
        DeserializationConfig config,
        BeanDescription description,
        TypeDeserializer typeReader,
        JsonDeserializer<?> valueReader) {
      return type.hasRawClass(Lazy.class) ? new Reader(type, typeReader, valueReader) : null;
    }
  }

  private static final class Writer extends ReferenceTypeSerializer<Lazy<?>> {
    private static final long serialVersionUID = 1L;

    Writer(ReferenceType type, TypeSerializer typeWriter, JsonSerializer<Object> valueWriter) {
      super(type, false, typeWriter, valueWriter);
    }

    private Writer(
        Writer base,
        BeanProperty property,
        TypeSerializer typeWriter,
        JsonSerializer<?> valueWriter,
        NameTransformer unwrapper,
        Object suppressed,
        boolean suppressNulls) {
      super(base, property, typeWriter, valueWriter, unwrapper, suppressed, suppressNulls);
    }

    @Override
    protected Writer withResolved(
        BeanProperty property,
        TypeSerializer typeWriter,
        JsonSerializer<?> valueWriter,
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
    private static final long serialVersionUID = 1L;

    Reader(JavaType type, TypeDeserializer typeReader, JsonDeserializer<?> valueReader) {
      super(type, null, typeReader, valueReader);
    }

    @Override
    protected Reader withResolved(TypeDeserializer typeReader, JsonDeserializer<?> valueReader) {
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
