package dev.tagwire.schema.internal.descriptor;

import dev.tagwire.internal.runtime.Attachments;
import dev.tagwire.schema.internal.descriptor.Descriptors.MessageProto;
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
public final class LinkedMessage extends Attachments implements LinkedType {
  public final LinkedSchema schema;
  public final Declaration declaration;
  public final boolean mapEntry;
  public final boolean messageSet;

  /**
   * Whether it stands for a sealed hierarchy, in which any field is a subtype, and one must be set.
   */
  public final boolean family;

  // These are filled after all types exist, because messages can refer to each other.
  private final SortedMap<Integer, LinkedField> byNumber = new TreeMap<>();
  private final Map<String, LinkedField> byName = new LinkedHashMap<>();
  public final Map<String, String> oneofComments = new HashMap<>();

  public LinkedMessage(LinkedSchema schema, Declaration declaration, MessageProto proto) {
    this.schema = schema;
    this.declaration = declaration;
    this.mapEntry = proto.isMapEntry();
    this.messageSet = proto.isMessageSet();
    this.family = proto.familyInJava;
  }

  /** Adds a field. Returns false if its number or name is already in use. */
  public boolean add(LinkedField field) {
    return byNumber.put(field.number(), field) == null && byName.put(field.name(), field) == null;
  }

  /** Returns the full name, which includes the package, such as {@code shop.Order}. */
  @Override
  public String fullName() {
    return declaration.fullName();
  }

  /**
   * Returns the path of the file that declares this type, as it appears in an {@code import}
   * statement.
   */
  public String fileName() {
    return declaration.file();
  }

  /** Returns whether this type exists only to hold the key and the value of a map entry. */
  public boolean isMapEntry() {
    return mapEntry;
  }

  @Override
  public int size() {
    return byNumber.size();
  }

  public Stream<LinkedMessage> held() {
    return byNumber.values().stream().flatMap(field -> field.messageType().stream());
  }

  /** Returns the fields in ascending order of number, including the extensions in the schema. */
  public List<LinkedField> fields() {
    return List.copyOf(byNumber.values());
  }

  /** Returns the fields in declaration order, with the extensions last. */
  public List<LinkedField> declaredFields() {
    return byName.values().stream().sorted(Comparator.comparing(LinkedField::isExtension)).toList();
  }

  /**
   * Returns the field that has this name in the schema, if there is one. An extension's name has
   * the form {@code [full.name]}.
   */
  public Optional<LinkedField> field(String name) {
    return Optional.ofNullable(byName.get(name));
  }

  /** Returns the field that has this number, if there is one. */
  public Optional<LinkedField> field(int number) {
    return Optional.ofNullable(byNumber.get(number));
  }

  @Override
  public String toString() {
    return fullName();
  }

  @Override
  public Declaration declaration() {
    return declaration;
  }
}
