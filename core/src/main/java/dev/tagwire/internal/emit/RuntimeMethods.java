package dev.tagwire.internal.emit;

import static dev.tagwire.internal.code.Callee.ofInstance;
import static dev.tagwire.internal.code.Callee.ofStatic;

import dev.tagwire.OpenEnum;
import dev.tagwire.UnknownFields;
import dev.tagwire.annotations.Adapter;
import dev.tagwire.internal.code.Callee;
import dev.tagwire.internal.values.Adapters;
import dev.tagwire.internal.values.ContainerFactory;
import dev.tagwire.internal.values.Containers;
import dev.tagwire.internal.values.CostLimits;
import dev.tagwire.internal.values.DecodeBudget;
import dev.tagwire.internal.values.EnumTable;
import dev.tagwire.internal.values.ImmutableContainers;
import dev.tagwire.internal.values.KeySizes;
import dev.tagwire.internal.values.KeyedContainers;
import dev.tagwire.internal.values.LazyBody;
import dev.tagwire.internal.values.NumberList;
import dev.tagwire.internal.values.ObjectList;
import dev.tagwire.internal.values.ParentLinks;
import dev.tagwire.internal.values.UnknownFieldAccess;
import dev.tagwire.internal.values.UnmatchedSubtypes;
import dev.tagwire.internal.values.Unproxy;
import dev.tagwire.internal.values.ValueChecks;
import dev.tagwire.internal.wire.ArrayRuns;
import dev.tagwire.internal.wire.Failure;
import dev.tagwire.internal.wire.FieldSkipper;
import dev.tagwire.internal.wire.KnownFields;
import dev.tagwire.internal.wire.MessageCodec;
import dev.tagwire.internal.wire.PackedLists;
import dev.tagwire.internal.wire.PackedReader;
import dev.tagwire.internal.wire.PackedWriter;
import dev.tagwire.internal.wire.RemainingRanges;
import dev.tagwire.internal.wire.SecretsCodec;
import dev.tagwire.internal.wire.UnknownFieldBuffer;
import dev.tagwire.internal.wire.UnknownFieldRules;
import dev.tagwire.internal.wire.VarintBits;
import dev.tagwire.internal.wire.VarintRuns;
import dev.tagwire.internal.wire.WireReader;
import dev.tagwire.internal.wire.WireSorter;
import dev.tagwire.internal.wire.WireType;
import dev.tagwire.internal.wire.WireWriter;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;

/**
 * Every method of the library and the JDK that an emitter may call. A row reads like a declaration:
 * the result, the class, the name, and the parameters. {@code CallableMethodsTest} fails the build
 * if a row has no such public method.
 */
public final class RuntimeMethods {
  static final Callee ADAPT_CONTENT =
      ofStatic(Object.class, Adapters.class, "content", Optional.class);
  static final Callee ADAPT_FROM_WIRE =
      ofStatic(Object.class, Adapters.class, "fromWire", Adapter.class, Object.class);
  static final Callee ADAPT_OR_ELSE =
      ofStatic(Object.class, Adapters.class, "orElse", Object.class, Object.class);
  static final Callee ADAPT_TO_WIRE =
      ofStatic(Object.class, Adapters.class, "toWire", Adapter.class, Object.class);
  static final Callee ADAPT_UNLESS_EMPTY =
      ofStatic(Object.class, Adapters.class, "unlessEmpty", Object.class);

  static final Callee RUNS_ADD =
      ofStatic(Object.class, ArrayRuns.class, "add", Object.class, Object.class);
  static final Callee RUNS_JOIN = ofStatic(Object.class, ArrayRuns.class, "join", Object.class);
  static final Callee RUNS_LENGTH = ofStatic(int.class, ArrayRuns.class, "length", Object.class);

  static final Callee BUDGET_CHARGE_OBJECT =
      ofStatic(
          void.class,
          DecodeBudget.class,
          "chargeObject",
          byte[].class,
          int.class,
          int.class,
          int.class,
          CostLimits.class);

  static final Callee FACTORY_NEW_MAP =
      ofInstance(Map.class, ContainerFactory.class, "newMap", int.class);

  static final Callee CONTAINER_APPEND =
      ofStatic(void.class, Containers.class, "append", ArrayList.class, Object.class);
  static final Callee CONTAINER_INDEXED =
      ofStatic(List.class, Containers.class, "indexed", Collection.class);
  static final Callee CONTAINER_INDEXED_LIST =
      ofStatic(List.class, Containers.class, "indexedList", List.class);
  static final Callee CONTAINER_KEYS_AND_VALUES =
      ofStatic(Object[].class, Containers.class, "keysAndValues", Map.class);
  static final Callee CONTAINER_NEW_LIST =
      ofStatic(ArrayList.class, Containers.class, "newList", int.class);
  static final Callee CONTAINER_OR_EMPTY =
      ofStatic(ArrayList.class, Containers.class, "orEmpty", ArrayList.class);
  static final Callee CONTAINER_TO_ARRAY =
      ofStatic(Object[].class, Containers.class, "toArray", ArrayList.class, Object[].class);
  static final Callee CONTAINER_TO_COLLECTION =
      ofStatic(
          Object.class, Containers.class, "toCollection", ArrayList.class, ContainerFactory.class);
  static final Callee CONTAINER_WITH_ROOM =
      ofStatic(ArrayList.class, Containers.class, "withRoom", ArrayList.class, int.class);

  static final Callee ENUM_FOR_NAME =
      ofInstance(Object.class, EnumTable.class, "forName", String.class);
  static final Callee ENUM_FOR_NUMBER =
      ofInstance(Object.class, EnumTable.class, "forNumber", int.class);
  static final Callee ENUM_LACKS =
      ofInstance(Failure.class, EnumTable.class, "lacks", Object.class);
  static final Callee ENUM_NAME_OF =
      ofInstance(String.class, EnumTable.class, "nameOf", Enum.class);
  static final Callee ENUM_NUMBER_OF =
      ofInstance(int.class, EnumTable.class, "numberOf", Enum.class);
  static final Callee ENUM_OPEN = ofInstance(Object.class, EnumTable.class, "open", int.class);

  static final Callee FAILURE_CHECK_DEPTH =
      ofStatic(void.class, Failure.class, "checkDepth", int.class, int.class);
  static final Callee FAILURE_THROWN_BY =
      ofStatic(Failure.class, Failure.class, "thrownBy", Throwable.class, String.class);
  static final Callee FAILURE_IN =
      ofStatic(Failure.class, Failure.class, "in", Throwable.class, String.class, int.class);
  static final Callee FAILURE_IN_SECRET =
      ofStatic(Failure.class, Failure.class, "inSecret", Throwable.class, String.class, int.class);
  static final Callee FAILURE_IN_CREATOR =
      ofStatic(Failure.class, Failure.class, "inCreator", Throwable.class, int.class);
  static final Callee FAILURE_IN_ELEMENT =
      ofStatic(Failure.class, Failure.class, "inElement", Throwable.class, int.class);
  static final Callee FAILURE_IN_MAP_VALUE =
      ofStatic(
          Failure.class, Failure.class, "inMapValue", Throwable.class, Object.class, int.class);
  static final Callee FAILURE_MISSING =
      ofStatic(Failure.class, Failure.class, "missing", String.class, int.class, int.class);

  static final Callee SKIP_COUNT_DELIMITED =
      ofStatic(
          int.class,
          FieldSkipper.class,
          "countDelimited",
          byte[].class,
          int.class,
          int.class,
          int.class);
  static final Callee SKIP_COUNT_RUN =
      ofStatic(
          int.class, FieldSkipper.class, "countRun", byte[].class, int.class, int.class, int.class);
  static final Callee SKIP_GROUP =
      ofStatic(
          long.class,
          FieldSkipper.class,
          "group",
          byte[].class,
          int.class,
          int.class,
          int.class,
          int.class);

  static final Callee IMMUTABLE_TO_MAP =
      ofStatic(Map.class, ImmutableContainers.class, "toMap", Map.class, boolean.class);
  static final Callee IMMUTABLE_TO_SET =
      ofStatic(Set.class, ImmutableContainers.class, "toSet", Set.class, boolean.class);

  static final Callee KEYED_ADD_ENTRY =
      ofStatic(
          void.class,
          KeyedContainers.class,
          "addEntry",
          ArrayList.class,
          Object.class,
          Object.class);
  static final Callee KEYED_TO_COLLECTION =
      ofStatic(
          Object.class,
          KeyedContainers.class,
          "toCollection",
          ArrayList.class,
          KeySizes.class,
          ContainerFactory.class,
          CostLimits.class);
  static final Callee KEYED_TO_MAP =
      ofStatic(
          Map.class,
          KeyedContainers.class,
          "toMap",
          ArrayList.class,
          KeySizes.class,
          ContainerFactory.class,
          CostLimits.class);

  static final Callee KEY_SIZES_ADD =
      ofStatic(KeySizes.class, KeySizes.class, "add", KeySizes.class, int.class, int.class);

  static final Callee KNOWN_IN_FIELD =
      ofStatic(
          Failure.class,
          KnownFields.class,
          "inField",
          Throwable.class,
          KnownFields.class,
          int.class,
          int.class);
  static final Callee KNOWN_PASS =
      ofInstance(
          int.class,
          KnownFields.class,
          "pass",
          byte[].class,
          int.class,
          int.class,
          int.class,
          int.class,
          int.class);

  static final Callee CODEC_DISCARD =
      ofInstance(
          void.class,
          MessageCodec.class,
          "discard",
          byte[].class,
          int.class,
          int.class,
          int.class,
          RemainingRanges.class);
  static final Callee CODEC_AFTER_DECODE =
      ofInstance(void.class, MessageCodec.class, "afterDecode", Object.class);
  static final Callee CODEC_OFFER_PARENT =
      ofInstance(
          int.class, MessageCodec.class, "offerParent", Object.class, Object.class, int.class);
  static final Callee LAZY_LOCATE =
      ofStatic(Object.class, LazyBody.class, "locate", Object.class, String.class, int.class);
  static final Callee SECRETS_READ_AS =
      ofStatic(
          Object.class,
          SecretsCodec.class,
          "readAs",
          boolean.class,
          MessageCodec.class,
          byte[].class,
          int.class,
          int.class,
          int.class,
          RemainingRanges.class);
  static final Callee CODEC_READ =
      ofInstance(
          Object.class,
          MessageCodec.class,
          "read",
          byte[].class,
          int.class,
          int.class,
          int.class,
          RemainingRanges.class);
  static final Callee CODEC_RESOLVED =
      ofInstance(MessageCodec.class, MessageCodec.class, "resolved");
  static final Callee CODEC_WRITE =
      ofInstance(
          int.class,
          MessageCodec.class,
          "write",
          WireWriter.class,
          int.class,
          Object.class,
          int.class);

  static final Callee NUMBERS_DOUBLES =
      ofStatic(double[].class, NumberList.class, "doubles", List.class);
  static final Callee NUMBERS_FLOATS =
      ofStatic(float[].class, NumberList.class, "floats", List.class);
  static final Callee NUMBERS_INTS = ofStatic(int[].class, NumberList.class, "ints", List.class);
  static final Callee NUMBERS_LONGS = ofStatic(long[].class, NumberList.class, "longs", List.class);
  static final Callee NUMBERS_OF_DOUBLES =
      ofStatic(List.class, NumberList.class, "of", double[].class);
  static final Callee NUMBERS_OF_FLOATS =
      ofStatic(List.class, NumberList.class, "of", float[].class);
  static final Callee NUMBERS_OF_INTS = ofStatic(List.class, NumberList.class, "of", int[].class);
  static final Callee NUMBERS_OF_LONGS = ofStatic(List.class, NumberList.class, "of", long[].class);

  static final Callee IMMUTABLE_APPEND =
      ofStatic(void.class, ObjectList.class, "append", ObjectList.class, Object.class);
  static final Callee IMMUTABLE_NEW_LIST =
      ofStatic(ObjectList.class, ObjectList.class, "newList", int.class);
  static final Callee IMMUTABLE_OR_EMPTY =
      ofStatic(ObjectList.class, ObjectList.class, "orEmpty", ObjectList.class);
  static final Callee IMMUTABLE_WITH_ROOM =
      ofStatic(ObjectList.class, ObjectList.class, "withRoom", ObjectList.class, int.class);

  static final Callee LINKS_BUILT =
      ofStatic(
          void.class,
          ParentLinks.class,
          "built",
          Object.class,
          MessageCodec.class,
          int.class,
          int.class);
  static final Callee LINKS_FILLED =
      ofStatic(
          void.class, ParentLinks.class, "filled", Object.class, Object.class, CostLimits.class);
  static final Callee LINKS_MARK = ofStatic(int.class, ParentLinks.class, "mark");

  static final Callee UNPROXY_UNLESS =
      ofInstance(Object.class, Unproxy.class, "unlessOneOf", Object.class, Class[].class);

  static final Callee OPEN_ENUM_NUMBER = ofInstance(int.class, OpenEnum.class, "number");

  static final Callee ADD_PACKED_INT32 =
      ofStatic(
          void.class,
          PackedLists.class,
          "int32",
          ArrayList.class,
          byte[].class,
          int.class,
          int.class,
          int.class);
  static final Callee ADD_PACKED_INT64 =
      ofStatic(
          void.class,
          PackedLists.class,
          "int64",
          ArrayList.class,
          byte[].class,
          int.class,
          int.class,
          int.class);
  static final Callee ADD_PACKED_SINT32 =
      ofStatic(
          void.class,
          PackedLists.class,
          "sint32",
          ArrayList.class,
          byte[].class,
          int.class,
          int.class,
          int.class);
  static final Callee ADD_PACKED_SINT64 =
      ofStatic(
          void.class,
          PackedLists.class,
          "sint64",
          ArrayList.class,
          byte[].class,
          int.class,
          int.class,
          int.class);

  static final Callee READ_PACKED_COUNT_FIXED =
      ofStatic(int.class, PackedReader.class, "countFixed", int.class, int.class, int.class);
  static final Callee READ_PACKED_FIXED32 =
      ofStatic(int[].class, PackedReader.class, "fixed32", byte[].class, int.class, int.class);
  static final Callee READ_PACKED_FIXED64 =
      ofStatic(long[].class, PackedReader.class, "fixed64", byte[].class, int.class, int.class);
  static final Callee READ_PACKED_FLOAT32 =
      ofStatic(float[].class, PackedReader.class, "float32", byte[].class, int.class, int.class);
  static final Callee READ_PACKED_FLOAT64 =
      ofStatic(double[].class, PackedReader.class, "float64", byte[].class, int.class, int.class);
  static final Callee READ_PACKED_INT32 =
      ofStatic(int[].class, PackedReader.class, "int32", byte[].class, int.class, int.class);
  static final Callee READ_PACKED_INT64 =
      ofStatic(long[].class, PackedReader.class, "int64", byte[].class, int.class, int.class);
  static final Callee READ_PACKED_SINT32 =
      ofStatic(int[].class, PackedReader.class, "sint32", byte[].class, int.class, int.class);
  static final Callee READ_PACKED_SINT64 =
      ofStatic(long[].class, PackedReader.class, "sint64", byte[].class, int.class, int.class);

  static final Callee WRITE_PACKED_FIXED32 =
      ofStatic(int.class, PackedWriter.class, "fixed32", WireWriter.class, int.class, int[].class);
  static final Callee WRITE_PACKED_FIXED64 =
      ofStatic(int.class, PackedWriter.class, "fixed64", WireWriter.class, int.class, long[].class);
  static final Callee WRITE_PACKED_FLOAT32 =
      ofStatic(
          int.class, PackedWriter.class, "float32", WireWriter.class, int.class, float[].class);
  static final Callee WRITE_PACKED_FLOAT64 =
      ofStatic(
          int.class, PackedWriter.class, "float64", WireWriter.class, int.class, double[].class);
  static final Callee WRITE_PACKED_INT32 =
      ofStatic(int.class, PackedWriter.class, "int32", WireWriter.class, int.class, int[].class);
  static final Callee WRITE_PACKED_INT64 =
      ofStatic(int.class, PackedWriter.class, "int64", WireWriter.class, int.class, long[].class);
  static final Callee WRITE_PACKED_IS_SHORT =
      ofStatic(boolean.class, PackedWriter.class, "isShort", long.class);
  static final Callee WRITE_PACKED_PUT_SHORT =
      ofStatic(int.class, PackedWriter.class, "putShort", WireWriter.class, int.class, int.class);
  static final Callee WRITE_PACKED_RESERVE =
      ofStatic(int.class, PackedWriter.class, "reserve", WireWriter.class, int.class, int.class);
  static final Callee WRITE_PACKED_SINT32 =
      ofStatic(int.class, PackedWriter.class, "sint32", WireWriter.class, int.class, int[].class);
  static final Callee WRITE_PACKED_SINT64 =
      ofStatic(int.class, PackedWriter.class, "sint64", WireWriter.class, int.class, long[].class);
  static final Callee WRITE_PACKED_UINT32 =
      ofStatic(int.class, PackedWriter.class, "uint32", WireWriter.class, int.class, int[].class);

  static final Callee RANGES_ADD =
      ofStatic(
          RemainingRanges.class, RemainingRanges.class, "add", RemainingRanges.class, long.class);
  static final Callee RANGES_CLOSES =
      ofStatic(
          boolean.class,
          RemainingRanges.class,
          "closes",
          RemainingRanges.class,
          int.class,
          int.class);
  static final Callee RANGES_GROUP_END = ofInstance(int.class, RemainingRanges.class, "groupEnd");
  static final Callee RANGES_HAS_NEXT =
      ofStatic(boolean.class, RemainingRanges.class, "hasNext", RemainingRanges.class, int.class);
  static final Callee RANGES_NEXT = ofInstance(long.class, RemainingRanges.class, "next");
  static final Callee RANGES_OF_GROUP =
      ofStatic(
          RemainingRanges.class,
          RemainingRanges.class,
          "ofGroup",
          RemainingRanges.class,
          int.class);

  static final Callee UNKNOWN_BYTES =
      ofStatic(byte[].class, UnknownFieldAccess.class, "bytes", UnknownFields.class);
  static final Callee UNKNOWN_OF =
      ofStatic(UnknownFields.class, UnknownFieldAccess.class, "of", UnknownFieldBuffer.class);

  static final Callee UNKNOWN_ADD =
      ofStatic(
          UnknownFieldBuffer.class,
          UnknownFieldBuffer.class,
          "add",
          UnknownFieldBuffer.class,
          int.class,
          byte[].class,
          int.class,
          int.class);
  static final Callee UNKNOWN_ADD_MESSAGE =
      ofStatic(
          UnknownFieldBuffer.class,
          UnknownFieldBuffer.class,
          "addMessage",
          UnknownFieldBuffer.class,
          int.class,
          byte[].class,
          long.class,
          RemainingRanges.class);
  static final Callee UNKNOWN_SUPERSEDE =
      ofStatic(
          void.class, UnknownFieldBuffer.class, "supersede", UnknownFieldBuffer.class, int.class);

  static final Callee UNKNOWN_RECONCILE =
      ofInstance(
          int.class,
          UnknownFieldRules.class,
          "reconcile",
          WireWriter.class,
          int.class,
          int.class,
          byte[].class,
          int.class);

  static final Callee SUBTYPE_CHECK =
      ofInstance(void.class, UnmatchedSubtypes.class, "check", int.class);

  static final Callee CHECK_EXACT_CLASS =
      ofStatic(void.class, ValueChecks.class, "exactClass", Object.class, Class.class);
  static final Callee CHECK_SAME_OBJECT =
      ofStatic(void.class, ValueChecks.class, "sameObject", Object.class, Object.class);
  static final Callee CHECK_NON_NULL =
      ofStatic(
          Object.class, ValueChecks.class, "nonNull", Object.class, String.class, String.class);
  static final Callee CHECK_NON_NULL_ELEMENT =
      ofStatic(Object.class, ValueChecks.class, "nonNullElement", Object.class);
  static final Callee CHECK_NO_ELEMENTS =
      ofStatic(void.class, ValueChecks.class, "noElements", Object.class);
  static final Callee CHECK_ONE_OF_CLASSES =
      ofStatic(
          void.class, ValueChecks.class, "oneOfClasses", Object.class, Class.class, Class[].class);
  static final Callee CHECK_ABSENT_NON_NULL =
      ofStatic(Failure.class, ValueChecks.class, "absentNonNull", int.class);
  static final Callee CHECK_BIT_IF_NULL =
      ofStatic(int.class, ValueChecks.class, "bitIfNull", Object.class, int.class);
  static final Callee CHECK_NULL_IF_EMPTY =
      ofStatic(Object.class, ValueChecks.class, "nullIfEmpty", Object.class);
  static final Callee CHECK_UNSIGNED_BYTE =
      ofStatic(int.class, ValueChecks.class, "unsignedByte", long.class);
  static final Callee CHECK_UNSIGNED_SHORT =
      ofStatic(int.class, ValueChecks.class, "unsignedShort", long.class);
  static final Callee CHECK_TO_BYTE = ofStatic(byte.class, ValueChecks.class, "toByte", int.class);
  static final Callee CHECK_TO_CHAR = ofStatic(char.class, ValueChecks.class, "toChar", int.class);
  static final Callee CHECK_TO_SHORT =
      ofStatic(short.class, ValueChecks.class, "toShort", int.class);

  static final Callee BITS_INT32 = ofStatic(long.class, VarintBits.class, "int32", int.class);
  static final Callee BITS_INT64 = ofStatic(long.class, VarintBits.class, "int64", long.class);
  static final Callee BITS_SINT32 = ofStatic(long.class, VarintBits.class, "sint32", int.class);
  static final Callee BITS_SINT64 = ofStatic(long.class, VarintBits.class, "sint64", long.class);
  static final Callee BITS_TO_BOOL =
      ofStatic(boolean.class, VarintBits.class, "toBool", long.class);
  static final Callee BITS_TO_INT32 = ofStatic(int.class, VarintBits.class, "toInt32", long.class);
  static final Callee BITS_TO_INT64 = ofStatic(long.class, VarintBits.class, "toInt64", long.class);
  static final Callee BITS_TO_SINT32 =
      ofStatic(int.class, VarintBits.class, "toSint32", long.class);
  static final Callee BITS_TO_SINT64 =
      ofStatic(long.class, VarintBits.class, "toSint64", long.class);
  static final Callee BITS_UINT32 = ofStatic(long.class, VarintBits.class, "uint32", int.class);

  static final Callee VARINT_RUN_COUNT =
      ofStatic(int.class, VarintRuns.class, "count", byte[].class, int.class, int.class);

  static final Callee READ_BYTES =
      ofStatic(byte[].class, WireReader.class, "bytes", byte[].class, int.class, int.class);
  static final Callee READ_BYTE_BUFFER =
      ofStatic(
          ByteBuffer.class, WireReader.class, "byteBuffer", byte[].class, int.class, int.class);
  static final Callee READ_DELIMITED =
      ofStatic(long.class, WireReader.class, "delimited", byte[].class, int.class, int.class);
  static final Callee READ_FIXED32 =
      ofStatic(int.class, WireReader.class, "fixed32", byte[].class, int.class);
  static final Callee READ_FIXED64 =
      ofStatic(long.class, WireReader.class, "fixed64", byte[].class, int.class);
  static final Callee READ_FIXED_END =
      ofStatic(int.class, WireReader.class, "fixedEnd", int.class, int.class, int.class);
  static final Callee READ_FLOAT32 =
      ofStatic(float.class, WireReader.class, "float32", byte[].class, int.class);
  static final Callee READ_FLOAT64 =
      ofStatic(double.class, WireReader.class, "float64", byte[].class, int.class);
  static final Callee READ_IS_TAG1 =
      ofStatic(
          boolean.class, WireReader.class, "isTag1", byte[].class, int.class, int.class, int.class);
  static final Callee READ_IS_TAG2 =
      ofStatic(
          boolean.class, WireReader.class, "isTag2", byte[].class, int.class, int.class, int.class);
  static final Callee READ_PAIR =
      ofStatic(long.class, WireReader.class, "pair", int.class, int.class);
  static final Callee READ_PEEK =
      ofStatic(int.class, WireReader.class, "peek", byte[].class, int.class, int.class);
  static final Callee READ_SHORT_LENGTH =
      ofStatic(int.class, WireReader.class, "shortLength", byte[].class, int.class, int.class);
  static final Callee READ_STRING =
      ofStatic(String.class, WireReader.class, "string", byte[].class, int.class, int.class);
  static final Callee READ_TAG =
      ofStatic(long.class, WireReader.class, "tag", byte[].class, int.class, int.class);
  static final Callee READ_VARINT =
      ofStatic(long.class, WireReader.class, "varint", byte[].class, int.class, int.class);
  static final Callee READ_VARINT_END =
      ofStatic(int.class, WireReader.class, "varintEnd", byte[].class, int.class, int.class);

  static final Callee SORTER_SORT =
      ofInstance(
          int.class, WireSorter.class, "sort", WireWriter.class, int.class, int.class, int.class);

  static final Callee TAG_FIXED_WIDTH =
      ofStatic(int.class, WireType.class, "fixedWidth", int.class);
  static final Callee TAG_NUMBER = ofStatic(int.class, WireType.class, "number", int.class);
  static final Callee TAG_OF = ofStatic(int.class, WireType.class, "of", int.class);

  static final Callee WRITE_ANY_VARINT =
      ofInstance(int.class, WireWriter.class, "anyVarint", int.class, long.class);
  static final Callee WRITE_BOOL =
      ofInstance(int.class, WireWriter.class, "bool", int.class, boolean.class);
  static final Callee WRITE_BYTES =
      ofInstance(int.class, WireWriter.class, "bytes", int.class, byte[].class);
  static final Callee WRITE_BYTE_BUFFER =
      ofInstance(int.class, WireWriter.class, "byteBuffer", int.class, ByteBuffer.class);
  static final Callee WRITE_FIXED32 =
      ofInstance(int.class, WireWriter.class, "fixed32", int.class, int.class);
  static final Callee WRITE_FIXED64 =
      ofInstance(int.class, WireWriter.class, "fixed64", int.class, long.class);
  static final Callee WRITE_FLOAT32 =
      ofInstance(int.class, WireWriter.class, "float32", int.class, float.class);
  static final Callee WRITE_FLOAT64 =
      ofInstance(int.class, WireWriter.class, "float64", int.class, double.class);
  static final Callee WRITE_GROW =
      ofInstance(int.class, WireWriter.class, "grow", int.class, long.class);
  static final Callee WRITE_IS_BYTE =
      ofStatic(boolean.class, WireWriter.class, "isByte", long.class);
  static final Callee WRITE_ONE_BYTE =
      ofInstance(int.class, WireWriter.class, "oneByte", int.class, int.class);
  static final Callee WRITE_RAW =
      ofInstance(int.class, WireWriter.class, "raw", int.class, byte[].class);
  static final Callee WRITE_SIZE = ofInstance(int.class, WireWriter.class, "size", int.class);
  static final Callee WRITE_STOP_BORROWING =
      ofInstance(void.class, WireWriter.class, "stopBorrowing");
  static final Callee WRITE_STRING =
      ofInstance(int.class, WireWriter.class, "string", int.class, String.class);
  static final Callee WRITE_TWO_BYTES =
      ofInstance(int.class, WireWriter.class, "twoBytes", int.class, int.class, int.class);

  static final Callee BYTE_BUFFER_REMAINING = ofInstance(int.class, ByteBuffer.class, "remaining");

  static final Callee DOUBLE_DOUBLE_TO_RAW_LONG_BITS =
      ofStatic(long.class, Double.class, "doubleToRawLongBits", double.class);

  static final Callee FLOAT_FLOAT_TO_RAW_INT_BITS =
      ofStatic(int.class, Float.class, "floatToRawIntBits", float.class);

  static final Callee CLASS_IS_INSTANCE =
      ofInstance(boolean.class, Class.class, "isInstance", Object.class);
  static final Callee LIST_GET = ofInstance(Object.class, List.class, "get", int.class);
  static final Callee LIST_SIZE = ofInstance(int.class, List.class, "size");

  static final Callee MAP_PUT =
      ofInstance(Object.class, Map.class, "put", Object.class, Object.class);
  static final Callee MAP_REMOVE = ofInstance(Object.class, Map.class, "remove", Object.class);

  public static final Callee METHOD_HANDLES_LOOKUP =
      ofStatic(Lookup.class, MethodHandles.class, "lookup");

  static final Callee OBJECT_GET_CLASS = ofInstance(Class.class, Object.class, "getClass");

  static final Callee OPTIONAL_OF_NULLABLE =
      ofStatic(Optional.class, Optional.class, "ofNullable", Object.class);

  static final Callee OPTIONAL_DOUBLE_EMPTY =
      ofStatic(OptionalDouble.class, OptionalDouble.class, "empty");
  static final Callee OPTIONAL_DOUBLE_OF =
      ofStatic(OptionalDouble.class, OptionalDouble.class, "of", double.class);
  static final Callee OPTIONAL_DOUBLE_OR_ELSE_THROW =
      ofInstance(double.class, OptionalDouble.class, "getAsDouble");

  static final Callee OPTIONAL_INT_EMPTY = ofStatic(OptionalInt.class, OptionalInt.class, "empty");
  static final Callee OPTIONAL_INT_OF =
      ofStatic(OptionalInt.class, OptionalInt.class, "of", int.class);
  static final Callee OPTIONAL_INT_OR_ELSE_THROW =
      ofInstance(int.class, OptionalInt.class, "getAsInt");

  static final Callee OPTIONAL_LONG_EMPTY =
      ofStatic(OptionalLong.class, OptionalLong.class, "empty");
  static final Callee OPTIONAL_LONG_OF =
      ofStatic(OptionalLong.class, OptionalLong.class, "of", long.class);
  static final Callee OPTIONAL_LONG_OR_ELSE_THROW =
      ofInstance(long.class, OptionalLong.class, "getAsLong");

  static final Callee STRING_LENGTH = ofInstance(int.class, String.class, "length");

  private RuntimeMethods() {}
}
