package dev.tagwire.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwire.TagwireException;
import dev.tagwire.generator.FileWrites;
import dev.tagwire.schema.Change;
import dev.tagwire.schema.Compatibility;
import dev.tagwire.schema.Schema;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The schema that a project last accepted, in a file. */
public final class Baseline {
  /** The default file, relative to the project. */
  public static final String DEFAULT_PATH = "src/main/tagwire/schema.txtpb";

  private final BuildTool tool;
  private final Path baseline;

  public Baseline(BuildTool tool, Path baseline) {
    this.tool = tool;
    this.baseline = baseline;
  }

  /** Returns the file to read. Until a text baseline exists, a binary one beside it counts. */
  public static Path fileInUse(Path baseline) {
    Path binary = Path.of(baseline.toString().replaceFirst("\\.txtpb$", ".binpb"));
    return !Files.exists(baseline) && Files.exists(binary) ? binary : baseline;
  }

  /** Fails if the schema of the classes breaks the accepted one. */
  public void check(ProjectClasses classes, String readers, boolean failOnJsonBreak)
      throws IOException, BuildFailure {
    Verdict verdict =
        Verdict.of(readers, failOnJsonBreak)
            .orElseThrow(
                () ->
                    new BuildFailure(
                        tool.setting("readers") + " " + Verdict.unknownReaders(readers)));
    Optional<Schema> schema = classes.schema();
    if (schema.isEmpty()) {
      checkNothingIsGone();
    } else if (!Files.exists(fileInUse(baseline))) {
      throw new BuildFailure("No schema has been accepted yet; " + acceptAdvice());
    } else {
      compare(readBaseline(), schema.get(), verdict);
    }
  }

  public void accept(ProjectClasses classes) throws IOException, BuildFailure {
    Optional<Schema> schema = classes.schema();
    if (schema.isEmpty()) {
      checkNothingIsGone();
    } else {
      Path before = fileInUse(baseline);
      FileWrites.update(
          baseline,
          isBinary() ? schema.get().toDescriptorSet() : schema.get().toBaseline().getBytes(UTF_8));
      tool.info("Accepted the schema; commit " + baseline);
      if (!before.equals(baseline)) {
        tool.warn(baseline + " now takes the place of " + before + ", so you can remove that file");
      }
    }
  }

  /** Other tools may read a file with such a name as a descriptor set. */
  private boolean isBinary() {
    return baseline.toString().matches("(?s).*\\.(binpb|pb|bin|desc|protoset)");
  }

  private String acceptAdvice() {
    return tool.howToAccept() + ", and commit " + baseline;
  }

  private void checkNothingIsGone() throws BuildFailure {
    if (Files.exists(fileInUse(baseline))) {
      throw new BuildFailure(
          "There are no annotated classes any more; if their data no longer exists either, remove "
              + fileInUse(baseline));
    }
    tool.info("There are no annotated classes");
  }

  private Schema readBaseline() throws IOException, BuildFailure {
    Path file = fileInUse(baseline);
    byte[] bytes = Files.readAllBytes(file);
    try {
      return SavedSchemas.read(bytes);
    } catch (TagwireException e) {
      throw new BuildFailure(
          SavedSchemas.isBaseline(bytes)
              ? file + ": " + e.getMessage()
              : file
                  + " is neither a baseline nor a descriptor set ("
                  + e.getMessage()
                  + "); restore it, and if it is binary, check that version control treats it so");
    }
  }

  private void compare(Schema accepted, Schema schema, Verdict verdict) throws BuildFailure {
    List<String> breaking = new ArrayList<>();
    for (Change change : Compatibility.check(accepted, schema)) {
      if (verdict.fails(change)) {
        breaking.add(change.toString());
      } else {
        tool.warn(change.toString());
      }
    }
    if (!breaking.isEmpty()) {
      throw BuildFailure.of(
          breaking,
          "Fix the classes, or the .proto files that they come from. "
              + tool.setting("readers")
              + " chooses whose breaks fail. If the breaking change is intended, "
              + acceptAdvice());
    }
    if (accepted.toBaseline().equals(schema.toBaseline())) {
      tool.info("The schema matches the accepted schema");
    } else {
      tool.warn(
          "The schema has changed in ways that pass the check. To protect the additions too, "
              + acceptAdvice());
    }
  }
}
