package dev.tagwire.grpc;

import dev.tagwire.Serializer;
import dev.tagwire.schema.internal.Descriptors.EnumProto;
import dev.tagwire.schema.internal.Descriptors.FieldProto;
import dev.tagwire.schema.internal.Descriptors.FileProto;
import dev.tagwire.schema.internal.Descriptors.MessageProto;
import dev.tagwire.schema.internal.Descriptors.Named;
import dev.tagwire.schema.internal.Descriptors.ServiceProto;
import dev.tagwire.schema.internal.Protos;
import dev.tagwire.schema.internal.Subjects;
import dev.tagwire.schema.internal.rpc.ServiceModel;
import io.grpc.ServiceDescriptor;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The schema files of a server's services. A lookup returns a file followed by all that it imports,
 * or an empty list.
 */
final class SchemaFiles {
  private final Map<String, byte[]> contents = new HashMap<>();
  private final Map<String, List<String>> imports = new HashMap<>();
  private final Map<String, String> symbols = new HashMap<>();

  /** For each message, the file of each of its extensions. */
  private final Map<String, SortedMap<Integer, String>> extensions = new HashMap<>();

  SchemaFiles(List<ServiceDescriptor> services) {
    // All services share one schema, because separate schemas would have files with the same name.
    Subjects subjects = new Subjects();
    for (ServiceDescriptor service : services) {
      if (service.getSchemaDescriptor() instanceof ServiceModel model) {
        subjects.add(model);
      } else {
        GeneratedFiles.of(service).forEach(this::add);
      }
    }
    List<FileProto> files = subjects.describe().files;
    Set<String> taken = Set.copyOf(contents.keySet());
    for (FileProto file : files) {
      file.name = freeName(file.name, taken);
      file.imports = file.imports.stream().map(name -> freeName(name, taken)).toList();
      add(Serializer.encode(file));
    }
  }

  /**
   * Returns a file name that no generated service uses. Google's own files are identical in both,
   * so they keep their names.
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
        declare(file.name, Protos.join(file.packageName, service.name), service.methods);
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
      String name = Protos.join(scope, message.name);
      Stream.of(message.fields, message.oneofs).forEach(members -> declare(file, name, members));
      index(file, name, message.messages, message.enums, message.extensions);
    }
  }

  private void declare(String file, String scope, List<? extends Named> members) {
    members.forEach(member -> symbols.putIfAbsent(Protos.join(scope, member.name), file));
  }

  List<byte[]> named(@Nullable String file) {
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

  List<byte[]> declaring(String symbol) {
    return named(symbols.get(symbol));
  }

  List<byte[]> extending(String type, int number) {
    return named(extensionsOf(type).get(number));
  }

  List<Integer> extensionNumbers(String type) {
    return List.copyOf(extensionsOf(type).keySet());
  }

  private SortedMap<Integer, String> extensionsOf(String type) {
    return extensions.getOrDefault(type, Collections.emptySortedMap());
  }
}
