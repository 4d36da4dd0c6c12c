package dev.tagwire.generator;

import static dev.tagwire.generator.PrebuiltMethods.ARRAY_NEW;
import static dev.tagwire.generator.PrebuiltMethods.CLASS_CONSTRUCTOR;
import static dev.tagwire.generator.PrebuiltMethods.CLASS_ENUM_CONSTANTS;
import static dev.tagwire.generator.PrebuiltMethods.CLASS_FIELD;
import static dev.tagwire.generator.PrebuiltMethods.CLASS_METHOD;
import static dev.tagwire.generator.PrebuiltMethods.HANDLE_FOR_CODEC;
import static dev.tagwire.generator.PrebuiltMethods.KOTLIN_ADAPTER_TO_JAVA;
import static dev.tagwire.generator.PrebuiltMethods.LINK_ADAPTER;
import static dev.tagwire.generator.PrebuiltMethods.LINK_COST_LIMITS;
import static dev.tagwire.generator.PrebuiltMethods.LINK_FOREIGN;
import static dev.tagwire.generator.PrebuiltMethods.LINK_LAZY;
import static dev.tagwire.generator.PrebuiltMethods.LINK_MESSAGE_SET;
import static dev.tagwire.generator.PrebuiltMethods.LINK_REQUIRE_ACCESS;
import static dev.tagwire.generator.PrebuiltMethods.LINK_REQUIRE_NOT_ENHANCED;
import static dev.tagwire.generator.PrebuiltMethods.LINK_UNPROXY;
import static dev.tagwire.generator.PrebuiltMethods.NEW_ADAPTED_ROOT;
import static dev.tagwire.generator.PrebuiltMethods.NEW_BOXED_ARRAYS;
import static dev.tagwire.generator.PrebuiltMethods.NEW_CONTAINER_FACTORY;
import static dev.tagwire.generator.PrebuiltMethods.NEW_CONTAINER_SUBCLASS;
import static dev.tagwire.generator.PrebuiltMethods.NEW_COPIED_CONTAINER;
import static dev.tagwire.generator.PrebuiltMethods.NEW_ENTRIES_RULE;
import static dev.tagwire.generator.PrebuiltMethods.NEW_KOTLIN_ADAPTER;
import static dev.tagwire.generator.PrebuiltMethods.NEW_KOTLIN_DURATIONS;
import static dev.tagwire.generator.PrebuiltMethods.NEW_PROTOBUF_CODEC;
import static dev.tagwire.generator.PrebuiltMethods.NEW_SECRETS_CODEC;
import static dev.tagwire.generator.PrebuiltMethods.NEW_SINGLE_RULE;
import static dev.tagwire.generator.PrebuiltMethods.NEW_SORTER;
import static dev.tagwire.generator.PrebuiltMethods.NEW_UUID_BYTES;
import static dev.tagwire.generator.PrebuiltMethods.TABLE_BYTES;
import static dev.tagwire.generator.PrebuiltMethods.TABLE_ENUM;
import static dev.tagwire.generator.PrebuiltMethods.TABLE_KEPT_RULES;
import static dev.tagwire.generator.PrebuiltMethods.TABLE_KNOWN_FIELDS;
import static dev.tagwire.generator.PrebuiltMethods.TABLE_OTHER_CASES;
import static dev.tagwire.generator.PrebuiltMethods.TEXT_ADAPTER;
import static dev.tagwire.internal.emit.RuntimeMethods.METHOD_HANDLES_LOOKUP;

import dev.tagwire.OpenEnum;
import dev.tagwire.annotations.Adapter;
import dev.tagwire.annotations.EnumValue;
import dev.tagwire.internal.code.Callee;
import dev.tagwire.internal.code.ClassFile;
import dev.tagwire.internal.code.Expr;
import dev.tagwire.internal.emit.CodecClass;
import dev.tagwire.internal.model.Entities;
import dev.tagwire.internal.model.GeneratedMessages;
import dev.tagwire.internal.model.GuavaContainers;
import dev.tagwire.internal.model.KotlinTypes;
import dev.tagwire.internal.model.MessageKey;
import dev.tagwire.internal.model.MessageModel;
import dev.tagwire.internal.model.Value;
import dev.tagwire.internal.runtime.Linkage;
import dev.tagwire.internal.values.BoxedArrays;
import dev.tagwire.internal.values.ContainerFactory;
import dev.tagwire.internal.values.ContainerSubclass;
import dev.tagwire.internal.values.CopiedContainer;
import dev.tagwire.internal.values.CostLimits;
import dev.tagwire.internal.values.EnumTable;
import dev.tagwire.internal.values.KotlinAdapter;
import dev.tagwire.internal.values.KotlinDurations;
import dev.tagwire.internal.values.TextAdapter;
import dev.tagwire.internal.values.UnmatchedSubtypes;
import dev.tagwire.internal.values.Unproxy;
import dev.tagwire.internal.values.UuidBytes;
import dev.tagwire.internal.wire.KnownFields;
import dev.tagwire.internal.wire.MessageCodec;
import dev.tagwire.internal.wire.UnknownFieldRules;
import dev.tagwire.internal.wire.WireSorter;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the code that makes a constant of a codec again, in the program that runs it. */
final class ConstantCode {
  private final GeneratedClass target;
  private final Visibility visibility;
  private final Configuration configuration;
  private final Expr linkage;

  ConstantCode(GeneratedClass target, Visibility visibility, Configuration configuration) {
    this.target = target;
    this.visibility = visibility;
    this.configuration = configuration;
    this.linkage = target.context(Linkage.class);
  }

  /**
   * Whether a constant can be made without a {@link Linkage}, and without running a user's code.
   */
  static boolean isShared(Object value) {
    if (value instanceof Adapter<?, ?>) {
      return value instanceof TextAdapter<?>
          || value instanceof UuidBytes
          || value instanceof KotlinDurations
          || value instanceof BoxedArrays
          || value instanceof CopiedContainer;
    }
    return !(value instanceof MessageKey
        || value instanceof EnumTable
        || value instanceof CostLimits
        || value instanceof Unproxy);
  }

  Expr of(Object value) {
    if (value instanceof CodecClass.Handle handle) {
      return handle(handle.member(), handle.setter());
    } else if (value instanceof Adapter<?, ?> adapter) {
      return adapter(adapter).as(Adapter.class);
    } else if (value instanceof Class<?> type) {
      return target.classOf(type);
    } else if (value instanceof Class<?>[] types) {
      return target.classes(List.of(types));
    } else if (value instanceof Object[] array && array.length == 0) {
      return emptyArray(array.getClass().getComponentType());
    } else if (value instanceof byte[] bytes) {
      return TABLE_BYTES.call(GeneratedClass.text(new String(bytes, StandardCharsets.ISO_8859_1)));
    } else if (value instanceof ContainerFactory factory) {
      return NEW_CONTAINER_FACTORY.call(
          GeneratedClass.enumConstant(factory.kind()), target.classOf(factory.contentType()));
    } else if (value instanceof CostLimits) {
      return LINK_COST_LIMITS.call(linkage);
    } else if (value instanceof Unproxy) {
      return LINK_UNPROXY.call(linkage);
    } else if (value instanceof EnumTable table) {
      return enumTable(table);
    } else if (value instanceof UnmatchedSubtypes others) {
      return otherCases(others);
    } else if (value instanceof KnownFields known) {
      return knownFields(known);
    } else if (value instanceof UnknownFieldRules rules) {
      return keptRules(rules);
    } else if (value instanceof WireSorter sorter) {
      return NEW_SORTER.call(
          GeneratedClass.enumConstant(sorter.layout),
          Expr.of(sorter.wireType),
          GeneratedClass.enumConstant(sorter.order));
    }
    throw new IllegalStateException("no code makes a " + value.getClass());
  }

  /** Returns the code that creates the codec of a message. */
  Expr newCodec(MessageKey key) {
    MessageModel model = configuration.modelOf(key);
    if (model == null) {
      return LINK_FOREIGN.call(linkage, target.classes(key.type().classes()));
    }
    if (key.role() == MessageKey.Role.GENERATED) {
      Expr empty = call(GeneratedMessages.factoryOf(key.type().raw()));
      return NEW_PROTOBUF_CODEC
          .call(empty, Expr.literal(configuration.settings.deterministic()))
          .as(MessageCodec.class);
    }
    if (key.role() == MessageKey.Role.LAZY) {
      return LINK_LAZY.call(
          linkage,
          standalone(newCodec(model.children().get(0)), model.lazyContent()),
          Expr.literal(key.contentName()),
          Expr.literal(key.contentOptions()),
          Expr.literal(model.lifecycle().linksParents()),
          Expr.literal(configuration.usesAdapters(key)));
    }
    List<Expr> steps = new ArrayList<>();
    for (Class<?> owner : configuration.mustBeOpenFor(key)) {
      steps.add(
          LINK_REQUIRE_ACCESS.call(linkage, METHOD_HANDLES_LOOKUP.call(), target.classOf(owner)));
    }
    if (Entities.mayYetBeEnhanced(key.type().raw())) {
      steps.add(LINK_REQUIRE_NOT_ENHANCED.call(target.classOf(key.type().raw())));
    }
    Expr codec = ClassFile.newInstance(configuration.nameOf(key), MessageCodec.class, linkage);
    steps.add(
        model.isMessageSet()
            ? LINK_MESSAGE_SET.call(
                linkage, codec, target.ints(new TreeSet<>(model.labels().byTag().keySet())))
            : codec);
    return GeneratedClass.sequence(steps);
  }

  /** Wraps a message's codec for a value that no field of generated code holds. */
  Expr standalone(Expr codec, Value value) {
    for (int i = value.adapters().size() - 1; i >= 0; i--) {
      codec = NEW_ADAPTED_ROOT.call(of(value.adapters().get(i)), codec);
    }
    return configuration.holdsSecrets(((Value.Nested) value.wire()).key())
        ? NEW_SECRETS_CODEC.call(codec)
        : codec;
  }

  private Expr emptyArray(Class<?> component) {
    if (visibility.canName(component)) {
      return target.array(component, List.of()).typed(Object[].class);
    }
    configuration.lookedUp.addClass(component.arrayType());
    return ARRAY_NEW.call(target.classOf(component), Expr.of(0));
  }

  private Expr handle(Member member, boolean setter) {
    configuration.lookedUp.addMember(member);
    Expr owner = target.classOf(member.getDeclaringClass());
    Expr found;
    if (member instanceof Executable executable) {
      Expr parameters = target.classes(List.of(executable.getParameterTypes()));
      found =
          member instanceof Method
              ? CLASS_METHOD.call(owner, Expr.literal(member.getName()), parameters)
              : CLASS_CONSTRUCTOR.call(owner, parameters);
    } else {
      found = CLASS_FIELD.call(owner, Expr.literal(member.getName()));
    }
    return HANDLE_FOR_CODEC.call(METHOD_HANDLES_LOOKUP.call(), found, Expr.literal(setter));
  }

  private Expr adapter(Adapter<?, ?> adapter) {
    List<Adapter<?, ?>> registered = configuration.settings.adapters();
    for (int i = 0; i < registered.size(); i++) {
      if (registered.get(i) == adapter) {
        return LINK_ADAPTER.call(linkage, Expr.of(i));
      }
    }
    if (adapter instanceof TextAdapter<?> text) {
      return TEXT_ADAPTER.call(
          target.classOf(text.type()), Expr.of(configuration.settings.maxNumberChars()));
    } else if (adapter instanceof UuidBytes) {
      return NEW_UUID_BYTES.call();
    } else if (adapter instanceof KotlinDurations) {
      return NEW_KOTLIN_DURATIONS.call();
    } else if (adapter instanceof KotlinAdapter kotlin) {
      return kotlinAdapter(kotlin.type(), kotlin.role());
    } else if (adapter instanceof BoxedArrays arrays) {
      return NEW_BOXED_ARRAYS.call(target.classOf(arrays.component()));
    } else if (adapter instanceof CopiedContainer copied) {
      return NEW_COPIED_CONTAINER.call(
          target.classOf(copied.type()), handle(GuavaContainers.copyOf(copied.type()), false));
    } else if (adapter instanceof ContainerSubclass subclass) {
      Class<?> type = subclass.type();
      return NEW_CONTAINER_SUBCLASS.call(
          target.classOf(type),
          handle(constructorOf(type), false),
          Expr.literal(type.getDeclaredConstructors().length > 1),
          LINK_COST_LIMITS.call(linkage));
    }
    return call(constructorOf(adapter.getClass()));
  }

  private Expr kotlinAdapter(Class<?> type, KotlinAdapter.Role role) {
    if (role == KotlinAdapter.Role.TO_JAVA) {
      configuration.lookedUp.addConversions(type);
      return KOTLIN_ADAPTER_TO_JAVA.call(target.classOf(type));
    }
    List<Method> methods = KotlinTypes.methodsOf(type, role);
    return NEW_KOTLIN_ADAPTER.call(
        target.classOf(type),
        GeneratedClass.enumConstant(role),
        handle(methods.get(0), false),
        handle(methods.get(1), false));
  }

  /** Calls a constructor or a static method without parameters. */
  private Expr call(Executable factory) {
    return visibility.canTouch(factory)
        ? Callee.of(factory).call()
        : Expr.callVirtual(
            handle(factory, false),
            Expr.internalName(MethodHandle.class),
            "invokeExact",
            MethodType.methodType(Object.class));
  }

  private static Constructor<?> constructorOf(Class<?> type) {
    try {
      return type.getDeclaredConstructor();
    } catch (NoSuchMethodException e) {
      throw new LinkageError("the model has created a " + type, e);
    }
  }

  @SuppressWarnings("EnumOrdinal") // It is an index into the arrays that are written here.
  private Expr enumTable(EnumTable table) {
    Class<?> type = table.type();
    configuration.lookedUp.addEnum(type);
    Map<String, Integer> aliases = new TreeMap<>();
    table.byName().forEach((name, constant) -> aliases.put(name, ((Enum<?>) constant).ordinal()));
    for (int i = 0; i < table.names().length; i++) {
      aliases.remove(table.names()[i], i);
    }
    return TABLE_ENUM.call(
        target.classOf(type),
        visibility.canName(type)
            ? Callee.ofStatic(type.arrayType(), type, "values").call()
            : CLASS_ENUM_CONSTANTS.call(target.classOf(type)),
        Expr.literal(Stream.of(table.values()).anyMatch(OpenEnum.class::isInstance)),
        Expr.literal(
            Stream.of(type.getDeclaredFields())
                .noneMatch(field -> configuration.settings.mixIns().has(field, EnumValue.class))),
        target.strings(
            Stream.of(type.getEnumConstants())
                .map(constant -> ((Enum<?>) constant).name())
                .toList()),
        target.ints(IntStream.of(table.numbers()).boxed().toList()),
        target.strings(List.of(table.names())),
        target.strings(aliases.keySet()),
        target.ints(aliases.values()),
        Expr.of(table.fallback() instanceof Enum<?> fallback ? fallback.ordinal() : -1));
  }

  private Expr otherCases(UnmatchedSubtypes others) {
    Map<Integer, String> members = new TreeMap<>(others.members());
    return TABLE_OTHER_CASES.call(
        Expr.literal(others.declared()),
        target.ints(members.keySet()),
        target.strings(members.values()),
        Expr.literal(others.hasFallback()));
  }

  private Expr knownFields(KnownFields known) {
    Map<Integer, KnownFields.Known> fields = new TreeMap<>(known.byNumber);
    return TABLE_KNOWN_FIELDS.call(
        target.ints(fields.keySet()),
        target.strings(fields.values().stream().map(KnownFields.Known::step).toList()),
        target.ints(fields.values().stream().map(KnownFields.Known::wireType).toList()),
        GeneratedClass.enumConstant(known.policy));
  }

  private Expr keptRules(UnknownFieldRules kept) {
    Map<Integer, UnknownFieldRules.Rule> rules = new TreeMap<>(kept.byNumber);
    return TABLE_KEPT_RULES.call(
        target.ints(rules.keySet()),
        target.array(
            UnknownFieldRules.Rule.class,
            rules.values().stream().map(ConstantCode::rule).toList()));
  }

  private static Expr rule(UnknownFieldRules.Rule rule) {
    if (!(rule instanceof UnknownFieldRules.Single single)) {
      return NEW_ENTRIES_RULE.call(Expr.literal(((UnknownFieldRules.Entries) rule).keyMask()));
    }
    Object absent = single.absent();
    return NEW_SINGLE_RULE.call(
        Expr.of(single.slot()),
        absent == null
            ? Expr.NULL
            : absent instanceof String text ? GeneratedClass.text(text) : Expr.literal(absent));
  }
}
