package dev.tagwire.schema.internal.export;

import dev.tagwire.DefinitionException;
import dev.tagwire.Problem;
import dev.tagwire.Serializer;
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
 * The declarations of a schema by full name, before they are nested and put into files. They are in
 * the form of edition 2023, which can say everything.
 */
final class TypeCatalog {
  /** Whether it serves JSON and the text format alone, and is never exported. */
  final boolean forText;

  final SortedMap<String, MessageProto> messages = new TreeMap<>();
  final SortedMap<String, EnumProto> enums = new TreeMap<>();
  final SortedMap<String, FieldProto> extensions = new TreeMap<>();
  final SortedMap<String, ServiceProto> services = new TreeMap<>();

  /** The enums that a field needs to be open. */
  final Set<String> openEnums = new HashSet<>();

  private final Map<String, String> origins = new HashMap<>();

  /**
   * The interface that has each service's name without {@code @ProtoName}, so perhaps by chance.
   */
  private final Map<String, String> byOwnName = new HashMap<>();

  private final Set<String> namespaces = new TreeSet<>();
  private final Set<Problem> problems = new TreeSet<>(Comparator.comparing(Problem::toString));

  TypeCatalog(boolean forText) {
    this.forText = forText;
  }

  /** Several types may share a name where their declarations are the same, as two times do. */
  <T extends Named> void add(Map<String, T> kind, String fullName, T declaration, String origin) {
    if (!ProtoNames.isFullName(fullName)) {
      problem(origin, "'" + fullName + "' is no Protobuf name", "give it one with @ProtoName");
    }
    declaration.name = ProtoNames.simpleName(fullName);
    String other = origins.putIfAbsent(fullName, origin);
    T earlier = kind.get(fullName);
    if (other == null) {
      kind.put(fullName, declaration);
    } else if (earlier == null || differ(earlier, declaration)) {
      problem(
          origin,
          "it has the name " + fullName + ", as " + other + " has",
          "rename one with @ProtoName");
    }
  }

  private static boolean differ(Named one, Named other) {
    return !Arrays.equals(Serializer.encode(one), Serializer.encode(other));
  }

  /** Several interfaces may each have some of a service's methods, as its clients' do. */
  void addService(String fullName, ServiceProto service, Class<?> type) {
    String origin = type.getName();
    String namesake =
        type.isAnnotationPresent(ProtoName.class)
            ? origin
            : byOwnName.computeIfAbsent(fullName, name -> origin);
    if (!namesake.equals(origin)) {
      problem(
          origin,
          "it has the name " + fullName + ", as " + namesake + " has",
          "rename one with @ProtoName, or state that name there if they are one service");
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
            "its call "
                + method.name
                + " differs from that of "
                + origins.get(fullName)
                + ", which is the same service",
            "give both the same messages and streams");
      }
    }
    earlier.methods.sort(Comparator.comparing(method -> method.name));
  }

  private void checkScopeOfService(String name) {
    if (origins.containsKey(ProtoNames.scopeOf(name))
        || origins.keySet().stream().anyMatch(other -> other.startsWith(name + "."))) {
      problem(
          name,
          "a service cannot lie in a message, or be the scope of one",
          "rename one of them with @ProtoName");
    }
  }

  /** A class that is no message, but has some nested in it. */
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
        problem(name, "an enum cannot hold types", "give those in it a full name with @ProtoName");
      } else if (!messages.containsKey(name)) {
        add(messages, name, new MessageProto(), name);
      }
    }
    scopeEnums();
    messages.forEach(this::checkMembers);
    services.keySet().forEach(this::checkScopeOfService);
    if (!forText) {
      enums.forEach(
          (name, type) ->
              CompilerRules.check(
                  type, (description, advice) -> problem(name, description, advice)));
      messages.forEach(
          (name, type) ->
              CompilerRules.check(
                  type, (description, advice) -> problem(name, description, advice)));
    }
    check();
  }

  /** Returns whether a scope is a message or lies in one, where it cannot be a package. */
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

  /** A constant is a sibling of its enum, so an enum that clashes gets a message around it. */
  private void scopeEnums() {
    Map<String, Integer> uses = new HashMap<>();
    origins.keySet().forEach(name -> uses.put(name, 1));
    messages.forEach(
        (name, message) -> members(message).forEach(m -> uses.put(ProtoNames.join(name, m), 1)));
    enums.forEach((name, type) -> constants(name).forEach(c -> uses.merge(c, 1, Integer::sum)));
    Map<String, String> moved = new HashMap<>();
    for (String name : List.copyOf(enums.keySet())) {
      if (constants(name).anyMatch(constant -> uses.getOrDefault(constant, 0) > 1)
          || CompilerRules.lookalikes(Objects.requireNonNull(enums.get(name))) != null) {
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

  /** Its own, and those of all that is nested in it so far. */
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
    String cure =
        "rename a field with @Field(name = ...), a subtype's case with @Subtype(name = ...), or a type with @ProtoName";
    // @ProtoName renames a type, and leaves the name of its case as it is.
    String fieldCure =
        "rename a subtype's case with @Subtype(name = ...), or a field with @Field(name = ...)";
    Set<String> seen = new HashSet<>();
    for (String member : members(message).toList()) {
      if (!ProtoNames.isIdentifier(member)) {
        problem(name, "'" + member + "' is no Protobuf name", cure);
      } else if (!seen.add(member) || origins.containsKey(name + "." + member)) {
        boolean twoFields =
            message.fields.stream().filter(field -> field.name.equals(member)).count() > 1;
        problem(
            name,
            "two of its members have the name '" + member + "'",
            twoFields ? fieldCure : cure);
      }
    }
    Map<String, String> byJson = new HashMap<>();
    for (FieldProto field : message.fields) {
      String other = byJson.put(field.jsonName, field.name);
      if (other != null && !other.equals(field.name)) {
        problem(
            name,
            "'%s' and '%s' are both '%s' in JSON".formatted(other, field.name, field.jsonName),
            fieldCure);
      }
    }
  }
}
