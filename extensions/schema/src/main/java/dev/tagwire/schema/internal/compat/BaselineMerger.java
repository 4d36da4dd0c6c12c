package dev.tagwire.schema.internal.compat;

import dev.tagwire.schema.internal.compat.Baseline.EnumEntry;
import dev.tagwire.schema.internal.compat.Baseline.MessageEntry;
import dev.tagwire.schema.internal.compat.Baseline.ServiceEntry;
import dev.tagwire.schema.internal.descriptor.JavaFacts.TextEnum;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Joins the entries of a baseline that describe one type. A line that repeats counts once. */
final class BaselineMerger {
  private BaselineMerger() {}

  static Baseline merge(Baseline lines) {
    return new Baseline(
        lines.fromJava(),
        lines.root(),
        byName(lines.message(), MessageEntry::name, BaselineMerger::messageOf),
        byName(lines.enums(), EnumEntry::name, BaselineMerger::enumOf),
        byName(
            lines.textEnum(),
            TextEnum::name,
            (name, parts) -> new TextEnum(name, all(parts, TextEnum::constant))),
        byName(
            lines.service(),
            ServiceEntry::name,
            (name, parts) -> new ServiceEntry(name, all(parts, ServiceEntry::method))));
  }

  private static MessageEntry messageOf(String name, List<MessageEntry> parts) {
    return new MessageEntry(
        name,
        parts.stream().anyMatch(MessageEntry::messageSet),
        all(parts, MessageEntry::field),
        all(parts, MessageEntry::reserved),
        all(parts, MessageEntry::reservedName),
        all(parts, MessageEntry::untagged));
  }

  private static EnumEntry enumOf(String name, List<EnumEntry> parts) {
    return new EnumEntry(
        name,
        parts.stream().anyMatch(EnumEntry::closed),
        all(parts, EnumEntry::constant),
        all(parts, EnumEntry::reserved),
        all(parts, EnumEntry::reservedName));
  }

  private static <E> List<E> byName(
      List<E> entries, Function<E, String> name, BiFunction<String, List<E>, E> join) {
    return entries.stream()
        .collect(Collectors.groupingBy(name, TreeMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(group -> join.apply(group.getKey(), group.getValue()))
        .toList();
  }

  private static <E, M> List<M> all(List<E> parts, Function<E, List<M>> members) {
    // A hash set stays fast for strings with equal hash codes, but not for records.
    Set<String> seen = new HashSet<>();
    return parts.stream()
        .flatMap(part -> members.apply(part).stream())
        .filter(member -> seen.add(member.toString()))
        .toList();
  }
}
