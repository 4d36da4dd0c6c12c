package dev.tagwire.generator;

import java.lang.module.FindException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Which classes of other jars the compiled classes could use, even if all of them were on the
 * module path.
 */
final class ModuleAccess {
  private final Optional<ModuleDescriptor> own;
  private final Map<String, Optional<ModuleDescriptor>> byLocation = new HashMap<>();

  /** Takes the {@code module-info.class}, if there is one. */
  ModuleAccess(@Nullable Path moduleInfo) {
    this.own =
        moduleInfo == null
            ? Optional.empty()
            : descriptorIn(Objects.requireNonNull(moduleInfo.getParent()));
  }

  boolean canUse(Class<?> type) {
    Optional<ModuleDescriptor> theirs = descriptorOf(type);
    boolean isExported =
        theirs.isEmpty()
            || theirs.get().isAutomatic()
            || theirs.get().exports().stream()
                .anyMatch(
                    export ->
                        !export.isQualified() && export.source().equals(type.getPackageName()));
    return isExported
        && (own.isEmpty()
            || (theirs.isPresent()
                && own.get().requires().stream()
                    .anyMatch(required -> required.name().equals(theirs.get().name()))));
  }

  private Optional<ModuleDescriptor> descriptorOf(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    if (type.getModule().isNamed() || source == null) {
      return Optional.ofNullable(type.getModule().getDescriptor());
    }
    return byLocation.computeIfAbsent(
        source.getLocation().toString(), location -> descriptorIn(Path.of(URI.create(location))));
  }

  private static Optional<ModuleDescriptor> descriptorIn(Path place) {
    if (Files.isDirectory(place) && !Files.exists(place.resolve("module-info.class"))) {
      return Optional.empty();
    }
    try {
      return ModuleFinder.of(place).findAll().stream().findAny().map(ModuleReference::descriptor);
    } catch (FindException onlyForTheClassPath) {
      return Optional.empty();
    }
  }
}
