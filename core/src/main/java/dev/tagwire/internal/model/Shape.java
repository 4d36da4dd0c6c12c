package dev.tagwire.internal.model;

import dev.tagwire.annotations.Presence;
import dev.tagwire.internal.values.ContainerFactory;
import dev.tagwire.internal.values.NumberList;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How a member is laid out in the encoded bytes. */
public sealed interface Shape {
  /** The values that it is made of. */
  List<Value> values();

  /** Returns its lowest tag, or 0 if it has none. */
  default int firstTag() {
    if (this instanceof Choice choice) {
      return choice.cases().stream().mapToInt(Case::number).min().orElse(0);
    }
    if (this instanceof Single single) {
      return single.number();
    }
    if (this instanceof Repeated repeated) {
      return repeated.number();
    }
    return this instanceof Entries entries ? entries.number() : 0;
  }

  /**
   * One value.
   *
   * @param presence never {@code AUTO}
   * @param absent what an absent field reads as, in the form of {@link Value#zero}; null for null
   */
  record Single(int number, Value value, Presence presence, @Nullable Object absent)
      implements Shape {
    @Override
    public List<Value> values() {
      return List.of(value);
    }
  }

  /**
   * An array or a collection.
   *
   * @param factory null for an array
   */
  record Repeated(
      int number,
      Value element,
      boolean packed,
      Class<?> declared,
      @Nullable ContainerFactory factory,
      boolean immutable)
      implements Shape {
    @Override
    public List<Value> values() {
      return List.of(element);
    }

    public boolean isPrimitiveArray() {
      return declared.isArray() && declared.getComponentType().isPrimitive();
    }

    public boolean isImmutableList() {
      return immutable && declared.isAssignableFrom(List.class);
    }

    /** The array behind an immutable list of numbers, or null if this is no such list. */
    public @Nullable Repeated unboxed() {
      if (isImmutableList()
          && List.class == declared
          && element.adapters().isEmpty()
          && element.wire() instanceof Value.Scalar scalar
          && NumberList.canHold(scalar.carrier())) {
        Value.Scalar plain = new Value.Scalar(scalar.type(), scalar.plain(), scalar.plain());
        return new Repeated(
            number, new Value(List.of(), plain), packed, scalar.plain().arrayType(), null, false);
      }
      return null;
    }
  }

  /** A map: repeated entries with the key as field 1 and the value as field 2. */
  record Entries(int number, Value key, Value value, ContainerFactory factory, boolean immutable)
      implements Shape {
    @Override
    public List<Value> values() {
      return List.of(key, value);
    }
  }

  /**
   * One of several classes, each with its own tag.
   *
   * @param family null for an inline {@code oneof}, which may be unset
   */
  record Choice(Class<?> declared, List<Case> cases, @Nullable Family family) implements Shape {
    @Override
    public List<Value> values() {
      List<Value> values = new ArrayList<>();
      for (Case option : cases) {
        values.add(option.value());
      }
      return values;
    }
  }

  /** The {@code UnknownFields} member. */
  record Unknown() implements Shape {
    @Override
    public List<Value> values() {
      return List.of();
    }
  }

  /** A class that holds one value, and stands for one tag of a {@link Choice}. */
  record Case(int number, Value value, Holder holder, String step) {}

  /** A class of one member, with the {@linkplain KotlinRules#checkers checkers} of its value. */
  record Holder(Class<?> type, Access access, Construction construction, List<Method> checkers) {}

  /**
   * How a family handles a tag that is not among the cases of the declared type.
   *
   * @param others the names of the subtypes that do not extend the declared type, by tag
   * @param fallback the class that holds an unknown subtype as {@code UnknownFields}
   */
  record Family(Map<Integer, String> others, @Nullable Holder fallback) {}
}
