package dev.tagwire.plugins.protoc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code .proto} files that a user named, and the folders where their imports may start. */
final class ProtoFiles {
  private static final Pattern PACKAGE =
      Pattern.compile("(?m)^[ \\t]*+package\\s++([\\w.]++)\\s*+;");

  private final List<Path> files = new ArrayList<>();
  private final List<Path> includes;
  private final @Nullable Path rival;
  private final Set<Path> rootsByPackage = new LinkedHashSet<>();

  /** The innermost folder that contains all inputs that are outside every import path. */
  private @Nullable Path common;

  ProtoFiles(List<Path> inputs, List<Path> includes, @Nullable Path rival) throws IOException {
    this.rival = rival == null ? null : absolute(rival);
    this.includes = includes.stream().map(ProtoFiles::absolute).toList();
    for (Path input : inputs) {
      Path path = absolute(input);
      files.addAll(Files.isDirectory(path) ? protosIn(input) : List.of(path));
      if (this.includes.stream().noneMatch(path::startsWith)) {
        if (Files.isRegularFile(path)) {
          rootByPackage(path).ifPresent(rootsByPackage::add);
        }
        Path folder = Files.isDirectory(path) ? path : path.getParent();
        while (common != null && folder != null && !common.startsWith(folder)) {
          folder = folder.getParent();
        }
        common = folder;
      }
    }
  }

  /** Returns the folder above those that spell a file's package, as its importers would expect. */
  private static Optional<Path> rootByPackage(Path file) throws IOException {
    Matcher stated = PACKAGE.matcher(Files.readString(file, ISO_8859_1));
    if (!stated.find()) {
      return Optional.empty();
    }
    Path tail = Path.of(stated.group(1).replace('.', '/')).resolve(file.getFileName());
    return file.endsWith(tail)
        ? Stream.iterate(file, Objects::nonNull, Path::getParent)
            .skip(tail.getNameCount())
            .findFirst()
        : Optional.empty();
  }

  private static Path absolute(Path path) {
    return path.toAbsolutePath().normalize();
  }

  private static List<Path> protosIn(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(absolute(folder), FileVisitOption.FOLLOW_LINKS)) {
      List<Path> protos =
          all.filter(file -> file.toString().endsWith(".proto") && Files.isRegularFile(file))
              .sorted()
              .toList();
      if (protos.isEmpty()) {
        throw new ProtocFailure(
            ProtocFailure.Cause.SCHEMA,
            folder + ": it has no .proto file; name the folder of the schema");
      }
      return protos;
    }
  }

  /**
   * Returns the search paths to try. A folder that contains only the other version of the schema is
   * tried last.
   */
  List<List<Path>> searchPaths() {
    List<Path> own =
        includes.stream()
            .filter(folder -> holdsInput(folder) || rival == null || !rival.startsWith(folder))
            .toList();
    return Stream.of(own, includes).flatMap(this::searchPaths).distinct().toList();
  }

  /** Returns one search path with the files' own folder, and one with each of its ancestors. */
  private Stream<List<Path>> searchPaths(List<Path> given) {
    if (common == null) {
      return Stream.of(ordered(given, List.of()));
    }
    return Stream.concat(
            rootsByPackage.stream().filter(common::startsWith),
            Stream.iterate(common, Objects::nonNull, Path::getParent))
        .map(root -> ordered(given, List.of(root)));
  }

  /**
   * Puts the folders that contain the inputs first, because others may have files of the same
   * names.
   */
  private List<Path> ordered(List<Path> given, List<Path> guessed) {
    return Stream.of(given.stream().filter(this::holdsInput), guessed.stream(), given.stream())
        .flatMap(folders -> folders)
        .distinct()
        .toList();
  }

  private boolean holdsInput(Path folder) {
    return files.stream().anyMatch(file -> file.startsWith(folder));
  }

  /** Maps the path of each file to the name that an import statement would use for it. */
  Map<Path, String> names(List<Path> searchPath) {
    Map<Path, String> names = new LinkedHashMap<>();
    for (Path file : files) {
      Path root =
          searchPath.stream()
              .filter(file::startsWith)
              .findFirst()
              .orElseThrow(
                  () ->
                      new ProtocFailure(
                          ProtocFailure.Cause.IMPORT_PATH,
                          file + ": it is not inside any import path."));
      names.put(file, root.relativize(file).toString().replace(File.separatorChar, '/'));
    }
    return names;
  }
}
