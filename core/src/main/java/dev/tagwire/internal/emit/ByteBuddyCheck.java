package dev.tagwire.internal.emit;

import net.bytebuddy.jar.asm.ClassWriter;

/**
 * Checks whether ByteBuddy is present. A program whose codecs are all prebuilt may leave it out.
 */
public final class ByteBuddyCheck {
  private ByteBuddyCheck() {}

  public static boolean isPresent() {
    try {
      return !ClassWriter.class.getName().isEmpty();
    } catch (NoClassDefFoundError e) {
      return false;
    }
  }
}
