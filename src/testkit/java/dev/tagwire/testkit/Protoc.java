package dev.tagwire.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.AnyProto;
import com.google.protobuf.ApiProto;
import com.google.protobuf.DescriptorProtos;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.DescriptorValidationException;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.Descriptors.GenericDescriptor;
import com.google.protobuf.DurationProto;
import com.google.protobuf.EmptyProto;
import com.google.protobuf.FieldMaskProto;
import com.google.protobuf.JavaFeaturesProto;
import com.google.protobuf.Message;
import com.google.protobuf.RuntimeVersion;
import com.google.protobuf.SourceContextProto;
import com.google.protobuf.StructProto;
import com.google.protobuf.TimestampProto;
import com.google.protobuf.TypeProto;
import com.google.protobuf.WrappersProto;
import com.google.protobuf.compiler.PluginProtos;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs Google's compiler on the text of {@code .proto} files. */
public final class Protoc {
  /** The file's name. It also names the class that holds the generated ones. */
  public static final String FILE = "proto.proto";

  private static final List<FileDescriptor> IMPORTABLE =
      List.of(
          TimestampProto.getDescriptor(),
          DurationProto.getDescriptor(),
          WrappersProto.getDescriptor(),
          AnyProto.getDescriptor(),
          EmptyProto.getDescriptor(),
          FieldMaskProto.getDescriptor(),
          StructProto.getDescriptor(),
          DescriptorProtos.getDescriptor(),
          SourceContextProto.getDescriptor(),
          TypeProto.getDescriptor(),
          ApiProto.getDescriptor(),
          JavaFeaturesProto.getDescriptor(),
          PluginProtos.getDescriptor());

  private static @Nullable Path extracted;

  private Protoc() {}

  /** Compiles {@code proto}, which stays in {@code folder} as {@link #FILE}. */
  public static FileDescriptor describe(Path folder, String proto) throws IOException {
    List<FileDescriptorProto> files = compile(folder, Map.of(FILE, proto)).getFileList();
    FileDescriptorProto file = files.get(files.size() - 1);
    try {
      return FileDescriptor.buildFrom(file, IMPORTABLE.toArray(FileDescriptor[]::new));
    } catch (DescriptorValidationException e) {
      throw new IllegalArgumentException(e);
    }
  }

  /** Compiles texts by their paths, which stay in {@code folder}. The set has the imports too. */
  public static FileDescriptorSet compile(Path folder, Map<String, String> protos)
      throws IOException {
    Path set = folder.resolve("proto.desc");
    List<String> arguments =
        new ArrayList<>(List.of("--include_imports", "--descriptor_set_out=" + set));
    for (Map.Entry<String, String> proto : protos.entrySet()) {
      Path file = folder.resolve(proto.getKey());
      Files.createDirectories(file.getParent());
      Files.writeString(file, proto.getValue());
      arguments.add(proto.getKey());
    }
    run(folder, arguments);
    return FileDescriptorSet.parseFrom(Files.readAllBytes(set));
  }

  /** Returns protobuf-java's source, by class name, for the file that was described there. */
  public static Map<String, String> javaSource(Path folder, FileDescriptor file)
      throws IOException {
    run(folder, List.of("--java_out=" + folder, FILE));
    String name = file.getPackage() + ".Proto";
    return Map.of(name, Files.readString(folder.resolve(name.replace('.', '/') + ".java")));
  }

  /** The empty message of the class that {@link #javaSource} has for {@code type}. */
  public static Message prototype(ClassLoader loader, Descriptor type) {
    String name = type.getFile().getPackage() + ".Proto$" + localName(type).replace('.', '$');
    try {
      return (Message) loader.loadClass(name).getMethod("getDefaultInstance").invoke(null);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }

  /** A type's name without its package. */
  public static String localName(GenericDescriptor type) {
    return type.getFullName().substring(type.getFile().getPackage().length() + 1);
  }

  private static void run(Path folder, List<String> arguments) throws IOException {
    pipe(folder, arguments, new byte[0]);
  }

  /** Runs it on the files in {@code folder}, and returns its standard output. */
  public static byte[] pipe(Path folder, List<String> arguments, byte[] input) throws IOException {
    FileDescriptorSet.Builder imports = FileDescriptorSet.newBuilder();
    IMPORTABLE.forEach(file -> imports.addFile(file.toProto()));
    Path importSet = Files.write(folder.resolve("imports.desc"), imports.build().toByteArray());
    List<String> command = new ArrayList<>(List.of(executable().toString()));
    command.addAll(arguments);
    command.addAll(List.of("--descriptor_set_in=" + importSet, "-I" + folder));
    Path log = folder.resolve("protoc.log");
    Process process =
        new ProcessBuilder(command)
            .redirectInput(Files.write(folder.resolve("protoc.in"), input).toFile())
            .redirectError(log.toFile())
            .start();
    byte[] output = process.getInputStream().readAllBytes();
    if (process.onExit().join().exitValue() != 0) {
      throw new IllegalArgumentException(new String(Files.readAllBytes(log), UTF_8));
    }
    return output;
  }

  /** The build puts the program of protobuf-java's own version on the class path. */
  private static synchronized Path executable() throws IOException {
    if (extracted != null) {
      return extracted;
    }
    String name =
        "/protoc-%s.%s.%s.exe"
            .formatted(RuntimeVersion.MAJOR, RuntimeVersion.MINOR, RuntimeVersion.PATCH);
    Path file = Files.createTempFile("protoc", ".exe");
    file.toFile().deleteOnExit();
    try (InputStream in = Objects.requireNonNull(Protoc.class.getResourceAsStream(name), name)) {
      Files.copy(in, file, StandardCopyOption.REPLACE_EXISTING);
    }
    if (!file.toFile().setExecutable(true)) {
      throw new IOException("cannot make " + file + " executable");
    }
    extracted = file;
    return file;
  }
}
