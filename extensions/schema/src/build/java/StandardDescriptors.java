import com.google.protobuf.AnyProto;
import com.google.protobuf.ApiProto;
import com.google.protobuf.DescriptorProtos;
import com.google.protobuf.DurationProto;
import com.google.protobuf.EmptyProto;
import com.google.protobuf.FieldMaskProto;
import com.google.protobuf.JavaFeaturesProto;
import com.google.protobuf.SourceContextProto;
import com.google.protobuf.StructProto;
import com.google.protobuf.TimestampProto;
import com.google.protobuf.TypeProto;
import com.google.protobuf.WrappersProto;
import com.google.protobuf.compiler.PluginProtos;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The build runs this to save the descriptors of Google's standard files, from protobuf-java. */
final class StandardDescriptors {
  private StandardDescriptors() {}

  public static void main(String[] args) throws IOException {
    DescriptorProtos.FileDescriptorSet.Builder set =
        DescriptorProtos.FileDescriptorSet.newBuilder();
    // Each file comes after its imports.
    Stream.of(
            AnyProto.getDescriptor(),
            DurationProto.getDescriptor(),
            EmptyProto.getDescriptor(),
            FieldMaskProto.getDescriptor(),
            StructProto.getDescriptor(),
            TimestampProto.getDescriptor(),
            WrappersProto.getDescriptor(),
            SourceContextProto.getDescriptor(),
            TypeProto.getDescriptor(),
            ApiProto.getDescriptor(),
            DescriptorProtos.getDescriptor(),
            JavaFeaturesProto.getDescriptor(),
            PluginProtos.getDescriptor())
        .forEach(file -> set.addFile(file.toProto()));
    Files.write(Path.of(args[0]), set.build().toByteArray());
  }
}
