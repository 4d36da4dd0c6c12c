package dev.tagwire.internal.build;

import dev.tagwire.OpenEnum;
import dev.tagwire.annotations.Adapter;
import dev.tagwire.internal.emit.CodecClass;
import dev.tagwire.internal.model.MessageKey;
import dev.tagwire.internal.prebuilt.Recipe;
import dev.tagwire.internal.runtime.Settings;
import dev.tagwire.internal.values.BoxedArrays;
import dev.tagwire.internal.values.ContainerFactory;
import dev.tagwire.internal.values.ContainerSubclass;
import dev.tagwire.internal.values.CostLimits;
import dev.tagwire.internal.values.EnumTable;
import dev.tagwire.internal.values.TextAdapter;
import dev.tagwire.internal.values.UnmatchedSubtypes;
import dev.tagwire.internal.values.UuidBytes;
import dev.tagwire.internal.wire.KnownFields;
import dev.tagwire.internal.wire.UnknownFieldRules;
import dev.tagwire.internal.wire.WireSorter;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Says how {@link Recipe} makes each constant of a codec again. */
record RecipeWriter(
    RecipeOutput out, Settings settings, Function<MessageKey, PlanWriter.Place> places) {
  void write(Object constant) {
    if (constant instanceof MessageKey child) {
      out.number(Recipe.CHILD)
          .name(places.apply(child).name())
          .types(places.apply(child).identity());
    } else if (constant instanceof CodecClass.Handle handle) {
      handle(handle);
    } else if (constant instanceof Adapter<?, ?> adapter) {
      adapter(adapter);
    } else if (constant instanceof Class<?> type) {
      out.number(Recipe.CLASS).type(type);
    } else if (constant instanceof Class<?>[] types) {
      out.number(Recipe.CLASSES).types(List.of(types));
    } else if (constant instanceof Object[] array && array.length == 0) {
      out.number(Recipe.EMPTY_ARRAY).type(array.getClass().getComponentType());
    } else if (constant instanceof byte[] bytes) {
      out.number(Recipe.BYTES).string(new String(bytes, StandardCharsets.ISO_8859_1));
    } else if (constant instanceof ContainerFactory factory) {
      out.number(Recipe.CONTAINER).constant(factory.kind()).type(factory.contentType());
    } else if (constant instanceof CostLimits) {
      out.number(Recipe.COST_LIMITS);
    } else if (constant instanceof EnumTable table) {
      enumTable(table);
    } else if (constant instanceof UnmatchedSubtypes others) {
      out.number(Recipe.OTHER_CASES)
          .each(others.members(), (tag, name) -> out.number(tag).string(name));
      out.string(others.declared()).flag(others.hasFallback());
    } else if (constant instanceof KnownFields known) {
      out.number(Recipe.KNOWN_FIELDS)
          .each(
              known.byNumber,
              (tag, field) -> out.number(tag).string(field.step()).number(field.wireType()));
      out.constant(known.policy);
    } else if (constant instanceof UnknownFieldRules rules) {
      out.number(Recipe.KEPT_RULES).each(rules.byNumber, this::rule);
    } else if (constant instanceof WireSorter sorter) {
      out.number(Recipe.SORTER)
          .constant(sorter.layout)
          .number(sorter.wireType)
          .constant(sorter.order);
    } else {
      throw new IllegalStateException("no recipe makes a " + constant.getClass());
    }
  }

  private void handle(CodecClass.Handle handle) {
    Class<?> owner = handle.member().getDeclaringClass();
    if (handle.member() instanceof Method method) {
      out.number(Recipe.METHOD)
          .type(owner)
          .string(method.getName())
          .types(List.of(method.getParameterTypes()));
    } else if (handle.member() instanceof Constructor<?> constructor) {
      out.number(Recipe.CONSTRUCTOR).type(owner).types(List.of(constructor.getParameterTypes()));
    } else {
      out.number(handle.setter() ? Recipe.SETTER : Recipe.GETTER)
          .type(owner)
          .string(handle.member().getName());
    }
  }

  private void adapter(Object adapter) {
    for (int i = 0; i < settings.adapters().size(); i++) {
      if (settings.adapters().get(i) == adapter) {
        out.number(Recipe.REGISTERED_ADAPTER).number(i);
        return;
      }
    }
    if (adapter instanceof TextAdapter<?> text) {
      out.number(Recipe.TEXT_ADAPTER).type(text.type());
    } else if (adapter instanceof UuidBytes) {
      out.number(Recipe.UUID_ADAPTER);
    } else if (adapter instanceof ContainerSubclass subclass) {
      out.number(Recipe.SUBCLASS_ADAPTER).type(subclass.type());
    } else if (adapter instanceof BoxedArrays arrays) {
      out.number(Recipe.ARRAY_ADAPTER).type(arrays.component());
    } else {
      out.number(Recipe.FIELD_ADAPTER).type(adapter.getClass());
    }
  }

  private void enumTable(EnumTable table) {
    out.number(Recipe.ENUM_TABLE)
        .type(table.type())
        .flag(Stream.of(table.values()).anyMatch(OpenEnum.class::isInstance));
    for (int i = 0; i < table.numbers().length; i++) {
      out.number(table.numbers()[i]).string(table.names()[i]);
    }
    out.each(table.byName(), (name, value) -> out.string(name).constant((Enum<?>) value));
    out.flag(table.fallback() != null);
    if (table.fallback() instanceof Enum<?> fallback) {
      out.constant(fallback);
    }
  }

  private void rule(int number, UnknownFieldRules.Rule rule) {
    out.number(number);
    if (!(rule instanceof UnknownFieldRules.Single single)) {
      out.number(Recipe.ENTRIES).wide(((UnknownFieldRules.Entries) rule).keyMask());
    } else if (single.absent() instanceof Long bits) {
      out.number(Recipe.NUMBER_DEFAULT).number(single.slot()).wide(bits);
    } else if (single.absent() instanceof String text) {
      out.number(Recipe.TEXT_DEFAULT).number(single.slot()).string(text);
    } else {
      out.number(Recipe.NO_DEFAULT).number(single.slot());
    }
  }
}
