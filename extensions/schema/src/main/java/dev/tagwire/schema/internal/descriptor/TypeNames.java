package dev.tagwire.schema.internal.descriptor;

import dev.tagwire.Lazy;
import dev.tagwire.annotations.ProtoName;
import dev.tagwire.annotations.ProtoType;
import dev.tagwire.annotations.RpcService;
import dev.tagwire.internal.model.JavaType;
import dev.tagwire.internal.model.ValueOptions;
import dev.tagwire.internal.runtime.MixIns;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The names that Java types have in a schema. */
public record TypeNames(MixIns mixIns) {

  /**
   * Returns the class that encloses this one in the schema, or null. A service cannot enclose
   * types.
   */
  public @Nullable Class<?> parent(Class<?> type) {
    Class<?> outer = outer(type);
    return outer == null || outer.isAnnotationPresent(RpcService.class) ? null : outer;
  }

  private @Nullable Class<?> outer(Class<?> type) {
    return declared(type).contains(".") ? null : type.getDeclaringClass();
  }

  /** Returns the full name of a service, which is never nested in another type. */
  public String ofService(Class<?> type) {
    return declared(type).contains(".")
        ? fullName(type)
        : ProtoNames.join(packageOf(type), declared(type));
  }

  public String fullName(Class<?> type) {
    String declared = declared(type);
    if (declared.contains(".")) {
      return declared.startsWith(".") ? declared.substring(1) : declared;
    }
    Class<?> parent = parent(type);
    return ProtoNames.join(parent != null ? fullName(parent) : packageOf(type), declared);
  }

  public String packageOf(Class<?> type) {
    Class<?> outer = outer(type);
    if (outer != null) {
      return packageOf(outer);
    }
    if (declared(type).contains(".")) {
      return ProtoNames.scopeOf(fullName(type));
    }
    ProtoName name = type.getPackage().getAnnotation(ProtoName.class);
    return name != null ? name.value() : type.getPackageName();
  }

  private String declared(Class<?> type) {
    ProtoName name = mixIns.get(type, ProtoName.class);
    return name != null ? name.value() : type.getSimpleName();
  }

  /** Returns the full name including the type arguments, such as {@code a.PageOfPerson}. */
  public String fullName(JavaType type) {
    return fullName(type.raw()) + arguments(type);
  }

  /**
   * Returns the name of a wrapper message. The name includes the options, because one Java type may
   * need several different wrappers.
   */
  public String ofWrapper(JavaType type, ValueOptions options, boolean single) {
    boolean optional = type.raw().getSimpleName().startsWith("Optional");
    Class<?> adapter = options.adapter();
    return (single && !optional ? "ValueOf" : "")
        + spelled(type)
        + (options.keyType() == ProtoType.AUTO ? "" : "By" + word(options.keyType()))
        + (options.type() == ProtoType.AUTO ? "" : "As" + word(options.type()))
        + (adapter == null ? "" : "Via" + adapter.getSimpleName())
        + (options.packed() ? "" : "Unpacked");
  }

  /**
   * Returns the package of a top-level wrapper, which is that of the first user class inside it.
   */
  public String packageOfWrapper(JavaType type) {
    return type.classes().stream()
        .filter(held -> !held.isArray() && !held.isPrimitive())
        .filter(held -> !held.getPackageName().matches("java\\..*|dev\\.tagwire"))
        .map(this::packageOf)
        .filter(name -> !name.equals(WellKnown.PACKAGE))
        .findFirst()
        .orElse("");
  }

  private static String word(ProtoType type) {
    return ProtoNames.capitalized(type.name().toLowerCase(Locale.ROOT));
  }

  private String spelled(JavaType type) {
    if (type.raw() == Lazy.class) {
      return spelled(type.arguments().get(0));
    }
    if (type.raw() == byte[].class) {
      return "Bytes";
    }
    String name =
        type.raw().isArray() ? "Array" : ProtoNames.simpleName(declared(type.orBound().raw()));
    return ProtoNames.capitalized(name) + arguments(type);
  }

  private String arguments(JavaType type) {
    StringJoiner words = new StringJoiner("And", "Of", "").setEmptyValue("");
    type.arguments().forEach(argument -> words.add(spelled(argument)));
    return words.toString();
  }
}
