package dev.tagwire.internal.model;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tagwire.internal.wire.RawField;
import dev.tagwire.internal.wire.WireReader;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One message in the {@code kotlin.Metadata} annotation, which Kotlin's compiler puts on each
 * class. That annotation holds Protobuf bytes and a table of strings, so reading it needs no
 * library.
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record KotlinMetadata(byte[] bytes, String[] strings, List<RawField> fields) {
  private static final String ANNOTATION = "kotlin.Metadata";

  /** The kind of a class that is declared as one, and is no lambda or file of functions. */
  private static final int CLASS_KIND = 1;

  static @Nullable Annotation annotationOf(Class<?> type) {
    for (Annotation annotation : type.getDeclaredAnnotations()) {
      if (annotation.annotationType().getName().equals(ANNOTATION)) {
        return annotation;
      }
    }
    return null;
  }

  /** Returns the message that describes the class, or null if it is of another kind. */
  static @Nullable KotlinMetadata read(Annotation annotation) throws ReflectiveOperationException {
    Class<?> type = annotation.annotationType();
    if ((int) type.getMethod("k").invoke(annotation) != CLASS_KIND) {
      return null;
    }
    // Each character is one byte. A zero comes first, and then a message about the strings.
    byte[] bytes =
        String.join("", (String[]) type.getMethod("d1").invoke(annotation)).getBytes(ISO_8859_1);
    int start = (int) WireReader.delimited(bytes, 1, bytes.length);
    String[] strings = (String[]) type.getMethod("d2").invoke(annotation);
    return new KotlinMetadata(bytes, strings, RawField.split(bytes, start, bytes.length));
  }

  List<KotlinMetadata> messages(int number) {
    return fields.stream()
        .filter(field -> field.number() == number)
        .map(
            field ->
                new KotlinMetadata(
                    bytes, strings, RawField.split(bytes, field.content(), field.end())))
        .toList();
  }

  /** Returns an empty message for an absent one. */
  KotlinMetadata message(int number) {
    List<KotlinMetadata> all = messages(number);
    return all.isEmpty() ? new KotlinMetadata(bytes, strings, List.of()) : all.get(0);
  }

  boolean has(int number) {
    return fields.stream().anyMatch(field -> field.number() == number);
  }

  List<Integer> numbers(int number) {
    List<Integer> numbers = new ArrayList<>();
    for (RawField field : fields) {
      // A single number and a packed run are both a series of varints.
      for (int at = field.content(); field.number() == number && at < field.end(); ) {
        int end = WireReader.varintEnd(bytes, at, field.end());
        numbers.add((int) WireReader.varint(bytes, at, end));
        at = end;
      }
    }
    return numbers;
  }

  int number(int number, int absent) {
    return has(number) ? numbers(number).get(0) : absent;
  }

  /** Returns the string that a field refers to, or {@code absent}. */
  String string(int number, String absent) {
    return has(number) ? strings[number(number, 0)] : absent;
  }

  /**
   * Returns the JVM's name of a class in the table. It is empty for a built-in type, such as {@code
   * Int}.
   */
  String className(int index) {
    String name = strings[index];
    return name.endsWith(";")
        ? name.substring(1, name.length() - 1).replace('/', '.')
        : name.replaceFirst("^\\.", "").replace('.', '$').replace('/', '.');
  }
}
