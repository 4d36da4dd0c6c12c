package dev.tagwire.plugins;

import dev.tagwire.TagwireException;
import dev.tagwire.generator.FileWrites;
import dev.tagwire.schema.Change;
import dev.tagwire.schema.Compatibility;
import dev.tagwire.schema.Schema;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The schema that a project last accepted, as a descriptor set in a file. */
public final class Baseline {
  private final BuildTool tool;
  private final Path baseline;
  private final boolean failOnJsonBreak;

  public Baseline(BuildTool tool, Path baseline, boolean failOnJsonBreak) {
    this.tool = tool;
    this.baseline = baseline;
    this.failOnJsonBreak = failOnJsonBreak;
  }

  /** Fails if the schema of the classes breaks the accepted one. */
  public void check(ProjectClasses classes) throws IOException, BuildFailure {
    Optional<Schema> schema = classes.schema();
    if (schema.isEmpty()) {
      checkNothingIsGone();
    } else if (!Files.exists(baseline)) {
      throw new BuildFailure("No schema has been accepted yet; " + acceptAdvice());
    } else {
      compare(readBaseline(), schema.get());
    }
  }

  public void accept(ProjectClasses classes) throws IOException, BuildFailure {
    Optional<Schema> schema = classes.schema();
    if (schema.isEmpty()) {
      checkNothingIsGone();
    } else {
      FileWrites.update(baseline, schema.get().toDescriptorSet());
      tool.info("Accepted the schema; commit " + baseline);
    }
  }

  private String acceptAdvice() {
    return tool.howToAccept() + ", and commit " + baseline;
  }

  private void checkNothingIsGone() throws BuildFailure {
    if (Files.exists(baseline)) {
      throw new BuildFailure(
          "There are no annotated classes any more; if their data no longer exists either, remove "
              + baseline);
    }
    tool.info("There are no annotated classes");
  }

  private Schema readBaseline() throws IOException, BuildFailure {
    try {
      return Schema.fromDescriptorSet(Files.readAllBytes(baseline));
    } catch (TagwireException e) {
      throw new BuildFailure(
          baseline
              + " is not a descriptor set ("
              + e.getMessage()
              + "); restore it, and check that version control treats it as binary");
    }
  }

  private void compare(Schema accepted, Schema schema) throws BuildFailure {
    List<String> breaking = new ArrayList<>();
    for (Change change : Compatibility.check(accepted, schema)) {
      if (change.breaksWire() || (failOnJsonBreak && !change.breaks().isEmpty())) {
        breaking.add(change.toString());
      } else {
        tool.warn(change.toString());
      }
    }
    if (!breaking.isEmpty()) {
      throw BuildFailure.of(
          breaking, "Fix the classes. If the breaking change is intended, " + acceptAdvice());
    }
    if (Arrays.equals(accepted.toDescriptorSet(), schema.toDescriptorSet())) {
      tool.info("The schema matches the accepted schema");
    } else {
      tool.warn(
          "The schema has changed compatibly. To protect the additions too, " + acceptAdvice());
    }
  }
}
