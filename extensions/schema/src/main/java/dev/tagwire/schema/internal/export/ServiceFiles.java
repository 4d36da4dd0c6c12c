package dev.tagwire.schema.internal.export;

import dev.tagwire.Serializer;
import dev.tagwire.schema.internal.descriptor.Descriptors.EnumProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FieldProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileSet;
import dev.tagwire.schema.internal.descriptor.Descriptors.MessageProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.Named;
import dev.tagwire.schema.internal.descriptor.Descriptors.ServiceProto;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import dev.tagwire.schema.internal.service.ServiceModel;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The descriptor files of a server's services, indexed for gRPC's reflection. A lookup returns a
 * file and then all that it imports, or an empty list.
 */
public final class ServiceFiles {
  private final Map<String, byte[]> contents = new HashMap<>();
  private final Map<String, List<String>> imports = new HashMap<>();
  private final Map<String, String> symbols = new HashMap<>();

  /** For each message, the file of each of its extensions. */
  private final Map<String, SortedMap<Integer, String>> extensions = new HashMap<>();

  /** Takes the annotated services, and the file descriptors of those that protoc generated. */
  public ServiceFiles(List<ServiceModel> services, List<byte[]> generatedFiles) {
    generatedFiles.forEach(this::add);
    // Describe all services together, because separate schemas would have files of the same name.
    SchemaRoots subjects = new SchemaRoots();
    services.forEach(subjects::add);
    FileSet set = subjects.describe();
    Set<String> taken = new HashSet<>(contents.keySet());
    // A file of another owner is that same file, and the generated copy of it is complete.
    Objects.requireNonNull(set.java).externalFiles().forEach(taken::remove);
    for (FileProto file : set.files) {
      file.name = freeName(file.name, taken);
      file.imports = file.imports.stream().map(name -> freeName(name, taken)).toList();
      add(Serializer.encode(file));
    }
  }

  /**
   * Renames a file if a protoc-generated service has one of that name. Google's files keep their
   * names, because both copies are the same.
   */
  private static String freeName(String name, Set<String> taken) {
    return taken.contains(name) && !name.startsWith("google/protobuf/") ? "tagwire/" + name : name;
  }

  private void add(byte[] content) {
    FileProto file = Serializer.decode(content, FileProto.class);
    if (contents.putIfAbsent(file.name, content) == null) {
      imports.put(file.name, file.imports);
      index(file.name, file.packageName, file.messages, file.enums, file.extensions);
      for (ServiceProto service : file.services) {
        declare(file.name, file.packageName, List.of(service));
        declare(file.name, ProtoNames.join(file.packageName, service.name), service.methods);
      }
    }
  }

  private void index(
      String file,
      String scope,
      List<MessageProto> messages,
      List<EnumProto> enums,
      List<FieldProto> extending) {
    Stream.of(messages, enums, extending).forEach(members -> declare(file, scope, members));
    enums.forEach(type -> declare(file, scope, type.constants));
    for (FieldProto field : extending) {
      extensions
          .computeIfAbsent(field.extendee.substring(1), type -> new TreeMap<>())
          .putIfAbsent(field.number, file);
    }
    for (MessageProto message : messages) {
      String name = ProtoNames.join(scope, message.name);
      Stream.of(message.fields, message.oneofs).forEach(members -> declare(file, name, members));
      index(file, name, message.messages, message.enums, message.extensions);
    }
  }

  private void declare(String file, String scope, List<? extends Named> members) {
    members.forEach(member -> symbols.putIfAbsent(ProtoNames.join(scope, member.name), file));
  }

  public List<byte[]> named(@Nullable String file) {
    Map<String, byte[]> found = new LinkedHashMap<>();
    collect(file, found);
    return List.copyOf(found.values());
  }

  private void collect(@Nullable String file, Map<String, byte[]> found) {
    byte[] content = contents.get(file);
    if (content != null && found.put(file, content) == null) {
      imports.getOrDefault(file, List.of()).forEach(imported -> collect(imported, found));
    }
  }

  public List<byte[]> declaring(String symbol) {
    return named(symbols.get(symbol));
  }

  public List<byte[]> extending(String type, int number) {
    return named(extensionsOf(type).get(number));
  }

  public List<Integer> extensionNumbers(String type) {
    return List.copyOf(extensionsOf(type).keySet());
  }

  private SortedMap<Integer, String> extensionsOf(String type) {
    return extensions.getOrDefault(type, Collections.emptySortedMap());
  }
}
