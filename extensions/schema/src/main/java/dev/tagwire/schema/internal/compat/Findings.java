package dev.tagwire.schema.internal.compat;

import dev.tagwire.internal.model.SchemaLabels;
import dev.tagwire.internal.wire.SafeText;
import dev.tagwire.schema.internal.descriptor.Declaration;
import dev.tagwire.schema.internal.descriptor.Descriptors;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import dev.tagwire.schema.internal.descriptor.WellKnown;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The result of comparing two versions of one message, enum or service. */
final class Findings {
  static final String NEW_TAG = "add a field with a new tag, and reserve the old one";

  /**
   * The types that a field or a method has in the two versions.
   *
   * @param breaks whom a change from one to the other breaks, whatever their members are
   */
  record Link(String path, TypePair types, Set<Break> breaks) {}

  final List<SchemaChange> changes = new ArrayList<>();
  final List<Link> links = new ArrayList<>();
  final List<TextEnumChanges> textEnums = new ArrayList<>();

  void report(String path, String problem, String advice, Set<Break> breaks) {
    report(SchemaChange.Kind.OTHER, path, problem, advice, breaks);
  }

  void report(
      SchemaChange.Kind kind, String path, String problem, String advice, Set<Break> breaks) {
    changes.add(new SchemaChange(kind, path, problem, breaks, advice, null));
  }

  /** Notes that a field or a method leads to two types, which are then compared. */
  void link(String path, TypePair types, String problem, String advice) {
    List<String> names = List.of(types.older().fullName(), types.newer().fullName());
    long wellKnown = names.stream().filter(name -> WellKnown.fileOf(name) != null).count();
    boolean isSame = names.get(0).equals(names.get(1));
    boolean areWrappers = names.stream().allMatch(name -> WellKnown.wrappedBy(name) != null);
    if (wellKnown == 2 && !isSame && !areWrappers) {
      // Two well-known types have different meanings, even if they have the same fields.
      report(path, problem, advice, Break.ALL);
    } else if (wellKnown < 2 || !isSame) {
      boolean isSpecial = wellKnown == 1 && !names.contains(WellKnown.PACKAGE + ".Empty");
      links.add(new Link(path, types, isSpecial ? Break.JSON : Break.NONE));
    }
  }

  /** Warns about a reservation that was removed, because old data may still use it. */
  void compareReserved(Declaration older, Declaration newer, Set<String> namesInUse) {
    for (SchemaLabels.Range range : older.reserved().ranges) {
      if (!newer.reserved().includes(range)) {
        String numbers = ProtoNames.range(range.first(), range.last(), Descriptors.MAX_TAG);
        dropped(newer, numbers + " was removed in whole or in part");
      }
    }
    for (String name : older.reservedNames()) {
      if (!newer.reservedNames().contains(name) && !namesInUse.contains(name)) {
        dropped(newer, "the name '" + SafeText.shorten(name) + "' was removed");
      }
    }
  }

  private void dropped(Declaration type, String what) {
    report(type.fullName(), "the reservation of " + what, "reserve it again", Break.NONE);
  }
}
