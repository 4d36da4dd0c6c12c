package dev.tagwire.internal.emit;

import dev.tagwire.internal.code.Expr;
import dev.tagwire.internal.model.EnumModel;
import dev.tagwire.internal.model.MessageModel;
import dev.tagwire.internal.model.Value;
import dev.tagwire.internal.runtime.Settings;
import dev.tagwire.internal.values.EnumTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What all emitters of one message share. */
final class EmitContext {
  /** What happens to a number or name that an enum does not have. */
  enum UnknownValues {
    /** It goes to the message's {@code UnknownFields}. */
    KEEP,
    /**
     * The wrapper message is decoded as null, so that its parent keeps the whole wrapper as
     * unknown.
     */
    YIELD,
    SKIP,
    REJECT
  }

  final MessageModel model;
  final Settings settings;
  final ClassBuilder target;
  final MemberAccess access;
  final FieldPath path;

  /** The most fields that one method may handle. */
  final int chunkSize;

  private final Map<Class<?>, Expr> closedTables = new HashMap<>();
  private final Map<Class<?>, Expr> openTables = new HashMap<>();

  EmitContext(MessageModel model, Settings settings, CodecHost host, int chunkSize) {
    this.model = model;
    this.settings = settings;
    this.target = new ClassBuilder(host, model.key());
    this.access = new MemberAccess(target, host);
    this.path = new FieldPath(model);
    this.chunkSize = chunkSize;
  }

  UnknownValues unknownValues() {
    if (settings.rejectUnknownFields()) {
      return UnknownValues.REJECT;
    }
    if (model.unknownMember() != null) {
      return UnknownValues.KEEP;
    }
    return model.key().options().parentKeeps() ? UnknownValues.YIELD : UnknownValues.SKIP;
  }

  <T> List<List<T>> chunks(List<T> items) {
    return chunks(items, chunkSize);
  }

  static <T> List<List<T>> chunks(List<T> items, int chunkSize) {
    List<List<T>> chunks = new ArrayList<>();
    for (int from = 0; from < items.size(); from += chunkSize) {
      chunks.add(items.subList(from, Math.min(items.size(), from + chunkSize)));
    }
    return chunks;
  }

  Expr costLimits() {
    return target.constant(settings.costLimits());
  }

  Expr enumTable(Value.Enumerated value) {
    return (value.open() ? openTables : closedTables)
        .computeIfAbsent(value.model().type(), type -> target.constant(table(value)));
  }

  private static EnumTable table(Value.Enumerated value) {
    EnumModel model = value.model();
    int count = model.constants().size();
    List<Object> values = new ArrayList<>();
    int[] numbers = new int[count];
    String[] names = new String[count];
    Map<String, Object> byName = new HashMap<>();
    Object fallback = null;
    for (int i = 0; i < count; i++) {
      EnumModel.Constant constant = model.constants().get(i);
      numbers[i] = constant.number();
      names[i] = constant.name();
      values.add(value.open() ? EnumTable.openEnum(model.type(), numbers[i]) : constant.value());
      byName.put(constant.name(), constant.value());
      for (String alias : constant.aliases()) {
        byName.put(alias, constant.value());
      }
      fallback = constant.fallback() && !value.open() ? constant.value() : fallback;
    }
    return EnumTable.of(model.type(), values, numbers, names, byName, fallback);
  }
}
