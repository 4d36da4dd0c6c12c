package dev.tagwire.schema.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwire.internal.wire.CEscapes;
import dev.tagwire.internal.wire.FieldSkipper;
import dev.tagwire.internal.wire.RawField;
import dev.tagwire.internal.wire.SafeText;
import dev.tagwire.internal.wire.WireType;
import dev.tagwire.schema.internal.descriptor.ByteBuffers;
import dev.tagwire.schema.internal.descriptor.FieldKind;
import dev.tagwire.schema.internal.descriptor.RealText;
import dev.tagwire.schema.internal.dynamic.Failures;
import dev.tagwire.schema.internal.dynamic.FieldLayout;
import dev.tagwire.schema.internal.dynamic.Limits;
import dev.tagwire.schema.internal.dynamic.MessageLayout;
import dev.tagwire.schema.internal.dynamic.MessageValues;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes a message in the text format, as {@code protoc --decode} does. */
public final class TextPrinter {
  /** The depth to which {@code protoc} tries to print unknown bytes as messages. */
  private static final int GUESSES = 10;

  /** The options for printing, which may differ from the output of {@code protoc}. */
  public record Style(boolean singleLine, boolean unknownFields, boolean unicode) {
    public static final Style PROTOC = new Style(false, true, false);
    public static final Style BRIEF = new Style(true, true, true);
  }

  private final StringBuilder out = new StringBuilder();
  private final Style style;
  private final Limits limits;
  private final @Nullable Redaction redaction;
  private int indent;

  /** Without a redaction, it prints everything. */
  public TextPrinter(Style style, Limits limits, @Nullable Redaction redaction) {
    this.redaction = redaction;
    this.style = style;
    this.limits = limits;
  }

  public String print(MessageValues tree) {
    fields(tree);
    return style.singleLine() ? out.toString().stripTrailing() : out.toString();
  }

  /** Formats one value of a field. */
  public String printValue(FieldLayout slot, Object value) {
    return value instanceof MessageValues tree ? braced(print(tree)) : scalar(slot, value);
  }

  String printUnknown(MessageValues tree) {
    unknown(tree);
    return braced(out.toString().stripTrailing());
  }

  private static String braced(String fields) {
    return fields.isEmpty() ? "{}" : "{ " + fields + " }";
  }

  private void line(String text) {
    out.append(style.singleLine() ? "" : "  ".repeat(indent))
        .append(text)
        .append(style.singleLine() ? ' ' : '\n');
    limits.checkText(out.length());
  }

  private void block(String name, Runnable content) {
    line(name + " {");
    indent++;
    content.run();
    indent--;
    line("}");
  }

  private void fields(MessageValues tree) {
    Failures.checkDepth(limits.maxDepth() - indent, -1);
    if (!printedContentOfAny(tree)) {
      knownFields(tree);
    }
    if (style.unknownFields() && tree.hasUnknown()) {
      unknown(tree);
    }
  }

  private boolean hides(MessageValues tree, int number) {
    return redaction != null && redaction.hides(tree.layout, number);
  }

  /**
   * The bytes of an {@code Any} would show its secrets, so a redacting printer prints its fields.
   */
  private boolean printedContentOfAny(MessageValues tree) {
    if (redaction == null || tree.layout.special != MessageLayout.Special.ANY) {
      return false;
    }
    MessageValues held;
    try {
      held = redaction.anyTypes().unpack(tree, limits.maxDepth() - indent - 1);
    } catch (RuntimeException unknownOrDamaged) {
      Failures.ignore(unknownOrDamaged);
      return false;
    }
    block("[" + readable((String) tree.orZero(tree.layout.slots[0])) + "]", () -> fields(held));
    return true;
  }

  private void knownFields(MessageValues tree) {
    for (FieldLayout slot : tree.fields()) {
      Object value = tree.get(slot);
      if (value != null && hides(tree, slot.number)) {
        line(slot.textName + ": " + SafeText.REDACTED);
      } else if (value instanceof Map<?, ?> map) {
        map.entrySet().stream()
            .sorted(Map.Entry.comparingByKey(keyOrder(slot.key())))
            .forEach(entry -> block(slot.textName, () -> entry(slot, entry)));
      } else if (value instanceof List<?> items) {
        items.forEach(item -> field(slot, item));
      } else if (value != null) {
        field(slot, value);
      }
    }
  }

  private static Comparator<Object> keyOrder(FieldLayout key) {
    if (key.type == FieldKind.STRING) {
      return Comparator.comparing(text -> ((String) text).getBytes(UTF_8), Arrays::compareUnsigned);
    }
    if (key.type == FieldKind.BOOL) {
      return Comparator.comparing(Boolean.class::cast);
    }
    long bias = key.type.isUnsigned ? Long.MIN_VALUE : 0;
    return Comparator.comparingLong(number -> ((Number) number).longValue() + bias);
  }

  private void entry(FieldLayout slot, Map.Entry<?, ?> entry) {
    field(slot.key(), entry.getKey());
    field(slot.value(), entry.getValue());
  }

  private void field(FieldLayout slot, Object value) {
    if (value instanceof MessageValues tree) {
      block(slot.textName, () -> fields(tree));
    } else {
      line(slot.textName + ": " + scalar(slot, value));
    }
  }

  private String scalar(FieldLayout slot, Object value) {
    return switch (slot.type) {
      case STRING ->
          '"'
              + (style.unicode()
                  ? readable((String) value)
                  : CEscapes.escape(((String) value).getBytes(UTF_8)))
              + '"';
      case BYTES -> '"' + CEscapes.escape(ByteBuffers.toArray((ByteBuffer) value)) + '"';
      case ENUM -> slot.constants().names().getOrDefault(value, value.toString());
      case FLOAT -> RealText.of((float) value);
      case DOUBLE -> RealText.of((double) value);
      default -> slot.plainText(value);
    };
  }

  private static String readable(String text) {
    StringBuilder shown = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> {
              String character = Character.toString(c);
              int type = Character.getType(c);
              boolean visible = c > 0xa0 && type != Character.FORMAT && !Character.isSpaceChar(c);
              shown.append(visible ? character : CEscapes.escape(character.getBytes(UTF_8)));
            });
    return shown.toString();
  }

  private void unknown(MessageValues tree) {
    byte[] bytes = tree.unknown();
    for (RawField field : RawField.split(bytes, 0, bytes.length)) {
      if (hides(tree, field.number())
          || (redaction != null && redaction.hidesUnknownIn(tree.layout))) {
        line(field.number() + ": " + SafeText.REDACTED);
      } else {
        unknown(bytes, field.start(), field.end(), GUESSES);
      }
    }
  }

  private void unknown(byte[] buf, int from, int to, int guesses) {
    for (RawField field : RawField.split(buf, from, to)) {
      String name = Integer.toString(field.number());
      switch (field.wireType()) {
        case WireType.VARINT -> line(name + ": " + Long.toUnsignedString(field.bits(buf)));
        case WireType.FIXED32 ->
            line(name + ": 0x" + HexFormat.of().toHexDigits((int) field.bits(buf)));
        case WireType.FIXED64 -> line(name + ": 0x" + HexFormat.of().toHexDigits(field.bits(buf)));
        case WireType.START_GROUP -> {
          long end = FieldSkipper.group(buf, field.content(), to, field.tag(), Integer.MAX_VALUE);
          block(name, () -> unknown(buf, field.content(), (int) (end >>> 32), guesses - 1));
        }
        default -> {
          if (guesses > 0 && FieldSkipper.isMessage(buf, field.content(), field.end(), guesses)) {
            block(name, () -> unknown(buf, field.content(), field.end(), guesses - 1));
          } else {
            line(
                name
                    + ": \""
                    + CEscapes.escape(Arrays.copyOfRange(buf, field.content(), field.end()))
                    + '"');
          }
        }
      }
    }
  }
}
