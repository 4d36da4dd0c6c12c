package dev.tagwire.schema.internal.javagen;

import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The settings of an import.
 *
 * @param files the paths of the files to import, or none for all files
 * @param externalFiles the paths of the files that belong to someone else
 * @param packageName the Java package, or null for the schema's own
 */
public record ImportOptions(
    Set<String> files, Set<String> externalFiles, @Nullable String packageName, Set<Flag> flags) {
  public static final ImportOptions STANDARD =
      new ImportOptions(Set.of(), Set.of(), null, Set.of());

  /** The settings that are either on or off. {@code JavaImport} describes each. */
  public enum Flag {
    RAW_WELL_KNOWN,
    IMMUTABLE,
    ASYNCHRONOUS
  }

  public ImportOptions with(Flag flag) {
    Set<Flag> all = EnumSet.of(flag);
    all.addAll(flags);
    return new ImportOptions(files, externalFiles, packageName, all);
  }

  boolean has(Flag flag) {
    return flags.contains(flag);
  }
}
