package dev.tagwire.internal.runtime;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a class file declares (JVMS chapter 4), as a hash and a list of names. A tool that rewrites
 * the file leaves both as they are, but for the names that it renames. Code does not count.
 */
public final class Outline {
  private static final int SYNTHETIC = 0x1000;
  private static final int UTF8 = 1;

  /** The bytes of a constant after its tag, by tag. */
  private static final byte[] SIZES = {
    0, 2, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2
  };

  private static final List<String> ATTRIBUTES =
      List.of(
          "Signature",
          "RuntimeVisibleAnnotations",
          "RuntimeVisibleParameterAnnotations",
          "MethodParameters",
          "Record",
          "PermittedSubclasses",
          "InnerClasses");

  private static final int ANNOTATIONS = 1;

  /** A record uses them only in a {@code @Creator}, and jlink may strip them. */
  private static final int PARAMETER_NAMES = 3;

  private final byte[] file;
  private final boolean isRecord;
  private final int[] constants;
  private final Map<String, Integer> names = new LinkedHashMap<>();
  private final String ownName;
  private long hash = 0xcbf29ce484222325L;
  private int at = 8;

  private Outline(byte[] file) throws IOException {
    this.file = file;
    constants = new int[u2()];
    for (int i = 1; i < constants.length; i++) {
      int tag = file[at++];
      constants[i] = at;
      int size = tag == UTF8 ? 2 + u2(at) : SIZES[tag];
      at += size;
      i += tag != UTF8 && size == 8 ? 1 : 0;
    }
    ownName = className(u2(at + 2));
    isRecord = className(u2(at + 4)).equals("java/lang/Record");
  }

  public static Outline of(byte[] file) throws IOException {
    Outline outline = new Outline(file);
    outline.declarations();
    return outline;
  }

  public long hash() {
    return hash;
  }

  /** The classes outside the JDK, and the annotations' strings, in the order of their first use. */
  public List<String> names() {
    return new ArrayList<>(names.keySet());
  }

  private void declarations() throws IOException {
    mix(u2());
    name(className(u2()));
    name(className(u2()));
    classes();
    for (int fieldsThenMethods = 0; fieldsThenMethods < 2; fieldsThenMethods++) {
      for (int left = u2(); left > 0; left--) {
        if ((u2(at) & SYNTHETIC) != 0 || text(u2(at + 2)).equals("<clinit>")) {
          at += 6;
          findAttributes();
        } else {
          mix(u2());
          member();
        }
      }
    }
    attributes();
  }

  private void member() throws IOException {
    mix(text(u2()));
    signature(text(u2()));
    attributes();
  }

  private int[] findAttributes() throws IOException {
    int[] starts = new int[ATTRIBUTES.size()];
    for (int left = u2(); left > 0; left--) {
      int kind = ATTRIBUTES.indexOf(text(u2()));
      int length = u2() << 16 | u2();
      if (kind >= 0) {
        starts[kind] = at;
      }
      at += length;
    }
    return starts;
  }

  /** In a fixed order, since each tool has its own. */
  private void attributes() throws IOException {
    int[] starts = findAttributes();
    int end = at;
    for (int kind = 0; kind < starts.length; kind++) {
      at = starts[kind];
      if (at != 0 && (kind != PARAMETER_NAMES || !isRecord || starts[ANNOTATIONS] != 0)) {
        attribute(ATTRIBUTES.get(kind));
      }
      mix(kind);
    }
    at = end;
  }

  private void attribute(String kind) throws IOException {
    switch (kind) {
      case "Signature" -> signature(text(u2()));
      case "RuntimeVisibleAnnotations" -> annotations();
      case "PermittedSubclasses" -> classes();
      case "RuntimeVisibleParameterAnnotations" -> {
        for (int left = u1(); left > 0; left--) {
          annotations();
        }
      }
      case "MethodParameters" -> {
        for (int left = u1(); left > 0; left--, at += 4) {
          mix(u2(at) == 0 ? "" : text(u2(at)));
        }
      }
      case "Record" -> {
        for (int left = u2(); left > 0; left--) {
          member();
        }
      }
      default -> {
        // Of the nested classes that it mentions, only its own modifiers count.
        for (int left = u2(); left > 0; left--, at += 8) {
          if (className(u2(at)).equals(ownName)) {
            mix(u2(at + 6));
          }
        }
      }
    }
  }

  private void classes() throws IOException {
    for (int left = counted(); left > 0; left--) {
      name(className(u2()));
    }
  }

  private void annotations() throws IOException {
    for (int left = counted(); left > 0; left--) {
      annotation();
    }
  }

  private void annotation() throws IOException {
    signature(text(u2()));
    for (int left = counted(); left > 0; left--) {
      mix(text(u2()));
      value();
    }
  }

  private void value() throws IOException {
    int tag = u1();
    mix(tag);
    switch (tag) {
      case '@' -> annotation();
      case 'c' -> signature(text(u2()));
      // A tool may take it for a class's name.
      case 's' -> list(text(u2()));
      case 'e' -> {
        signature(text(u2()));
        mix(text(u2()));
      }
      case '[' -> {
        for (int left = counted(); left > 0; left--) {
          value();
        }
      }
      default -> {
        for (int i = constants[u2()], end = i + (tag == 'J' || tag == 'D' ? 8 : 4); i < end; i++) {
          mix(file[i]);
        }
      }
    }
  }

  /** A descriptor is one too. A name before a colon is a type parameter's, and no class's. */
  private void signature(String text) {
    for (int i = 0; i < text.length(); ) {
      char kind = text.charAt(i++);
      mix(kind);
      if (kind == 'L' || kind == 'T' || kind == '.') {
        int start = i;
        while (";<:".indexOf(text.charAt(i)) < 0) {
          i++;
        }
        if (kind == 'L' && text.charAt(i) != ':') {
          name(text.substring(start, i));
        } else {
          mix(text.substring(start, i));
        }
      }
    }
  }

  private void name(String internal) {
    if (internal.startsWith("java/")) {
      mix(internal);
    } else {
      list(internal.replace('/', '.'));
    }
  }

  private void list(String name) {
    Integer earlier = names.putIfAbsent(name, names.size());
    mix(earlier == null ? -1 : -2 - earlier);
  }

  private void mix(String text) {
    for (int i = 0; i < text.length(); i++) {
      mix(text.charAt(i));
    }
    mix(-text.length());
  }

  /** A step of FNV-1a. */
  private void mix(int value) {
    hash = (hash ^ value) * 0x100000001b3L;
  }

  private String className(int index) throws IOException {
    return text(u2(constants[index]));
  }

  private String text(int index) throws IOException {
    return new DataInputStream(new ByteArrayInputStream(file, constants[index], file.length))
        .readUTF();
  }

  private int counted() {
    mix(u2(at));
    return u2();
  }

  private int u1() {
    return file[at++] & 0xff;
  }

  private int u2() {
    at += 2;
    return u2(at - 2);
  }

  private int u2(int position) {
    return (file[position] & 0xff) << 8 | (file[position + 1] & 0xff);
  }
}
