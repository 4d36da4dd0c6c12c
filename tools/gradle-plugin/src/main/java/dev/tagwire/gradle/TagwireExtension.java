package dev.tagwire.gradle;

import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;

/** The settings in the block {@code tagwire} of a build script. */
public interface TagwireExtension {
  /**
   * Returns the names of classes that implement {@code Supplier<Codecs>}, one for each
   * configuration that the program uses.
   */
  ListProperty<String> getCodecs();

  /**
   * Returns the names of the classes to leave out, with or without their packages. In a name,
   * {@code *} matches any text.
   */
  ListProperty<String> getExcludes();

  /** Returns whether to write final codecs, which do not check whether a class has changed. */
  Property<Boolean> getFinalCodecs();

  /** Returns the folder for the copy of the compiled classes that has their codecs. */
  DirectoryProperty getOutputDirectory();

  /** Returns the folder for the exported {@code .proto} files. */
  DirectoryProperty getProtoDirectory();

  /** Returns the file for the exported descriptor set. */
  RegularFileProperty getDescriptorSet();

  /** Returns the file that holds the accepted schema. */
  RegularFileProperty getBaseline();

  /** Returns whether the check also fails on a change that breaks only JSON. */
  Property<Boolean> getFailOnJsonBreak();

  /** Returns whose breaks fail the check: {@code new}, {@code old} or {@code both}. */
  Property<String> getReaders();

  /** Returns the project's {@code .proto} files to import, or folders or jars of them. */
  ConfigurableFileCollection getSchemas();

  /** Returns more folders and jars in which an import looks for the files that a schema imports. */
  ConfigurableFileCollection getImportPaths();

  /** Returns the Java package for imported classes, in place of the schema's own. */
  Property<String> getPackageName();

  /** Returns whether an import keeps Timestamp, Duration and the wrappers as plain messages. */
  Property<Boolean> getRawWellKnown();

  /** Returns whether the lists and maps of imported records are unmodifiable. */
  Property<Boolean> getImmutable();

  /** Returns whether imported unary methods return a {@code CompletableFuture}. */
  Property<Boolean> getAsync();

  /** Returns the folder for the imported Java sources. */
  DirectoryProperty getSourceDirectory();
}
