package dev.tagwire.cli;

import java.io.ByteArrayOutputStream;
import java.util.Base64;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads bytes that were pasted as hex or base64. */
final class ByteText {
  private static final String SPACE = "\\s\\p{Z}\\uFEFF\\u200B";
  private static final String AROUND = SPACE + "\"'";
  private static final Pattern HEX =
      Pattern.compile(
          "[" + AROUND + ",;:\\[\\]{}]+|(?<=\\p{XDigit})-|(0[xX]|\\\\x)?(\\p{XDigit}+)");
  private static final Pattern DUMP =
      Pattern.compile("\\A\\s*0{6,}:|\\A\\s*0{6,8}\\h+\\p{XDigit}{2,4}\\h");
  private static final Pattern BASE64 = Pattern.compile("[" + AROUND + "]+|([\\w+/-]+)|(=)");

  private ByteText() {}

  static byte[] fromHex(String text, String name) {
    if (DUMP.matcher(text).find()) {
      throw refusal(
          text, name, 0, "this dump has offsets; paste the bytes alone, as xxd -p prints them");
    }
    StringBuilder digits = new StringBuilder();
    Matcher token = HEX.matcher(text).useTransparentBounds(true);
    for (int at = 0; at < text.length(); at = token.end()) {
      if (!token.region(at, text.length()).lookingAt()) {
        throw stranger(text, name, at, "hex");
      }
      String run = token.group(2) == null ? "" : token.group(2);
      if (token.group(1) != null && run.length() == 1) {
        digits.append('0');
      } else if (run.length() % 2 != 0) {
        throw refusal(
            text, name, at, "an odd number of digits starts here; write two for each byte");
      }
      digits.append(run);
    }
    return HexFormat.of().parseHex(digits);
  }

  /**
   * Decodes base64 in either alphabet, with or without padding. Padded pieces may be concatenated.
   */
  static byte[] fromBase64(String text, String name) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    StringBuilder piece = new StringBuilder();
    Matcher token = BASE64.matcher(text);
    for (int at = 0; at < text.length(); at = token.end()) {
      if (!token.region(at, text.length()).lookingAt()) {
        throw stranger(text, name, at, "base64");
      }
      if (token.group(1) != null) {
        piece.append(token.group(1).replace('-', '+').replace('_', '/'));
      } else if (token.group(2) != null) {
        bytes.writeBytes(finish(piece, text, name, at));
      }
    }
    bytes.writeBytes(finish(piece, text, name, text.stripTrailing().length()));
    return bytes.toByteArray();
  }

  private static byte[] finish(StringBuilder piece, String text, String name, int at) {
    if (piece.length() % 4 == 1) {
      throw refusal(text, name, at, "the base64 ends in the middle of a byte; copy all of it");
    }
    byte[] bytes = Base64.getDecoder().decode(piece.toString());
    piece.setLength(0);
    return bytes;
  }

  private static Refusal stranger(String text, String name, int at, String form) {
    int c = text.codePointAt(at);
    String shown = c > ' ' && c < 0x7f ? "'" + (char) c + "'" : "U+%04X".formatted(c);
    return refusal(
        text,
        name,
        at,
        "%s is not %s; remove it, or leave out --%2$s for a binary file".formatted(shown, form));
  }

  private static Refusal refusal(String text, String name, int at, String problem) {
    String[] lines = text.substring(0, at).split("\\R", -1);
    return Refusal.badData(
        name + ":" + lines.length + ":" + (lines[lines.length - 1].length() + 1) + ": " + problem);
  }
}
