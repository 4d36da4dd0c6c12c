package dev.tagwire.internal.prebuilt;

import dev.tagwire.internal.emit.CodecClass;
import dev.tagwire.internal.model.AdapterBinding;
import dev.tagwire.internal.runtime.Settings;
import dev.tagwire.internal.values.BoxedArrays;
import dev.tagwire.internal.values.ContainerFactory;
import dev.tagwire.internal.values.ContainerSubclass;
import dev.tagwire.internal.values.EnumTable;
import dev.tagwire.internal.values.TextTypes;
import dev.tagwire.internal.values.UnmatchedSubtypes;
import dev.tagwire.internal.values.UuidBytes;
import dev.tagwire.internal.wire.KnownFields;
import dev.tagwire.internal.wire.ScalarType.Sign;
import dev.tagwire.internal.wire.UnknownFieldRules;
import dev.tagwire.internal.wire.WireSorter;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.Array;
import java.lang.reflect.Member;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A plan's constants, made for one configuration. {@code RecipeWriter} writes what this reads. */
@SuppressWarnings("EnumOrdinal") // It was written from the same enums.
public final class Recipe {
  public static final int CHILD = 0;
  public static final int GETTER = 1;
  public static final int SETTER = 2;
  public static final int METHOD = 3;
  public static final int CONSTRUCTOR = 4;
  public static final int CLASS = 5;
  public static final int CLASSES = 6;
  public static final int EMPTY_ARRAY = 7;
  public static final int BYTES = 8;
  public static final int CONTAINER = 9;
  public static final int ENUM_TABLE = 10;
  public static final int OTHER_CASES = 11;
  public static final int KNOWN_FIELDS = 12;
  public static final int KEPT_RULES = 13;
  public static final int SORTER = 14;
  public static final int REGISTERED_ADAPTER = 15;
  public static final int FIELD_ADAPTER = 16;
  public static final int TEXT_ADAPTER = 17;
  public static final int UUID_ADAPTER = 18;
  public static final int ARRAY_ADAPTER = 19;
  public static final int SUBCLASS_ADAPTER = 20;
  public static final int COST_LIMITS = 21;

  // The kinds of a rule for kept data.
  public static final int NO_DEFAULT = 0;
  public static final int NUMBER_DEFAULT = 1;
  public static final int TEXT_DEFAULT = 2;
  public static final int ENTRIES = 3;

  /**
   * Null where it only leads to another plan, its first constant, through the adapters after that.
   */
  final @Nullable Class<?> codec;

  /** The class whose file must list the codec as a nestmate, or none. */
  private final Class<?>[] nest;

  /** The tags of a message set; null for any other message. */
  final @Nullable Set<Integer> messageSet;

  /** A {@link Plan} stands for its codec. */
  final List<Object> constants = new ArrayList<>();

  final List<Plan> children = new ArrayList<>();

  /** The registered adapters that it uses, by their places. */
  final Map<Integer, Object> adapters = new HashMap<>();

  private final RecipeInput in;
  private final Settings settings;

  Recipe(RecipeInput in, Settings settings) throws ReflectiveOperationException, Stale {
    this.in = in;
    this.settings = settings;
    codec = in.flag() ? in.type() : null;
    nest = in.types();
    messageSet = in.flag() ? numbers() : null;
    for (int left = in.number(); left > 0; left--) {
      constants.add(constant());
    }
  }

  void checkNest() throws Stale {
    if (codec != null && nest.length > 0 && codec.getNestHost() != nest[0]) {
      throw new Stale(nest[0].getName() + " has been compiled again since the codec was prebuilt");
    }
  }

  private Set<Integer> numbers() {
    Set<Integer> numbers = new HashSet<>();
    for (int left = in.number(); left > 0; left--) {
      numbers.add(in.number());
    }
    return numbers;
  }

  private Object constant() throws ReflectiveOperationException, Stale {
    int kind = in.number();
    return switch (kind) {
      case CHILD -> child(in.name());
      case GETTER, SETTER -> handle(in.type().getDeclaredField(in.string()), kind == SETTER);
      case METHOD -> handle(in.type().getDeclaredMethod(in.string(), in.types()), false);
      case CONSTRUCTOR -> handle(in.type().getDeclaredConstructor(in.types()), false);
      case CLASS -> in.type();
      case CLASSES -> in.types();
      case EMPTY_ARRAY -> Array.newInstance(in.type(), 0);
      case BYTES -> in.string().getBytes(StandardCharsets.ISO_8859_1);
      case CONTAINER ->
          new ContainerFactory(ContainerFactory.Kind.values()[in.number()], in.type());
      case COST_LIMITS -> settings.costLimits();
      case ENUM_TABLE -> enumTable();
      case OTHER_CASES -> otherCases();
      case KNOWN_FIELDS -> knownFields();
      case KEPT_RULES -> keptRules();
      case SORTER ->
          new WireSorter(
              WireSorter.Layout.values()[in.number()], in.number(), Sign.values()[in.number()]);
      case REGISTERED_ADAPTER -> registered(in.number());
      case FIELD_ADAPTER -> fieldAdapter(in.type());
      case TEXT_ADAPTER ->
          Objects.requireNonNull(TextTypes.adapter(in.type(), settings.maxNumberChars()));
      case SUBCLASS_ADAPTER -> containerSubclass(in.type());
      case UUID_ADAPTER -> new UuidBytes();
      case ARRAY_ADAPTER -> new BoxedArrays(in.type());
      default -> throw new Stale("its prebuilt codec is damaged");
    };
  }

  private Plan child(String name) throws ClassNotFoundException, Stale {
    Plan child = Plan.find(name, in.plan.loader());
    if (child == null) {
      throw new Stale("its prebuilt class " + name + " is missing");
    }
    // One of another jar may have been replaced by one of the same name.
    if (!child.stamp.equals(in.plan.stamp)
        || !Arrays.equals(in.types(), new RecipeInput(child).types())) {
      throw new Stale(name + " was generated again for another version or configuration");
    }
    children.add(child);
    return child;
  }

  /** The plan's own module needs no {@code opens}. */
  private Lookup lookupIn(Class<?> type) throws IllegalAccessException {
    return type.getModule().equals(in.plan.lookup.lookupClass().getModule())
        ? MethodHandles.privateLookupIn(type, in.plan.lookup)
        : settings.lookups().privateIn(type);
  }

  private Object handle(Member member, boolean setter) throws IllegalAccessException {
    return new CodecClass.Handle(member, setter).resolve(lookupIn(member.getDeclaringClass()));
  }

  private Object containerSubclass(Class<?> type) throws ReflectiveOperationException {
    return new ContainerSubclass(type, lookupIn(type), settings.costLimits());
  }

  private Object registered(int index) {
    adapters.put(index, settings.adapters().get(index));
    return settings.adapters().get(index);
  }

  private Object fieldAdapter(Class<?> type) {
    return AdapterBinding.create(type, settings.lookups().and(in.plan.lookup));
  }

  private EnumTable enumTable() throws ClassNotFoundException {
    Class<?> type = in.type();
    boolean open = in.flag();
    Object[] constants = type.getEnumConstants();
    List<Object> values = new ArrayList<>();
    int[] numbers = new int[constants.length];
    String[] names = new String[constants.length];
    for (int i = 0; i < constants.length; i++) {
      numbers[i] = in.number();
      names[i] = in.string();
      values.add(open ? EnumTable.openEnum(type, numbers[i]) : constants[i]);
    }
    Map<String, Object> byName = new HashMap<>();
    for (int left = in.number(); left > 0; left--) {
      byName.put(in.string(), constants[in.number()]);
    }
    return EnumTable.of(
        type, values, numbers, names, byName, in.flag() ? constants[in.number()] : null);
  }

  private UnmatchedSubtypes otherCases() {
    Map<Integer, String> members = new HashMap<>();
    for (int left = in.number(); left > 0; left--) {
      members.put(in.number(), in.string());
    }
    return new UnmatchedSubtypes(in.string(), members, in.flag());
  }

  private KnownFields knownFields() {
    Map<Integer, KnownFields.Known> known = new HashMap<>();
    for (int left = in.number(); left > 0; left--) {
      known.put(in.number(), new KnownFields.Known(in.string(), in.number()));
    }
    return new KnownFields(known, KnownFields.Policy.values()[in.number()]);
  }

  private UnknownFieldRules keptRules() {
    Map<Integer, UnknownFieldRules.Rule> rules = new HashMap<>();
    for (int left = in.number(); left > 0; left--) {
      int number = in.number();
      UnknownFieldRules.Rule rule =
          switch (in.number()) {
            case NO_DEFAULT -> new UnknownFieldRules.Single(in.number(), null);
            case NUMBER_DEFAULT -> new UnknownFieldRules.Single(in.number(), in.wide());
            case TEXT_DEFAULT -> new UnknownFieldRules.Single(in.number(), in.string());
            default -> new UnknownFieldRules.Entries(in.wide());
          };
      rules.put(number, rule);
    }
    return new UnknownFieldRules(rules);
  }
}
