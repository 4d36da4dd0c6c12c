package dev.tagwire.benchmarks;

import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import dev.tagwire.testkit.JavaSources;
import java.util.Map;
import java.util.StringJoiner;

/**
 * The mutable classes on which the reflective peers are fastest: public fields, accessors for
 * Jackson's Blackbird, and ProtoStream's annotations.
 */
final class BeanSources extends JavaSources {
  BeanSources() {
    super("Beans", Style.CLASSES);
  }

  static Map<String, String> protoStreamSchema(FileDescriptor file) {
    StringJoiner classes = new StringJoiner(", ");
    file.getMessageTypes().forEach(type -> classes.add("Beans." + typeName(type) + ".class"));
    file.getEnumTypes().forEach(type -> classes.add("Beans." + typeName(type) + ".class"));
    return Map.of(
        file.getPackage() + ".Streamed",
        """
        package %s;
        import org.infinispan.protostream.annotations.*;
        @ProtoSchema(includeClasses = {%s}, syntax = ProtoSyntax.PROTO3, allowNullFields = true,
            orderedMarshallers = true, service = false)
        public interface Streamed extends org.infinispan.protostream.GeneratedSchema {}
        """
            .formatted(file.getPackage(), classes));
  }

  @Override
  protected String imports() {
    return """
        import org.infinispan.protostream.annotations.*;
        import org.infinispan.protostream.descriptors.Type;
        """;
  }

  @Override
  protected String annotation(EnumValueDescriptor constant) {
    return "@ProtoEnumValue(" + constant.getNumber() + ")";
  }

  @Override
  protected String annotation(FieldDescriptor field) {
    boolean scalar =
        field.getLiteType().isPackable() && field.getType() != FieldDescriptor.Type.ENUM;
    return "@ProtoField(number = %s%s)"
        .formatted(field.getNumber(), scalar ? ", type = Type." + field.getType() : "");
  }

  @Override
  protected String declare(Member member) {
    String property = Character.toUpperCase(member.name().charAt(0)) + member.name().substring(1);
    return """
        %1$s public %2$s %3$s;
        public %2$s get%4$s() { return %3$s; }
        public void set%4$s(%2$s value) { this.%3$s = value; }
        """
        .formatted(member.annotation(), member.type(), member.name(), property);
  }
}
