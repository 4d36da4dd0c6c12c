package dev.tagwire.internal.model;

import dev.tagwire.annotations.ProtoType;
import dev.tagwire.internal.runtime.Handles;
import dev.tagwire.internal.runtime.Lookups;
import dev.tagwire.internal.values.KotlinAdapter;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Maps Kotlin's value classes, among them its unsigned numbers and its {@code Duration}. On the
 * JVM, a property of such a type mostly holds only the content, and an element is always a boxed
 * object.
 */
public final class KotlinTypes {
  private static final String DURATION = "kotlin.time.Duration";

  private KotlinTypes() {}

  static boolean isValueClass(Class<?> type) {
    return Modifier.isFinal(type.getModifiers())
        && KotlinMetadata.annotationOf(type) != null
        && method(type, "box-impl") != null;
  }

  /** Returns whether a class is a value class, or one of the library's twins of a JDK class. */
  static boolean includes(Class<?> type) {
    return KotlinAdapter.javaTwinOf(type) != null || isValueClass(type);
  }

  static boolean isBoxOf(Class<?> box, Class<?> content) {
    return isValueClass(box) && contentField(box).getType() == content;
  }

  private static @Nullable Method method(Class<?> type, String name) {
    return Stream.of(type.getDeclaredMethods())
        .filter(method -> method.getName().equals(name))
        .findAny()
        .orElse(null);
  }

  public static Method boxer(Class<?> valueClass) {
    return Objects.requireNonNull(method(valueClass, "box-impl"));
  }

  public static Method unboxer(Class<?> valueClass) {
    return Objects.requireNonNull(method(valueClass, "unbox-impl"));
  }

  /**
   * Returns the primary constructor, which runs the {@code init} blocks and returns the content.
   */
  public static Method checker(Class<?> valueClass) {
    try {
      return valueClass.getDeclaredMethod("constructor-impl", contentField(valueClass).getType());
    } catch (NoSuchMethodException e) {
      throw new LinkageError(valueClass + " has no primary constructor", e);
    }
  }

  private static Field contentField(Class<?> valueClass) {
    return Stream.of(valueClass.getDeclaredFields())
        .filter(field -> !Modifier.isStatic(field.getModifiers()))
        .findAny()
        .orElseThrow();
  }

  /**
   * Returns the value classes of which a field or a getter has only the content, the outermost
   * first.
   */
  static List<Class<?>> unboxedIn(java.lang.reflect.Member member) {
    List<Class<?>> layers = new ArrayList<>();
    Class<?> held =
        member instanceof Method getter ? getter.getReturnType() : ((Field) member).getType();
    for (KotlinClass.Declared property = KotlinClass.propertyOf(member); property != null; ) {
      Class<?> type = KotlinClass.load(property.className(), member.getDeclaringClass());
      if (type == null || type == held || !isValueClass(type)) {
        break;
      }
      layers.add(type);
      property = KotlinClass.propertyOf(contentField(type));
    }
    return layers;
  }

  /** Returns whether null is the content of a value class, and so is a value like any other. */
  static boolean holdsNull(List<Class<?>> layers) {
    return layers.stream()
        .map(type -> KotlinClass.propertyOf(contentField(type)))
        .anyMatch(content -> content != null && content.isNullable());
  }

  /** Returns the primary constructors of the user's value classes, the innermost first. */
  static List<Method> checkers(List<Class<?>> layers) {
    List<Method> checkers = new ArrayList<>();
    layers.stream()
        .filter(type -> !isOfLibrary(type))
        .forEach(type -> checkers.add(0, checker(type)));
    return checkers;
  }

  static boolean isOfLibrary(Class<?> type) {
    return type.getName().startsWith("kotlin.");
  }

  static boolean isDuration(List<Class<?>> layers) {
    return layers.stream().anyMatch(type -> type.getName().equals(DURATION));
  }

  /**
   * Returns the Protobuf type of an unsigned number or an array of those, and otherwise {@code
   * AUTO}.
   */
  static ProtoType unsignedType(List<Class<?>> layers) {
    return switch (layers.isEmpty() ? "" : layers.get(layers.size() - 1).getName()) {
      case "kotlin.UByte",
          "kotlin.UShort",
          "kotlin.UInt",
          "kotlin.UShortArray",
          "kotlin.UIntArray" ->
          ProtoType.UINT32;
      case "kotlin.ULong", "kotlin.ULongArray" -> ProtoType.UINT64;
      default -> ProtoType.AUTO;
    };
  }

  /** Returns a value class, and those of which it has only the content. */
  static List<Class<?>> layersOf(Class<?> valueClass) {
    List<Class<?>> layers = new ArrayList<>(List.of(valueClass));
    layers.addAll(unboxedIn(contentField(valueClass)));
    return layers;
  }

  static JavaType contentOf(JavaType valueClass) {
    return JavaType.of(contentField(valueClass.raw()).getGenericType(), valueClass.bindings());
  }

  static KotlinAdapter adapter(Class<?> type, KotlinAdapter.Role role, Lookups lookups) {
    List<MethodHandle> handles = new ArrayList<>();
    for (Method method : methodsOf(type, role)) {
      try {
        handles.add(
            Handles.of(
                isOfLibrary(type) ? MethodHandles.publicLookup() : lookups.privateIn(type),
                method,
                false));
      } catch (IllegalAccessException e) {
        throw new LinkageError(method + " cannot be called", e);
      }
    }
    return new KotlinAdapter(type, role, handles.get(0), handles.get(1));
  }

  /** Returns the methods for the way to the wire and for the way back. */
  public static List<Method> methodsOf(Class<?> type, KotlinAdapter.Role role) {
    return switch (role) {
      case UNBOX -> List.of(unboxer(type), boxer(type));
      case BOX -> List.of(boxer(type), unboxer(type));
      case CHECK -> List.of(checker(type), checker(type));
      case TO_JAVA -> throw new IllegalArgumentException("the adapter finds those methods itself");
    };
  }

  /**
   * Returns the Protobuf type that version 0.1.0 gave a Kotlin property, if that was another one.
   */
  static @Nullable ProtoType formerType(java.lang.reflect.Member member, ProtoType stated) {
    List<Class<?>> layers = unboxedIn(member);
    if (isDuration(layers)) {
      return formerTypeOfDuration(stated);
    }
    ProtoType unsigned = stated == ProtoType.AUTO ? unsignedType(layers) : ProtoType.AUTO;
    return unsigned == ProtoType.UINT32
        ? ProtoType.INT32
        : unsigned == ProtoType.UINT64 ? ProtoType.INT64 : null;
  }

  /** It was written as the {@code long} that the JVM has for it. */
  static @Nullable ProtoType formerTypeOfDuration(ProtoType stated) {
    return switch (stated) {
      case AUTO -> ProtoType.INT64;
      case INT64, SINT64, UINT64, FIXED64, SFIXED64 -> stated;
      default -> null;
    };
  }
}
