package dev.tagwire.maven;

import dev.tagwire.plugins.BuildFailure;
import dev.tagwire.plugins.SchemaImport;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositoryException;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.resolution.DependencyRequest;
import org.jspecify.annotations.Nullable;

/**
 * Writes Java records and service interfaces for .proto files, and adds them to the project's
 * sources.
 */
@Mojo(
    name = "import",
    defaultPhase = LifecyclePhase.GENERATE_SOURCES,
    requiresDependencyResolution = ResolutionScope.COMPILE,
    threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
public final class ImportMojo extends AbstractMojo {
  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  MavenProject project;

  @Parameter(defaultValue = "${session}", readonly = true, required = true)
  MavenSession session;

  /**
   * The project's .proto files, or folders or jars of them. The default is src/main/proto, if it
   * exists.
   */
  @Parameter List<File> schemas = List.of();

  /**
   * The jars whose .proto files to import, each as groupId:artifactId:version. Their dependencies
   * are searched for imports. None of them is put on the class path.
   */
  @Parameter(property = "tagwire.artifacts")
  List<String> artifacts = List.of();

  /**
   * More folders and jars in which to look for imports. The project's dependencies are searched
   * too.
   */
  @Parameter List<File> importPaths = List.of();

  /** The Java package, in place of the schema's own. */
  @Parameter(property = "tagwire.packageName")
  @Nullable String packageName;

  /** Whether to keep Timestamp, Duration and the wrappers as plain messages. */
  @Parameter(property = "tagwire.rawWellKnown")
  boolean rawWellKnown;

  /** Whether to make lists and maps unmodifiable. */
  @Parameter(property = "tagwire.immutable")
  boolean immutable;

  /** Whether unary methods return a CompletableFuture. */
  @Parameter(property = "tagwire.async")
  boolean async;

  /** The folder for the Java sources. Each execution of the goal needs one of its own. */
  @Parameter(
      defaultValue =
          "${project.build.directory}/generated-sources/tagwire/${mojoExecution.executionId}")
  File sourceDirectory;

  /** Whether to skip the goal. */
  @Parameter(property = "tagwire.import.skip")
  boolean skip;

  private final RepositorySystem repositories;

  /** Creates the goal. Maven calls this constructor. */
  @Inject
  public ImportMojo(RepositorySystem repositories) {
    this.repositories = repositories;
  }

  @Override
  public void execute() throws MojoFailureException {
    if (skip) {
      getLog().info("Skipped");
      return;
    }
    Path usual = project.getBasedir().toPath().resolve("src/main/proto");
    List<Path> own =
        !schemas.isEmpty() ? paths(schemas) : Files.isDirectory(usual) ? List.of(usual) : List.of();
    if (own.isEmpty() && artifacts.isEmpty()) {
      if (project.getPackaging().equals("pom")) {
        return;
      }
      throw new MojoFailureException(
          "There is nothing to import; put .proto files into "
              + usual
              + ", or set <schemas> or <artifacts>");
    }
    try {
      importAll(own);
    } catch (IOException e) {
      throw new MojoFailureException(BuildFailure.describe(e), e);
    } catch (BuildFailure | RepositoryException e) {
      throw new MojoFailureException(e.getMessage());
    }
    project.addCompileSourceRoot(sourceDirectory.getPath());
  }

  private void importAll(List<Path> own)
      throws IOException, BuildFailure, RepositoryException, MojoFailureException {
    List<Path> jars = new ArrayList<>();
    List<Path> searched = new ArrayList<>(paths(importPaths));
    for (String coordinates : artifacts) {
      List<Path> resolved = resolve(parse(coordinates.strip()));
      jars.add(resolved.get(0));
      searched.addAll(resolved);
    }
    project.getArtifacts().stream()
        .flatMap(artifact -> Stream.ofNullable(artifact.getFile()))
        .forEach(file -> searched.add(file.toPath()));
    String[] protoc = SchemaImport.protocArtifact().split(":", -1);
    Path compiler =
        resolve(new DefaultArtifact(protoc[0], protoc[1], protoc[3], "exe", protoc[2])).get(0);
    new SchemaImport(own, jars, searched, packageName, rawWellKnown, immutable, async)
        .run(new MavenTool(getLog()), compiler, sourceDirectory.toPath());
  }

  private static DefaultArtifact parse(String coordinates) throws MojoFailureException {
    try {
      return new DefaultArtifact(coordinates);
    } catch (IllegalArgumentException e) {
      throw new MojoFailureException(
          "<artifacts> has '" + coordinates + "'; write it as groupId:artifactId:version");
    }
  }

  /** Returns an artifact's file, and then those of its dependencies. */
  private List<Path> resolve(DefaultArtifact artifact) throws RepositoryException {
    CollectRequest graph = new CollectRequest();
    graph.addDependency(new Dependency(artifact, "compile"));
    graph.setRepositories(project.getRemoteProjectRepositories());
    return repositories
        .resolveDependencies(session.getRepositorySession(), new DependencyRequest(graph, null))
        .getArtifactResults()
        .stream()
        .map(result -> result.getArtifact().getFile().toPath())
        .toList();
  }

  private static List<Path> paths(List<File> files) {
    return files.stream().map(File::toPath).toList();
  }
}
