package dev.tagwire.schema.internal.export;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.internal.model.EnumModel;
import dev.tagwire.internal.model.JavaType;
import dev.tagwire.internal.model.MessageKey;
import dev.tagwire.internal.model.SchemaModels;
import dev.tagwire.internal.runtime.CoreAccess;
import dev.tagwire.internal.runtime.Settings;
import dev.tagwire.internal.wire.Headroom;
import dev.tagwire.schema.internal.descriptor.Descriptors.Features;
import dev.tagwire.schema.internal.descriptor.Descriptors.FieldProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileSet;
import dev.tagwire.schema.internal.descriptor.Descriptors.MessageProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.MethodProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.ServiceProto;
import dev.tagwire.schema.internal.descriptor.FieldKind;
import dev.tagwire.schema.internal.descriptor.GeneratedDescriptor;
import dev.tagwire.schema.internal.descriptor.LinkedMessage;
import dev.tagwire.schema.internal.descriptor.LinkedSchema;
import dev.tagwire.schema.internal.descriptor.MessageName;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import dev.tagwire.schema.internal.descriptor.TypeNames;
import dev.tagwire.schema.internal.descriptor.WellKnown;
import dev.tagwire.schema.internal.service.Call;
import dev.tagwire.schema.internal.service.ServiceModel;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.Function;

/** Walks the models behind some codecs, and names and declares each message and enum. */
public final class Describer {

  final TypeCatalog catalog;
  final SchemaModels models;
  final TypeNames names;
  final FileAnnotations annotations;

  private final Codecs codecs;
  private final Set<Object> seen = new HashSet<>();

  /**
   * The declarations that are still to be made, so that a long chain of types needs no deep stack.
   */
  private final Deque<Runnable> open = new ArrayDeque<>();

  private Describer(TypeCatalog catalog, Settings settings, Codecs codecs) {
    this.catalog = catalog;
    this.codecs = codecs;
    this.models = new SchemaModels(settings);
    this.names = new TypeNames(models.mixIns());
    this.annotations =
        new FileAnnotations(catalog, models.mixIns(), type -> open.add(() -> declareListed(type)));
  }

  /** Describes a type for JSON and the text format. */
  public static FileSet describeForText(Codec<?> root) {
    return describe(Purpose.TEXT, new SchemaRoots().add(root));
  }

  /** Describes the records of a log. */
  public static FileSet describeForLog(Codec<?> root) {
    return describe(Purpose.LOG, new SchemaRoots().add(root));
  }

  static FileSet describe(Purpose purpose, SchemaRoots subjects) {
    Headroom.require();
    TypeCatalog catalog = new TypeCatalog(purpose);
    // Roots often share most of their types, so those of one configuration share a walk.
    IdentityHashMap<Settings, Describer> describers = new IdentityHashMap<>();
    Function<Settings, Describer> describer =
        key ->
            describers.computeIfAbsent(
                key,
                settings ->
                    new Describer(
                        catalog,
                        settings,
                        subjects.configurations.getOrDefault(settings, Codecs.standard())));
    Set<String> roots = new HashSet<>();
    for (Codec<?> root : subjects.messages) {
      Describer walk = describer.apply(CoreAccess.settings(root));
      roots.add(walk.root(root, MessageName.packageOfRoot(root)));
      walk.finish();
    }
    for (ServiceModel service : subjects.services) {
      Describer walk = describer.apply(CoreAccess.settings(service.codecs()));
      walk.declare(service);
      walk.finish();
    }
    subjects.files.forEach(
        (file, codecs) -> {
          Describer walk = describer.apply(CoreAccess.settings(codecs));
          walk.declareListed(file);
          walk.finish();
        });
    catalog.finish();
    boolean hasOneRoot =
        roots.size() == 1
            && !subjects.isModule
            && subjects.services.isEmpty()
            && subjects.files.isEmpty();
    return FileLayout.of(catalog, hasOneRoot ? roots.iterator().next() : null);
  }

  private void finish() {
    while (!open.isEmpty()) {
      open.remove().run();
    }
  }

  /** Declares a class that a file lists. */
  private void declareListed(Class<?> type) {
    if (FileAnnotations.isFileClass(type, models.mixIns())) {
      annotations.fileOf(type);
    } else if (ServiceModel.isService(type)) {
      declare(ServiceModel.of(type, codecs));
    } else if (type.isEnum()) {
      enumeration(models.inspectEnum(type), false);
    } else {
      message(models.inspect(JavaType.of(type)), names.packageOf(type));
    }
  }

  private void declare(ServiceModel model) {
    String packageName = ProtoNames.scopeOf(model.fullName());
    ServiceProto service = new ServiceProto();
    for (Call call : model.calls()) {
      MethodProto method = new MethodProto();
      method.name = call.name();
      method.input = "." + root(call.request(), packageName);
      method.output = "." + root(call.response(), packageName);
      method.clientStreaming = call.clientStreaming();
      method.serverStreaming = call.serverStreaming();
      annotations.addOptions(method, call.method());
      service.methods.add(method);
    }
    annotations.addOptions(service, model.type());
    annotations.place(model.fullName(), annotations.fileOf(model.type()));
    catalog.addService(model.fullName(), service, model.type());
  }

  private String root(Codec<?> codec, String usersPackage) {
    return message(models.inspect(JavaType.of(codec.type())), usersPackage);
  }

  /** Returns the message's full name, and queues the message to be declared. */
  String message(MessageKey key, String usersPackage) {
    MessageName use = MessageName.of(models, key, usersPackage);
    if (seen.add(use)) {
      open.add(() -> declare(use));
    }
    return use.name();
  }

  private void declare(MessageName use) {
    MessageKey key = use.key();
    if (key.role() == MessageKey.Role.GENERATED) {
      new GeneratedDescriptor(models.defaultInstance(key)).addFiles(catalog.generated.files);
      return;
    }
    if (WellKnown.wrappedBy(use.name()) != null) {
      declareWrappers();
      if (key.role() == MessageKey.Role.WRAPPER) {
        return;
      }
    }
    Class<?> raw = key.type().raw();
    MessageProto message =
        new FieldDescriber(this, models.model(key), use.name(), use.packageName()).message();
    if (!catalog.forText
        && message.fields.isEmpty()
        && WellKnown.isInDescriptorFile(use.name())
        && !message.extensionRanges.isEmpty()) {
      // The class only declares custom options, and the real message is in Google's file.
      return;
    }
    String origin = key.type().arguments().isEmpty() ? raw.getName() : key.type().toString();
    catalog.add(catalog.messages, use.name(), message, origin);
    if (key.role() == MessageKey.Role.CLASS || key.role() == MessageKey.Role.FAMILY) {
      if (key.role() == MessageKey.Role.FAMILY || !models.isFamilyRoot(raw)) {
        annotations.addOptions(message, raw);
      }
      annotations.place(use.name(), annotations.fileOf(raw));
      declareParents(raw);
    } else if (key.role() == MessageKey.Role.WRAPPER) {
      catalog.wrappers.add(use.name());
    }
  }

  /** Declares all wrapper types, so that the file matches the one that compilers include. */
  private void declareWrappers() {
    for (FieldKind type : WellKnown.wrapped()) {
      FieldProto value = FieldDescriber.field("value", 1, type);
      FieldDescriber.features(value).presence = Features.IMPLICIT;
      MessageProto wrapper = new MessageProto();
      wrapper.fields.add(value);
      catalog.add(catalog.messages, WellKnown.wrapperOf(type), wrapper, "type = WRAPPER");
    }
  }

  private void declareParents(Class<?> type) {
    Class<?> parent = names.parent(type);
    if (parent == null || !seen.add(parent.getName())) {
      return;
    }
    catalog.addNamespace(names.fullName(parent));
    annotations.place(names.fullName(parent), annotations.fileOf(parent));
    declareParents(parent);
    MessageKey key = catalog.forText ? null : models.inspectIfMessage(parent);
    if (key != null) {
      // The enclosing class is a message, so an empty placeholder would describe it wrongly.
      message(key, names.packageOf(parent));
    }
  }

  /** Returns the enum's full name, and declares it. */
  String enumeration(EnumModel model, boolean needsOpen) {
    String name = names.fullName(model.type());
    if (needsOpen) {
      catalog.openEnums.add(name);
    }
    if (seen.add(model.type())) {
      catalog.add(catalog.enums, name, EnumDescriber.describe(this, model), model.type().getName());
      annotations.place(name, annotations.fileOf(model.type()));
      declareParents(model.type());
    }
    return name;
  }

  /** Returns the codec's own message, in a schema from {@link #describeForText}. */
  public static LinkedMessage messageForText(Codec<?> codec) {
    return new LinkedSchema(describeForText(codec))
        .message(MessageName.ofRoot(codec))
        .orElseThrow();
  }
}
