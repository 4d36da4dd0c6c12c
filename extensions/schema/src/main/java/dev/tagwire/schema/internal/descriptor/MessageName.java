package dev.tagwire.schema.internal.descriptor;

import dev.tagwire.Codec;
import dev.tagwire.annotations.ProtoType;
import dev.tagwire.internal.model.JavaType;
import dev.tagwire.internal.model.MessageKey;
import dev.tagwire.internal.model.SchemaModels;
import dev.tagwire.internal.model.Shape;
import dev.tagwire.internal.runtime.CoreAccess;
import java.time.Duration;

/**
 * The name that a message of core's model has in a schema. A wrapper has no class, so it gets a
 * name in each package that uses it.
 *
 * @param key the message to declare under the name. For a part of a sealed hierarchy, it is the
 *     whole hierarchy.
 */
public record MessageName(MessageKey key, String name, String packageName) {
  private record RootName(String name) {}

  /** Returns the full name of the codec's own message. */
  public static String ofRoot(Codec<?> codec) {
    return CoreAccess.attachment(codec, RootName.class, () -> findRoot(codec)).name();
  }

  private static RootName findRoot(Codec<?> codec) {
    SchemaModels models = new SchemaModels(CoreAccess.settings(codec));
    return new RootName(
        of(models, models.inspect(JavaType.of(codec.type())), packageOfRoot(codec)).name());
  }

  /** Returns the package for the codec's own message, in case that is a wrapper. */
  public static String packageOfRoot(Codec<?> codec) {
    return new TypeNames(CoreAccess.settings(codec).mixIns())
        .packageOfWrapper(JavaType.of(codec.type()));
  }

  public static MessageName of(SchemaModels models, MessageKey key, String usersPackage) {
    Class<?> raw = key.type().raw();
    TypeNames names = new TypeNames(models.mixIns());
    if (key.role() == MessageKey.Role.GENERATED) {
      String name = new GeneratedDescriptor(models.defaultInstance(key)).fullName();
      return new MessageName(key, name, ProtoNames.scopeOf(name));
    }
    if (key.role() == MessageKey.Role.TIME) {
      String name = raw == Duration.class ? ".Duration" : ".Timestamp";
      return new MessageName(key, WellKnown.PACKAGE + name, WellKnown.PACKAGE);
    }
    if (key.role() != MessageKey.Role.WRAPPER) {
      MessageKey whole = key.role() == MessageKey.Role.FAMILY ? models.wholeFamily(key) : key;
      String name = names.fullName(whole.type());
      if (key.role() == MessageKey.Role.CLASS && models.isFamilyRoot(raw)) {
        // The message of the sealed hierarchy already has this class's name.
        name += "." + ProtoNames.simpleName(name);
      }
      return new MessageName(whole, name, names.packageOf(whole.type().raw()));
    }
    Shape shape = models.model(key).members().get(0).shape();
    if (shape instanceof Shape.Single single && key.options().type() == ProtoType.WRAPPER) {
      return new MessageName(
          key, WellKnown.wrapperOf(FieldKind.of(single.value())), WellKnown.PACKAGE);
    }
    String name = names.ofWrapper(key.type(), key.options(), shape instanceof Shape.Single);
    return new MessageName(key, ProtoNames.join(usersPackage, name), usersPackage);
  }
}
