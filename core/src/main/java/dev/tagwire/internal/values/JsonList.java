package dev.tagwire.internal.values;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.ProtoName;
import dev.tagwire.internal.wire.Failure;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Google's {@code ListValue}, inside a {@link JsonStruct}. */
@ProtoName("google.protobuf.ListValue")
public final class JsonList {
  @Field(1)
  public List<JsonValue> values = new ArrayList<>();

  public JsonList() {}

  /** Converts between a user's list and its message. */
  public static final class FromList implements Adapter<List<?>, JsonList> {
    public FromList() {}

    @Override
    public JsonList toWire(List<?> list) {
      JsonList message = new JsonList();
      for (Object element : list.toArray()) {
        try {
          message.values.add(JsonValue.of(element));
        } catch (Failure failure) {
          throw Failure.inElement(failure, message.values.size());
        }
      }
      return message;
    }

    @Override
    public List<?> fromWire(JsonList message) {
      List<@Nullable Object> list = new ArrayList<>();
      for (JsonValue value : message.values) {
        list.add(value.toJava());
      }
      return list;
    }
  }
}
