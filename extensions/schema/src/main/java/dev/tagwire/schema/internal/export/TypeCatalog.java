package dev.tagwire.schema.internal.export;

import dev.tagwire.DefinitionException;
import dev.tagwire.Problem;
import dev.tagwire.Serializer;
import dev.tagwire.annotations.ProtoFile;
import dev.tagwire.annotations.ProtoName;
import dev.tagwire.schema.internal.descriptor.Descriptors.EnumProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FieldProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.MessageProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.MethodProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.Named;
import dev.tagwire.schema.internal.descriptor.Descriptors.ServiceProto;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Holds the declarations of a schema by full name, before they are nested and put into files. They
 * use edition 2023, which can express everything.
 */
final class TypeCatalog {
  final Purpose purpose;

  /** Whether it serves JSON and the text format alone, and is never exported. */
  final boolean forText;

  final SortedMap<String, MessageProto> messages = new TreeMap<>();
  final SortedMap<String, EnumProto> enums = new TreeMap<>();
  final SortedMap<String, FieldProto> extensions = new TreeMap<>();
  final SortedMap<String, ServiceProto> services = new TreeMap<>();

  final GeneratedFiles generated = new GeneratedFiles();
  final StatedFiles stated = new StatedFiles();
  final JavaFactsCollector java = new JavaFactsCollector();

  /** The messages that only wrap a container or a value, and so have no class. */
  final Set<String> wrappers = new HashSet<>();

  /** The enums that a field needs to be open. */
  final Set<String> openEnums = new HashSet<>();

  private final Map<String, String> origins = new HashMap<>();

  /**
   * For each service name that was not set with {@code @ProtoName}, the interface that has it. Two
   * such interfaces may have the same name by accident.
   */
  private final Map<String, String> byOwnName = new HashMap<>();

  private final Set<String> namespaces = new TreeSet<>();
  private final Set<Problem> problems = new TreeSet<>(Comparator.comparing(Problem::toString));

  TypeCatalog(Purpose purpose) {
    this.purpose = purpose;
    this.forText = purpose == Purpose.TEXT;
  }

  /** Returns the outermost message around a declaration, or the declaration itself. */
  String topLevel(String fullName) {
    String scope = ProtoNames.scopeOf(fullName);
    return messages.containsKey(scope) ? topLevel(scope) : fullName;
  }

  /**
   * Returns whether a type may have names that differ only in case or underscores, as proto2
   * allows.
   */
  private boolean allowsLookalikes(String name, Named type) {
    ProtoFile file = stated.of(name, this);
    return (file != null && (file.external() || !file.syntax().matches("|proto3")))
        || String.valueOf(type.statedOptions).contains("deprecated_legacy_json_field_conflicts");
  }

  /**
   * Adds a declaration. Types may share a name if their declarations are equal, as {@code Instant}
   * and {@code Date} do.
   */
  <T extends Named> void add(Map<String, T> kind, String fullName, T declaration, String origin) {
    if (!ProtoNames.isFullName(fullName)) {
      problem(
          origin,
          "'" + fullName + "' is not a valid Protobuf name",
          "give it a valid name with @ProtoName");
    }
    declaration.name = ProtoNames.simpleName(fullName);
    String other = origins.putIfAbsent(fullName, origin);
    T earlier = kind.get(fullName);
    if (other == null) {
      kind.put(fullName, declaration);
    } else if (earlier == null || differ(earlier, declaration)) {
      problem(
          origin,
          "its name " + fullName + " is also the name of " + other,
          "rename one with @ProtoName");
    }
  }

  private static boolean differ(Named one, Named other) {
    return !Arrays.equals(Serializer.encode(one), Serializer.encode(other));
  }

  /**
   * Adds a service. Several interfaces may each declare some of its methods, as different clients
   * often do.
   */
  void addService(String fullName, ServiceProto service, Class<?> type) {
    String origin = type.getName();
    String namesake =
        type.isAnnotationPresent(ProtoName.class)
            ? origin
            : byOwnName.computeIfAbsent(fullName, name -> origin);
    if (!namesake.equals(origin)) {
      problem(
          origin,
          "its name " + fullName + " is also the name of " + namesake,
          "rename one with @ProtoName, or, if they are the same service, declare that name in a @ProtoName on both");
    }
    ServiceProto earlier = services.get(fullName);
    if (earlier == null) {
      add(services, fullName, service, origin);
      return;
    }
    for (MethodProto method : service.methods) {
      MethodProto same =
          earlier.methods.stream()
              .filter(other -> other.name.equals(method.name))
              .findAny()
              .orElse(null);
      if (same == null) {
        earlier.methods.add(method);
      } else if (differ(same, method)) {
        problem(
            origin,
            "its method "
                + method.name
                + " differs from that of "
                + origins.get(fullName)
                + ", which is the same service",
            "give both methods the same request type, response type and streaming");
      }
    }
    earlier.methods.sort(Comparator.comparing(method -> method.name));
  }

  private void checkScopeOfService(String name) {
    if (origins.containsKey(ProtoNames.scopeOf(name))
        || origins.keySet().stream().anyMatch(other -> other.startsWith(name + "."))) {
      problem(
          name,
          "a service cannot be nested in a message, and a message cannot be nested in a service",
          "rename one of them with @ProtoName");
    }
  }

  /** Records a class that is not a message itself, but has nested types. */
  void addNamespace(String fullName) {
    namespaces.add(fullName);
  }

  void problem(String where, String description, String advice) {
    problems.add(new Problem(Problem.Kind.DEFINITION, where, description, advice));
  }

  void finish() {
    extensions.keySet().forEach(name -> addScopesInMessage(ProtoNames.scopeOf(name)));
    for (String name : namespaces) {
      if (enums.containsKey(name)) {
        problem(
            name,
            "a Protobuf enum cannot have nested types",
            "give each nested type a full name with @ProtoName");
      } else if (!messages.containsKey(name)) {
        add(messages, name, new MessageProto(), name);
      }
    }
    generated.settleWith(this);
    scopeEnums();
    messages.forEach(this::checkMembers);
    services.keySet().forEach(this::checkScopeOfService);
    enums.forEach(
        (name, type) -> {
          if (!forText && !allowsLookalikes(name, type)) {
            CompilerRules.check(type, (description, advice) -> problem(name, description, advice));
          }
        });
    messages.forEach(
        (name, type) -> {
          if (!forText && !allowsLookalikes(name, type)) {
            CompilerRules.check(type, (description, advice) -> problem(name, description, advice));
          }
        });
    check();
  }

  /**
   * Returns whether a scope is a message or is inside one. Such a scope cannot be a package, so it
   * is recorded as a namespace.
   */
  private boolean addScopesInMessage(String scope) {
    boolean inMessage =
        messages.containsKey(scope)
            || namespaces.contains(scope)
            || (!scope.isEmpty() && addScopesInMessage(ProtoNames.scopeOf(scope)));
    if (inMessage) {
      namespaces.add(scope);
    }
    return inMessage;
  }

  void check() {
    if (!problems.isEmpty()) {
      throw new DefinitionException(List.copyOf(problems), null);
    }
  }

  /**
   * Wraps an enum in a message if its constants clash with other names. In Protobuf, constants are
   * in the scope around their enum.
   */
  private void scopeEnums() {
    Map<String, Integer> uses = new HashMap<>();
    origins.keySet().forEach(name -> uses.put(name, 1));
    messages.forEach(
        (name, message) -> members(message).forEach(m -> uses.put(ProtoNames.join(name, m), 1)));
    enums.forEach((name, type) -> constants(name).forEach(c -> uses.merge(c, 1, Integer::sum)));
    Map<String, String> moved = new HashMap<>();
    for (String name : List.copyOf(enums.keySet())) {
      EnumProto type = Objects.requireNonNull(enums.get(name));
      if (constants(name).anyMatch(constant -> uses.getOrDefault(constant, 0) > 1)
          || (CompilerRules.lookalikes(type) != null && !allowsLookalikes(name, type))) {
        moved.put("." + name, "." + scope(name));
      }
    }
    Stream.concat(
            messages.values().stream().flatMap(TypeCatalog::fields), extensions.values().stream())
        .forEach(field -> field.typeName = moved.getOrDefault(field.typeName, field.typeName));
  }

  private String scope(String name) {
    EnumProto type = Objects.requireNonNull(enums.remove(name));
    MessageProto around = new MessageProto();
    around.name = type.name;
    messages.put(name, around);
    type.name = "Enum";
    while (type.constants.stream().anyMatch(constant -> constant.name.equals(type.name))) {
      type.name += "_";
    }
    String scoped = name + "." + type.name;
    enums.put(scoped, type);
    if (openEnums.contains(name)) {
      openEnums.add(scoped);
    }
    return scoped;
  }

  private Stream<String> constants(String enumName) {
    return Objects.requireNonNull(enums.get(enumName)).constants.stream()
        .map(constant -> ProtoNames.join(ProtoNames.scopeOf(enumName), constant.name));
  }

  /** Returns the fields of a message, and of the messages that are nested in it so far. */
  static Stream<FieldProto> fields(MessageProto message) {
    return Stream.concat(
        Stream.concat(message.fields.stream(), message.extensions.stream()),
        message.messages.stream().flatMap(TypeCatalog::fields));
  }

  private static Stream<String> members(MessageProto message) {
    return Stream.of(message.fields, message.oneofs, message.messages)
        .<Named>flatMap(List::stream)
        .map(member -> member.name);
  }

  private void checkMembers(String name, MessageProto message) {
    String advice =
        "rename a field with @Field(name = ...), a subtype's case with @Subtype(name = ...), or a type with @ProtoName";
    // @ProtoName renames a type, and leaves the name of its case as it is.
    String fieldAdvice =
        "rename a subtype's case with @Subtype(name = ...), or a field with @Field(name = ...)";
    Set<String> seen = new HashSet<>();
    for (String member : members(message).toList()) {
      if (!ProtoNames.isIdentifier(member)) {
        problem(name, "'" + member + "' is not a valid Protobuf name", advice);
      } else if (!seen.add(member) || origins.containsKey(name + "." + member)) {
        boolean twoFields =
            message.fields.stream().filter(field -> field.name.equals(member)).count() > 1;
        problem(
            name,
            "two of its members have the name '" + member + "'",
            twoFields ? fieldAdvice : advice);
      }
    }
    Map<String, String> byJson = new HashMap<>();
    for (FieldProto field : message.fields) {
      String other = byJson.put(field.jsonName, field.name);
      // JSON falls back on the fields' own names, so a clash that nobody has asked for is harmless.
      boolean isTolerated =
          other != null
              && (allowsLookalikes(name, message)
                  || (forText
                      && ProtoNames.jsonName(other).equals(ProtoNames.jsonName(field.name))));
      if (other != null && !other.equals(field.name) && !isTolerated) {
        problem(
            name,
            "'%s' and '%s' are both '%s' in JSON".formatted(other, field.name, field.jsonName),
            fieldAdvice);
      }
    }
  }
}
