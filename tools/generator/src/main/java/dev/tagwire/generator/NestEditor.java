package dev.tagwire.generator;

import java.nio.ByteBuffer;
import java.util.Collection;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.Opcodes;

/**
 * Adds prebuilt codecs to a class file's {@code NestMembers}, which gives them access to its
 * private members.
 */
final class NestEditor {
  private static final int VERSION_AT = 6;

  private NestEditor() {}

  static boolean canHost(byte[] file) {
    return ByteBuffer.wrap(file).getChar(VERSION_AT) >= Opcodes.V11;
  }

  /**
   * Returns the file with {@code members} in place of those whose names hold {@code mark}. All else
   * is copied as it is.
   */
  static byte[] withMembers(byte[] file, String mark, Collection<String> members) {
    // The reader refuses a version that it does not know, though it only copies.
    char version = ByteBuffer.wrap(file).getChar(VERSION_AT);
    ClassReader reader =
        new ClassReader(withVersion(file.clone(), (char) Math.min(version, Opcodes.V17)));
    ClassWriter writer = new ClassWriter(reader, 0);
    reader.accept(
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public void visitNestMember(String member) {
            if (!member.contains(mark)) {
              super.visitNestMember(member);
            }
          }
        },
        0);
    members.forEach(member -> writer.visitNestMember(member.replace('.', '/')));
    return withVersion(writer.toByteArray(), version);
  }

  private static byte[] withVersion(byte[] file, char version) {
    ByteBuffer.wrap(file).putChar(VERSION_AT, version);
    return file;
  }
}
