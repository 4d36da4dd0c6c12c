package dev.tagwire.schema.internal.options;

import dev.tagwire.DecodeException;
import dev.tagwire.Problem;
import dev.tagwire.internal.wire.RawField;
import dev.tagwire.internal.wire.SafeText;
import dev.tagwire.schema.internal.descriptor.Descriptors.Named;
import dev.tagwire.schema.internal.descriptor.LinkedSchema;
import dev.tagwire.schema.internal.descriptor.OptionsField;
import dev.tagwire.schema.internal.descriptor.StandardFiles;
import dev.tagwire.schema.internal.dynamic.AnyTypes;
import dev.tagwire.schema.internal.dynamic.FieldLayout;
import dev.tagwire.schema.internal.dynamic.Limits;
import dev.tagwire.schema.internal.dynamic.MessageConverter;
import dev.tagwire.schema.internal.dynamic.MessageLayout;
import dev.tagwire.schema.internal.dynamic.MessageValues;
import dev.tagwire.schema.internal.dynamic.SchemaLayouts;
import dev.tagwire.schema.internal.text.TextParser;
import dev.tagwire.schema.internal.text.TextPrinter;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Converts the options of a declaration between their bytes and statements like {@code a = 1}. */
public final class OptionText {
  public static final String DEPRECATED = "deprecated = true";

  private static final Pattern NAME_PART = Pattern.compile("\\(\\s*\\.?([\\w.]++)\\s*\\)|\\w++");
  private static final Set<String> NEVER_WRITTEN = Set.of("map_entry", "uninterpreted_option");

  private final LinkedSchema schema;
  private final Limits limits = Limits.standard();

  /** The schema declares the custom options. It needs {@code descriptor.proto} only for those. */
  public OptionText(LinkedSchema schema) {
    this.schema = schema;
  }

  private List<MessageLayout> layoutsOf(OptionsField<?> options) {
    return Stream.of(schema, StandardFiles.schema())
        .flatMap(source -> source.message(options.typeName()).stream())
        .map(SchemaLayouts::of)
        .toList();
  }

  /**
   * Returns a statement for each option, but for those that the schema does not declare or that are
   * not valid. {@code spelling} gets the full name of a custom option.
   */
  public List<String> print(Named owner, UnaryOperator<String> spelling) {
    OptionsField<?> options = OptionsField.of(owner);
    byte[] bytes = options.bytes();
    Map<Integer, ByteArrayOutputStream> byNumber = new TreeMap<>();
    for (RawField field : RawField.split(bytes, 0, bytes.length)) {
      byNumber
          .computeIfAbsent(field.number(), number -> new ByteArrayOutputStream())
          .write(bytes, field.start(), field.end() - field.start());
    }
    List<String> statements = new ArrayList<>();
    byNumber.forEach(
        (number, option) ->
            layoutsOf(options).stream()
                .filter(layout -> layout.slot(number) != null)
                .findFirst()
                .flatMap(layout -> read(layout, option.toByteArray()))
                .ifPresent(values -> print("", values, spelling, statements)));
    return statements;
  }

  private Optional<MessageValues> read(MessageLayout layout, byte[] bytes) {
    try {
      return Optional.of(converter(layout).decode(bytes, bytes.length));
    } catch (DecodeException invalid) {
      return Optional.empty();
    }
  }

  private static MessageConverter<MessageValues> converter(MessageLayout layout) {
    return MessageConverter.dynamic(layout, values -> values);
  }

  private void print(
      String prefix,
      MessageValues values,
      UnaryOperator<String> spelling,
      List<String> statements) {
    for (FieldLayout slot : values.fields()) {
      Object value = values.get(slot);
      String name = slot.field.name();
      if (value == null || slot.map || NEVER_WRITTEN.contains(name)) {
        continue;
      }
      String path =
          prefix
              + (slot.field.isExtension() ? "(" + spelling.apply(extensionName(slot)) + ")" : name);
      for (Object item : value instanceof List<?> items ? items : List.of(value)) {
        if (item instanceof MessageValues nested && !slot.repeated && path.startsWith("features")) {
          // Compilers want each feature in a statement of its own.
          print(path + ".", nested, spelling, statements);
        } else {
          TextPrinter printer =
              new TextPrinter(new TextPrinter.Style(true, false, false), limits, null);
          statements.add(path + " = " + printer.printValue(slot, item));
        }
      }
    }
  }

  private static String extensionName(FieldLayout slot) {
    return slot.field.name().substring(1, slot.field.name().length() - 1);
  }

  /**
   * Returns the bytes of some statements, and passes on the full name of each custom option in
   * them.
   *
   * @throws DecodeException if a statement is not valid
   */
  public byte[] parse(Named owner, List<String> statements, Consumer<String> customOptions) {
    MessageLayout layout = layoutsOf(OptionsField.of(owner)).get(0);
    AnyTypes anyTypes = new AnyTypes(() -> schema);
    MessageValues values =
        converter(layout)
            .parse(
                statements.stream().map(OptionText::asField).collect(Collectors.joining("\n")),
                (text, out) -> new TextParser(text, limits, anyTypes, out).parse(layout));
    findExtensions(values, customOptions);
    return values.toByteArray();
  }

  /** Turns {@code a.(b.c) = 1} into the text format's {@code a { [b.c]: 1 }}. */
  private static String asField(String statement) {
    String[] sides = statement.strip().replaceFirst("^option\\s+(?!=)", "").split("=", 2);
    List<String> parts =
        NAME_PART
            .matcher(sides[0])
            .results()
            .map(part -> part.group(1) == null ? part.group() : "[" + part.group(1) + "]")
            .toList();
    if (sides.length < 2
        || parts.isEmpty()
        || !NAME_PART.matcher(sides[0]).replaceAll("").matches("[.\\s]*")) {
      throw new DecodeException(
          new Problem(
              Problem.Kind.MALFORMED,
              "",
              "'" + SafeText.shorten(statement) + "' is not a name, an equals sign and a value",
              "write it like go_package = \"example.com/shop\""),
          0,
          null);
    }
    return String.join(" { ", parts) + ": " + sides[1] + "\n" + "}".repeat(parts.size() - 1);
  }

  private static void findExtensions(@Nullable Object value, Consumer<String> names) {
    if (value instanceof MessageValues message) {
      for (FieldLayout slot : message.fields()) {
        if (slot.field.isExtension()) {
          names.accept(extensionName(slot));
        }
        findExtensions(message.get(slot), names);
      }
    } else if (value instanceof Map<?, ?> map) {
      findExtensions(map.values(), names);
    } else if (value instanceof Collection<?> items) {
      items.forEach(item -> findExtensions(item, names));
    }
  }
}
