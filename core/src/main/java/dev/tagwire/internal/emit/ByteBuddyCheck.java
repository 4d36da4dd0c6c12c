package dev.tagwire.internal.emit;

/**
 * Checks whether ByteBuddy is present. A program whose codecs are all prebuilt may leave it out.
 */
public final class ByteBuddyCheck {
  private ByteBuddyCheck() {}

  public static boolean isPresent() {
    try {
      // A named module does not read the class path unless it asks to.
      ByteBuddyCheck.class
          .getModule()
          .addReads(Class.forName("net.bytebuddy.jar.asm.ClassWriter").getModule());
      return true;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }
}
