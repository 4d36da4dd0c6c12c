package dev.tagwire.schema.internal;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.schema.Schema;
import dev.tagwire.schema.internal.Descriptors.FileSet;
import dev.tagwire.schema.internal.rpc.ServiceModel;
import dev.tagwire.schema.internal.tree.Internals;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;

/** The messages and services that a schema is asked for, each with its own configuration. */
public final class Subjects {
  final List<Codec<?>> messages = new ArrayList<>();
  final List<ServiceModel> services = new ArrayList<>();

  /** Throws a {@code DefinitionException} if the configuration cannot carry it. */
  public Subjects add(Type type, Codecs codecs) {
    return type instanceof Class<?> raw && ServiceModel.isService(raw)
        ? add(ServiceModel.of(raw, codecs))
        : add(codecs.codec(type));
  }

  public Subjects add(Codec<?> message) {
    messages.add(message);
    return this;
  }

  public Subjects add(ServiceModel service) {
    services.add(service);
    return this;
  }

  public FileSet describe() {
    return Describer.describe(new Catalog(false), this);
  }

  public Schema schema() {
    return Internals.get().schema(describe());
  }
}
