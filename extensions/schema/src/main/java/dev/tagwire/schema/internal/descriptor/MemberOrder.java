package dev.tagwire.schema.internal.descriptor;

import dev.tagwire.schema.internal.descriptor.Descriptors.ConstantProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FieldProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.MessageProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.Named;
import dev.tagwire.schema.internal.descriptor.Descriptors.OneofProto;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The order of declarations in a file, in the form that {@code @ProtoFile} states it. Without that,
 * an export puts fields and constants in the order of their numbers, and sorts all else by name.
 */
public final class MemberOrder {
  private static final int LINE_CHARS = 80;

  private MemberOrder() {}

  /** The first constant is the default, so the one with the number 0 comes first. */
  public static Comparator<ConstantProto> ofConstants() {
    return Comparator.comparingLong(
        constant -> constant.number == 0 ? Long.MIN_VALUE : constant.number);
  }

  /** Returns the lines that give a file's declarations their order. */
  public static List<String> linesOf(FileProto file) {
    List<String> lines = new ArrayList<>();
    forEachScope(
        file,
        (scope, parent) -> {
          StringBuilder line = new StringBuilder();
          // Each line repeats the scope, which must not make up most of the text.
          int room = Math.max(LINE_CHARS - scope.length(), scope.length());
          for (List<? extends Named> members : Declarations.membersOf(parent)) {
            for (Named member : isUsual(members) ? List.<Named>of() : members) {
              if (!line.isEmpty() && line.length() + member.name.length() > room) {
                lines.add(scope + ":" + line);
                line.setLength(0);
              }
              line.append(' ').append(member.name);
            }
          }
          if (!line.isEmpty()) {
            lines.add(scope + ":" + line);
          }
        });
    return lines;
  }

  private static void forEachScope(FileProto file, BiConsumer<String, Named> action) {
    action.accept("", file);
    Declarations.forEachInPackage(file, action);
  }

  private static boolean isUsual(List<? extends Named> members) {
    return IntStream.range(1, members.size())
        .allMatch(i -> usuallyPrecedes(members.get(i - 1), members.get(i)));
  }

  private static boolean usuallyPrecedes(Named first, Named second) {
    if (first instanceof ConstantProto constant) {
      return ofConstants().compare(constant, (ConstantProto) second) <= 0;
    }
    if (first instanceof FieldProto field && field.extendee.isEmpty()) {
      return field.number < ((FieldProto) second).number;
    }
    if (isEntry(first) || isEntry(second)) {
      // The entries of maps come last, and among themselves follow their fields.
      return isEntry(second);
    }
    return first instanceof OneofProto || first.name.compareTo(second.name) < 0;
  }

  private static boolean isEntry(Named member) {
    return member instanceof MessageProto message && message.isMapEntry();
  }

  /** Sorts a file's declarations. Those that the lines do not name come last. */
  public static void apply(FileProto file, List<String> lines) {
    Map<String, Integer> ranks = new HashMap<>();
    for (String line : lines) {
      String scope = line.substring(0, Math.max(0, line.indexOf(':'))).strip();
      for (String name : line.substring(line.indexOf(':') + 1).split("\\s+", -1)) {
        ranks.putIfAbsent(scope + ":" + name, ranks.size());
      }
    }
    forEachScope(
        file,
        (scope, parent) -> {
          Comparator<Named> byRank =
              Comparator.comparingInt(
                  member -> ranks.getOrDefault(scope + ":" + member.name, Integer.MAX_VALUE));
          List<OneofProto> oneofs =
              parent instanceof MessageProto message ? List.copyOf(message.oneofs) : List.of();
          Declarations.membersOf(parent).forEach(members -> members.sort(byRank));
          if (parent instanceof MessageProto message) {
            groupOneofs(message, oneofs);
            orderEntries(message);
          }
        });
  }

  /** The fields of a oneof stand together, and the oneofs are numbered in the order of those. */
  private static void groupOneofs(MessageProto message, List<OneofProto> oneofs) {
    Map<Object, List<FieldProto>> groups = new LinkedHashMap<>();
    for (FieldProto field : message.fields) {
      groups
          .computeIfAbsent(field.oneof == null ? field : field.oneof, key -> new ArrayList<>())
          .add(field);
    }
    message.fields.clear();
    message.oneofs.clear();
    groups.forEach(
        (key, fields) -> {
          if (key instanceof Integer index) {
            fields.forEach(field -> field.oneof = message.oneofs.size());
            message.oneofs.add(oneofs.get(index));
          }
          message.fields.addAll(fields);
        });
  }

  private static void orderEntries(MessageProto message) {
    Map<String, MessageProto> entries = new HashMap<>();
    message.messages.stream()
        .filter(MessageProto::isMapEntry)
        .forEach(entry -> entries.put(entry.name, entry));
    Iterator<MessageProto> inOrder =
        message.fields.stream()
            .filter(
                field ->
                    ProtoNames.entryName(field.name).equals(ProtoNames.simpleName(field.typeName)))
            .flatMap(field -> Stream.ofNullable(entries.get(ProtoNames.simpleName(field.typeName))))
            .iterator();
    message.messages.replaceAll(nested -> nested.isMapEntry() ? inOrder.next() : nested);
  }
}
