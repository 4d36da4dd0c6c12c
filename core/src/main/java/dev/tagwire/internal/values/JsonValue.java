package dev.tagwire.internal.values;

import dev.tagwire.annotations.EnumValue;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.OneOf;
import dev.tagwire.annotations.ProtoName;
import dev.tagwire.internal.wire.Failure;
import dev.tagwire.internal.wire.SafeText;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Google's {@code Value}, inside a {@link JsonStruct}. */
@ProtoName("google.protobuf.Value")
public final class JsonValue {
  @OneOf public @Nullable Kind kind;

  public JsonValue() {}

  /** The kinds of value. */
  public sealed interface Kind {}

  /** Google's enum for a null. */
  @ProtoName("google.protobuf.NullValue")
  public enum NullValue {
    @EnumValue(0)
    NULL_VALUE
  }

  /** The case {@code null_value}. */
  public static final class NullCase implements Kind {
    @Field(1)
    public NullValue nullValue = NullValue.NULL_VALUE;

    public NullCase() {}
  }

  /** The case {@code number_value}. */
  public static final class NumberCase implements Kind {
    @Field(2)
    public double numberValue;

    public NumberCase() {}
  }

  /** The case {@code string_value}. */
  public static final class StringCase implements Kind {
    @Field(3)
    public String stringValue = "";

    public StringCase() {}
  }

  /** The case {@code bool_value}. */
  public static final class BoolCase implements Kind {
    @Field(4)
    public boolean boolValue;

    public BoolCase() {}
  }

  /** The case {@code struct_value}. */
  public static final class StructCase implements Kind {
    @Field(5)
    public Map<String, ?> structValue = Collections.emptyMap();

    public StructCase() {}
  }

  /** The case {@code list_value}. */
  public static final class ListCase implements Kind {
    @Field(tag = 6, adapter = JsonList.FromList.class)
    public List<?> listValue = Collections.emptyList();

    public ListCase() {}
  }

  static JsonValue of(@Nullable Object java) {
    JsonValue value = new JsonValue();
    value.kind = java == null ? new NullCase() : kindOf(java);
    return value;
  }

  @SuppressWarnings("unchecked") // The map's adapter checks its keys.
  private static Kind kindOf(Object java) {
    if (java instanceof String text) {
      StringCase kind = new StringCase();
      kind.stringValue = text;
      return kind;
    } else if (java instanceof Number number) {
      NumberCase kind = new NumberCase();
      kind.numberValue = exactly(number);
      return kind;
    } else if (java instanceof Boolean flag) {
      BoolCase kind = new BoolCase();
      kind.boolValue = flag;
      return kind;
    } else if (java instanceof Map<?, ?> map) {
      StructCase kind = new StructCase();
      kind.structValue = (Map<String, ?>) map;
      return kind;
    } else if (java instanceof List<?> list) {
      ListCase kind = new ListCase();
      kind.listValue = list;
      return kind;
    }
    throw Failure.value(
        "a " + java.getClass().getName() + " is not a JSON value",
        "use null, a String, a number, a Boolean, a List, or a Map with strings as keys");
  }

  private static double exactly(Number number) {
    double rounded = number.doubleValue();
    boolean isExact;
    if (number instanceof Double
        || number instanceof Float
        || number instanceof Integer
        || number instanceof Short
        || number instanceof Byte) {
      isExact = true;
    } else if (number instanceof Long
        || number instanceof BigInteger
        || number instanceof BigDecimal) {
      BigDecimal precise =
          number instanceof BigDecimal decimal
              ? decimal
              : number instanceof BigInteger whole
                  ? new BigDecimal(whole)
                  : BigDecimal.valueOf(number.longValue());
      isExact = !Double.isInfinite(rounded) && new BigDecimal(rounded).compareTo(precise) == 0;
    } else {
      throw Failure.value(
          "a " + number.getClass().getName() + " is not a JSON value",
          "use a Double, a Long or a BigDecimal");
    }
    if (!isExact) {
      throw Failure.value(
          "a double cannot hold " + SafeText.shorten(number.toString()) + " exactly",
          "use a string, or convert it to a Double yourself");
    }
    return rounded;
  }

  @Nullable Object toJava() {
    if (kind instanceof NumberCase held) {
      return held.numberValue;
    } else if (kind instanceof StringCase held) {
      return held.stringValue;
    } else if (kind instanceof BoolCase held) {
      return held.boolValue;
    } else if (kind instanceof StructCase held) {
      return held.structValue;
    } else if (kind instanceof ListCase held) {
      return held.listValue;
    }
    if (kind == null) {
      throw Failure.value("a Value has no kind", "let the writer set null_value for a null");
    }
    return null;
  }
}
