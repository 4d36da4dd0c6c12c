package dev.tagwire.internal.values;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.ProtoName;
import dev.tagwire.internal.wire.Failure;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Google's {@code Struct}, as which a {@code Map<String, Object>} is serialized. Its adapters
 * convert one level at a time, so the codec's limit on depth also stops a map that contains itself.
 * The fields are public so that a prebuilt codec in any module can reach them.
 */
@ProtoName("google.protobuf.Struct")
public final class JsonStruct {
  @Field(1)
  public Map<String, JsonValue> fields = new LinkedHashMap<>();

  public JsonStruct() {}

  /** Converts between a user's map and its message. */
  public static final class FromMap implements Adapter<Map<?, ?>, JsonStruct> {
    public FromMap() {}

    @Override
    public JsonStruct toWire(Map<?, ?> map) {
      JsonStruct struct = new JsonStruct();
      map.forEach(
          (key, value) -> {
            if (!(key instanceof String name)) {
              throw Failure.value(
                  "a key of the map is not a String", "use strings as keys, as JSON does");
            }
            try {
              struct.fields.put(name, JsonValue.of(value));
            } catch (Failure failure) {
              throw Failure.inMapValue(failure, name, -1);
            }
          });
      return struct;
    }

    @Override
    public Map<?, ?> fromWire(JsonStruct struct) {
      Map<String, @Nullable Object> map = new LinkedHashMap<>();
      struct.fields.forEach((name, value) -> map.put(name, value.toJava()));
      return map;
    }
  }
}
