package dev.tagwire.maven;

import dev.tagwire.Codecs;
import dev.tagwire.TagwireException;
import dev.tagwire.internal.build.ClassFolder;
import dev.tagwire.schema.Change;
import dev.tagwire.schema.Compatibility;
import dev.tagwire.schema.Schema;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/**
 * Compares the annotated classes with the schema that is checked in, and fails on a breaking
 * change.
 */
@Mojo(
    name = "check",
    defaultPhase = LifecyclePhase.PROCESS_CLASSES,
    requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME,
    threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
public final class CheckMojo extends ClassesMojo {
  private static final String ACCEPT = "build once with -Dtagwire.accept, and check in ";

  /** The file that holds the accepted schema, as a descriptor set. */
  @Parameter(
      property = "tagwire.baseline",
      defaultValue = "${project.basedir}/src/main/tagwire/schema.binpb")
  File baseline;

  /** Whether to save the current schema of the classes as the accepted schema. */
  @Parameter(property = "tagwire.accept")
  boolean accept;

  /** Whether to also fail on a change that breaks only JSON. */
  @Parameter(property = "tagwire.failOnJsonBreak")
  boolean failOnJsonBreak;

  @Override
  void runWithoutClasses() throws IOException, MojoFailureException {
    if (baseline.exists() && !project.getPackaging().equals("pom")) {
      throw new MojoFailureException(
          "There are no compiled classes to check; run it as 'mvn compile tagwire:check'");
    }
    super.runWithoutClasses();
  }

  @Override
  void run(ClassFolder folder, List<Codecs> configurations)
      throws IOException, MojoFailureException {
    Schema schema = schemaOf(folder, configurations).orElse(null);
    if (schema == null) {
      checkNothingIsGone();
    } else if (accept) {
      write(baseline.toPath(), schema.toDescriptorSet());
      getLog().info("Accepted the schema; check in " + baseline);
    } else if (!baseline.exists()) {
      throw new MojoFailureException("No schema has been accepted yet; " + ACCEPT + baseline);
    } else {
      compare(readBaseline(), schema);
    }
  }

  private void checkNothingIsGone() throws MojoFailureException {
    if (baseline.exists()) {
      throw new MojoFailureException(
          "There are no annotated classes any more; if their data no longer exists either, remove "
              + baseline);
    }
    getLog().info("There are no annotated classes");
  }

  private Schema readBaseline() throws IOException, MojoFailureException {
    try {
      return Schema.fromDescriptorSet(Files.readAllBytes(baseline.toPath()));
    } catch (TagwireException e) {
      throw new MojoFailureException(
          baseline
              + " is not a descriptor set ("
              + e.getMessage()
              + "); restore it, and check that version control treats it as binary",
          e);
    }
  }

  private void compare(Schema accepted, Schema schema) throws MojoFailureException {
    List<String> breaking = new ArrayList<>();
    for (Change change : Compatibility.check(accepted, schema)) {
      if (change.breaksWire() || (failOnJsonBreak && !change.breaks().isEmpty())) {
        breaking.add(change.toString());
      } else {
        getLog().warn(change.toString());
      }
    }
    if (!breaking.isEmpty()) {
      throw failure(
          breaking, "Fix the classes. If the breaking change is intended, " + ACCEPT + baseline);
    }
    if (Arrays.equals(accepted.toDescriptorSet(), schema.toDescriptorSet())) {
      getLog().info("The schema matches the accepted schema");
    } else {
      getLog()
          .warn(
              "The schema has changed compatibly. To protect the additions too, "
                  + ACCEPT
                  + baseline);
    }
  }
}
