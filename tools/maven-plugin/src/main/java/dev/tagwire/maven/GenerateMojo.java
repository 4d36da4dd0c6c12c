package dev.tagwire.maven;

import dev.tagwire.Codecs;
import dev.tagwire.internal.build.ClassFolder;
import dev.tagwire.internal.build.Generator;
import java.io.IOException;
import java.util.List;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Checks the annotated classes, and writes their codecs beside them. */
@Mojo(
    name = "generate",
    defaultPhase = LifecyclePhase.PROCESS_CLASSES,
    requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME,
    threadSafe = true)
public final class GenerateMojo extends ClassesMojo {
  @Override
  void run(ClassFolder folder, List<Codecs> configurations) throws IOException {
    getLog().info("Prebuilt codecs: " + Generator.generate(folder, configurations));
  }
}
