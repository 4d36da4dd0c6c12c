package dev.tagwire.cli;

import dev.tagwire.schema.JavaImport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "import",
    description = "Writes annotated Java records and service interfaces for a schema.",
    footer = {
      "%nExample:",
      "  tagwire import --schema shop.proto --out src/main/java --package com.example.shop"
    })
final class ImportCommand extends Subcommand {
  @Mixin SchemaReader reader = new SchemaReader();

  @Option(
      names = "--schema",
      required = true,
      arity = "1..*",
      paramLabel = "S",
      description = "The schema: " + SchemaReader.FORMS)
  List<String> inputs = new ArrayList<>();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The root folder of the sources.")
  Path folder = Path.of("");

  @Option(
      names = "--package",
      paramLabel = "P",
      description = "The Java package, in place of the schema's own.")
  @Nullable String packageName;

  @Option(
      names = "--raw-well-known",
      description = "Keep Timestamp, Duration and the wrappers as plain messages.")
  boolean raw;

  @Option(names = "--immutable", description = "Make lists and maps unmodifiable, which is faster.")
  boolean immutable;

  @Option(names = "--async", description = "Let unary methods return a CompletableFuture.")
  boolean async;

  @Option(
      names = "--external",
      description = "The files belong to someone else, so an export only imports them.")
  boolean external;

  @Option(names = "--force", description = "Also replace files that someone has edited or written.")
  boolean force;

  @Override
  public Integer call() throws IOException, InterruptedException {
    SchemaReader.Result read = reader.read(terminal(), inputs, null);
    JavaImport sources = JavaImport.of(read.schema());
    sources = raw ? sources.rawWellKnown() : sources;
    sources = immutable ? sources.immutable() : sources;
    sources = async ? sources.asynchronous() : sources;
    sources = external ? sources.external(read.schema().fileNames()) : sources;
    sources = read.namedFiles().isEmpty() ? sources : sources.onlyFiles(read.namedFiles());
    try {
      sources = packageName == null ? sources : sources.inPackage(packageName);
    } catch (IllegalArgumentException e) {
      throw Refusal.wrongCall("--package: " + e.getMessage());
    }
    Map<String, String> texts = sources.toJavaFiles();
    if (!force) {
      ImportedSources.checkReplaceable(folder, texts);
    }
    OutputFiles files = new OutputFiles();
    texts.forEach((path, text) -> files.add(folder.resolve(path), ImportedSources.marked(text)));
    terminal().say("wrote " + files.write());
    if (texts.values().stream().anyMatch(text -> text.contains("dev.tagwire.schema.wellknown."))) {
      terminal().say("the sources use well-known types, so they need tagwire-schema");
    }
    if (texts.values().stream().anyMatch(text -> text.chars().anyMatch(c -> c > 0x7f))) {
      terminal()
          .say("the comments in the sources are not all ASCII, so javac 17 needs -encoding UTF-8");
    }
    if (texts.values().stream().anyMatch(text -> text.contains("io.grpc.stub.StreamObserver"))) {
      terminal().say("the sources have streaming calls, so they need io.grpc:grpc-stub");
    }
    return 0;
  }
}
