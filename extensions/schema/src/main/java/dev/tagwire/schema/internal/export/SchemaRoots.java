package dev.tagwire.schema.internal.export;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.DefinitionException;
import dev.tagwire.Serializer;
import dev.tagwire.annotations.DeclaredIn;
import dev.tagwire.annotations.ProtoFile;
import dev.tagwire.internal.runtime.CoreAccess;
import dev.tagwire.internal.runtime.Settings;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileSet;
import dev.tagwire.schema.internal.service.ServiceModel;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The messages and services to describe in one schema, each with its own configuration. */
public final class SchemaRoots {
  final List<Codec<?>> messages = new ArrayList<>();
  final List<ServiceModel> services = new ArrayList<>();

  /** The classes that represent whole files, and the enums that are declared in one. */
  final Map<Class<?>, Codecs> files = new LinkedHashMap<>();

  /** The configurations behind the roots, where they are known. */
  final IdentityHashMap<Settings, Codecs> configurations = new IdentityHashMap<>();

  /** Whether the roots are all the classes of a module, of which none is special. */
  boolean isModule;

  /** Returns an empty list of roots for all the classes of a module. */
  public static SchemaRoots ofModule() {
    SchemaRoots roots = new SchemaRoots();
    roots.isModule = true;
    return roots;
  }

  /**
   * Adds a message, a service or a file. Throws a {@code DefinitionException} if it cannot be
   * serialized.
   */
  public SchemaRoots add(Type type, Codecs codecs) {
    configurations.put(CoreAccess.settings(codecs), codecs);
    if (type instanceof Class<?> raw
        && (FileAnnotations.isFileClass(raw, CoreAccess.settings(codecs).mixIns())
            || isEnumOfFile(raw))) {
      files.put(raw, codecs);
      return this;
    }
    if (type instanceof Class<?> raw && ServiceModel.isService(raw)) {
      return add(ServiceModel.of(raw, codecs));
    }
    try {
      return add(codecs.codec(type));
    } catch (DefinitionException e) {
      if (type instanceof Class<?> raw && looksLikeService(raw)) {
        throw new DefinitionException(
            e.problems().stream()
                .map(
                    problem ->
                        problem.withAdvice(
                            problem.advice()
                                + ". For a service, name an interface that has @RpcService"))
                .toList(),
            e.getCause());
      }
      throw e;
    }
  }

  /**
   * Such an enum stands for itself, and not for a message around it that its file does not have.
   */
  private static boolean isEnumOfFile(Class<?> type) {
    Class<?> outermost = type.getNestHost();
    return type.isEnum()
        && (outermost.isAnnotationPresent(DeclaredIn.class)
            || outermost.isAnnotationPresent(ProtoFile.class));
  }

  private static boolean looksLikeService(Class<?> type) {
    return (type.isInterface() && !type.isSealed() && !type.getName().startsWith("java."))
        || Stream.of(type.getInterfaces()).anyMatch(ServiceModel::isService);
  }

  public SchemaRoots add(Codec<?> message) {
    messages.add(message);
    return this;
  }

  public SchemaRoots add(ServiceModel service) {
    services.add(service);
    return this;
  }

  public FileSet describe() {
    return Describer.describe(Purpose.EXPORT, this);
  }

  /** Returns the bytes of a {@code FileDescriptorSet}, which {@code Schema} can read. */
  public byte[] toDescriptorSet() {
    return Serializer.encode(describe());
  }
}
