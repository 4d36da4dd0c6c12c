package dev.tagwire.generator;

import static dev.tagwire.internal.code.Callee.ofConstructor;
import static dev.tagwire.internal.code.Callee.ofInstance;
import static dev.tagwire.internal.code.Callee.ofStatic;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.internal.code.Callee;
import dev.tagwire.internal.runtime.AdaptedRoot;
import dev.tagwire.internal.runtime.Checks;
import dev.tagwire.internal.runtime.CodecMaker;
import dev.tagwire.internal.runtime.Freshness;
import dev.tagwire.internal.runtime.Handles;
import dev.tagwire.internal.runtime.Linkage;
import dev.tagwire.internal.runtime.PrebuiltEntry;
import dev.tagwire.internal.runtime.PrebuiltTables;
import dev.tagwire.internal.values.BoxedArrays;
import dev.tagwire.internal.values.ContainerFactory;
import dev.tagwire.internal.values.ContainerSubclass;
import dev.tagwire.internal.values.CopiedContainer;
import dev.tagwire.internal.values.CostLimits;
import dev.tagwire.internal.values.EnumTable;
import dev.tagwire.internal.values.KotlinAdapter;
import dev.tagwire.internal.values.KotlinDurations;
import dev.tagwire.internal.values.ParentLinks;
import dev.tagwire.internal.values.TextTypes;
import dev.tagwire.internal.values.UnmatchedSubtypes;
import dev.tagwire.internal.values.Unproxy;
import dev.tagwire.internal.values.UuidBytes;
import dev.tagwire.internal.wire.KnownFields;
import dev.tagwire.internal.wire.MessageCodec;
import dev.tagwire.internal.wire.ProtobufCodec;
import dev.tagwire.internal.wire.ScalarType.Sign;
import dev.tagwire.internal.wire.SecretsCodec;
import dev.tagwire.internal.wire.UnknownFieldRules;
import dev.tagwire.internal.wire.WireSorter;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;

/**
 * What prebuilt classes call beside the {@link RuntimeMethods}. {@code CallableMethodsTest} checks
 * both tables.
 */
final class PrebuiltMethods {
  static final Callee ENTRY_REGISTER =
      ofStatic(void.class, PrebuiltEntry.class, "register", PrebuiltEntry.class);

  static final Callee FRESH_ABSENT =
      ofInstance(void.class, Freshness.class, "absent", String.class);
  static final Callee FRESH_CODEC =
      ofInstance(void.class, Freshness.class, "codec", String.class, String.class);
  static final Callee FRESH_FOREIGN =
      ofInstance(void.class, Freshness.class, "foreign", Class[].class);
  static final Callee FRESH_GENERATED =
      ofInstance(void.class, Freshness.class, "generated", Class.class);
  static final Callee FRESH_REACHES =
      ofInstance(void.class, Freshness.class, "reaches", Checks.class, int[].class);
  static final Callee FRESH_UNREDACTED =
      ofInstance(void.class, Freshness.class, "unredacted", String.class);
  static final Callee FRESH_UNCHANGED =
      ofInstance(
          void.class,
          Freshness.class,
          "unchanged",
          String.class,
          int.class,
          long.class,
          String[].class);

  static final Callee HANDLE_FOR_CODEC =
      ofStatic(
          MethodHandle.class, Handles.class, "forCodec", Lookup.class, Member.class, boolean.class);

  static final Callee LINK_ADAPTER = ofInstance(Adapter.class, Linkage.class, "adapter", int.class);
  static final Callee LINK_CHILD =
      ofInstance(
          MessageCodec.class, Linkage.class, "child", CodecMaker.class, int.class, String.class);
  static final Callee LINK_COST_LIMITS = ofInstance(CostLimits.class, Linkage.class, "costLimits");
  static final Callee LINK_FOREIGN =
      ofInstance(MessageCodec.class, Linkage.class, "foreign", Class[].class);
  static final Callee LINK_LAZY =
      ofInstance(
          MessageCodec.class,
          Linkage.class,
          "lazy",
          MessageCodec.class,
          String.class,
          String.class,
          boolean.class,
          boolean.class);
  static final Callee LINK_MESSAGE_SET =
      ofInstance(MessageCodec.class, Linkage.class, "messageSet", MessageCodec.class, int[].class);
  static final Callee LINK_REQUIRE_ACCESS =
      ofInstance(void.class, Linkage.class, "requireAccess", Lookup.class, Class.class);

  static final Callee LINK_REQUIRE_NOT_ENHANCED =
      ofStatic(void.class, Linkage.class, "requireNotEnhanced", Class.class);
  static final Callee LINK_UNPROXY = ofInstance(Unproxy.class, Linkage.class, "unproxy");

  static final Callee PARENTS_AROUND =
      ofStatic(MessageCodec.class, ParentLinks.class, "around", MessageCodec.class);

  static final Callee NEW_ADAPTED_ROOT =
      ofConstructor(AdaptedRoot.class, Adapter.class, MessageCodec.class);
  static final Callee NEW_BOXED_ARRAYS = ofConstructor(BoxedArrays.class, Class.class);
  static final Callee NEW_CONTAINER_FACTORY =
      ofConstructor(ContainerFactory.class, ContainerFactory.Kind.class, Class.class);
  static final Callee NEW_CONTAINER_SUBCLASS =
      ofConstructor(
          ContainerSubclass.class,
          Class.class,
          MethodHandle.class,
          boolean.class,
          CostLimits.class);
  static final Callee NEW_COPIED_CONTAINER =
      ofConstructor(CopiedContainer.class, Class.class, MethodHandle.class);
  static final Callee NEW_ENTRIES_RULE = ofConstructor(UnknownFieldRules.Entries.class, long.class);
  static final Callee NEW_PROTOBUF_CODEC =
      ofConstructor(ProtobufCodec.class, Object.class, boolean.class);
  static final Callee NEW_SECRETS_CODEC = ofConstructor(SecretsCodec.class, MessageCodec.class);
  static final Callee NEW_SINGLE_RULE =
      ofConstructor(UnknownFieldRules.Single.class, int.class, Object.class);
  static final Callee NEW_SORTER =
      ofConstructor(WireSorter.class, WireSorter.Layout.class, int.class, Sign.class);
  static final Callee KOTLIN_ADAPTER_TO_JAVA =
      ofStatic(KotlinAdapter.class, KotlinAdapter.class, "toJava", Class.class);
  static final Callee NEW_KOTLIN_ADAPTER =
      ofConstructor(
          KotlinAdapter.class,
          Class.class,
          KotlinAdapter.Role.class,
          MethodHandle.class,
          MethodHandle.class);
  static final Callee NEW_KOTLIN_DURATIONS = ofConstructor(KotlinDurations.class);
  static final Callee NEW_UUID_BYTES = ofConstructor(UuidBytes.class);

  static final Callee TABLE_BYTES =
      ofStatic(byte[].class, PrebuiltTables.class, "bytes", String.class);
  static final Callee TABLE_ENUM =
      ofStatic(
          EnumTable.class,
          PrebuiltTables.class,
          "enumTable",
          Class.class,
          Object[].class,
          boolean.class,
          boolean.class,
          String[].class,
          int[].class,
          String[].class,
          String[].class,
          int[].class,
          int.class);
  static final Callee TABLE_KEPT_RULES =
      ofStatic(
          UnknownFieldRules.class,
          PrebuiltTables.class,
          "keptRules",
          int[].class,
          UnknownFieldRules.Rule[].class);
  static final Callee TABLE_KNOWN_FIELDS =
      ofStatic(
          KnownFields.class,
          PrebuiltTables.class,
          "knownFields",
          int[].class,
          String[].class,
          int[].class,
          KnownFields.Policy.class);
  static final Callee TABLE_OTHER_CASES =
      ofStatic(
          UnmatchedSubtypes.class,
          PrebuiltTables.class,
          "otherCases",
          String.class,
          int[].class,
          String[].class,
          boolean.class);

  static final Callee TEXT_ADAPTER =
      ofStatic(Adapter.class, TextTypes.class, "adapter", Class.class, int.class);

  static final Callee ARRAY_NEW =
      ofStatic(Object.class, Array.class, "newInstance", Class.class, int.class);
  static final Callee CLASS_CONSTRUCTOR =
      ofInstance(Constructor.class, Class.class, "getDeclaredConstructor", Class[].class);
  static final Callee CLASS_ENUM_CONSTANTS =
      ofInstance(Object[].class, Class.class, "getEnumConstants");
  static final Callee CLASS_FIELD =
      ofInstance(Field.class, Class.class, "getDeclaredField", String.class);
  static final Callee CLASS_FOR_NAME =
      ofStatic(Class.class, Class.class, "forName", String.class, boolean.class, ClassLoader.class);
  static final Callee CLASS_LOADER = ofInstance(ClassLoader.class, Class.class, "getClassLoader");
  static final Callee CLASS_METHOD =
      ofInstance(Method.class, Class.class, "getDeclaredMethod", String.class, Class[].class);
  static final Callee STRING_CONCAT =
      ofInstance(String.class, String.class, "concat", String.class);

  private PrebuiltMethods() {}
}
