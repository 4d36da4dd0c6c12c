package dev.tagwire.schema.internal.descriptor;

import dev.tagwire.internal.runtime.Attachments;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A message of a {@link LinkedSchema}. It does not change once the schema is linked. */
public final class LinkedMessage extends Attachments {
  public final LinkedSchema schema;
  public final Declaration declaration;
  public final boolean mapEntry;
  public final boolean messageSet;

  // Filled once all types exist, since messages hold each other.
  private final SortedMap<Integer, LinkedField> byNumber = new TreeMap<>();
  private final Map<String, LinkedField> byName = new LinkedHashMap<>();
  public final Map<String, String> oneofComments = new HashMap<>();

  public LinkedMessage(
      LinkedSchema schema, Declaration declaration, boolean mapEntry, boolean messageSet) {
    this.schema = schema;
    this.declaration = declaration;
    this.mapEntry = mapEntry;
    this.messageSet = messageSet;
  }

  /** Returns false if its number or name is taken. */
  public boolean add(LinkedField field) {
    return byNumber.put(field.number(), field) == null && byName.put(field.name(), field) == null;
  }

  /** Returns the name with its package, such as {@code shop.Order}. */
  public String fullName() {
    return declaration.fullName();
  }

  /** Returns the path of the file that declares it, as an {@code import} statement has it. */
  public String fileName() {
    return declaration.file();
  }

  /** Returns whether it only stands for a key and a value of some map. */
  public boolean isMapEntry() {
    return mapEntry;
  }

  public Stream<LinkedMessage> held() {
    return byNumber.values().stream().flatMap(field -> field.messageType().stream());
  }

  /** Returns the fields by ascending number, with the extensions that the schema has for it. */
  public List<LinkedField> fields() {
    return List.copyOf(byNumber.values());
  }

  /** In the order of the schema's text, with the extensions last. */
  public List<LinkedField> declaredFields() {
    return byName.values().stream().sorted(Comparator.comparing(LinkedField::isExtension)).toList();
  }

  /** Returns the field of a name in the schema; for an extension that is {@code [full.name]}. */
  public Optional<LinkedField> field(String name) {
    return Optional.ofNullable(byName.get(name));
  }

  /** Returns the field of a tag. */
  public Optional<LinkedField> field(int number) {
    return Optional.ofNullable(byNumber.get(number));
  }

  @Override
  public String toString() {
    return fullName();
  }
}
