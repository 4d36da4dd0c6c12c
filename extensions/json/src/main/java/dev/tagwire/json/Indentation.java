package dev.tagwire.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.PrettyPrinter;
import java.io.IOException;

/**
 * Puts each value of one document on a line of its own. Jackson's own printer cannot leave the
 * space out of an empty object or array before version 2.17.
 */
final class Indentation implements PrettyPrinter {
  private static final char[] SPACES = " ".repeat(64).toCharArray();

  private int depth;

  private void newLine(JsonGenerator out) throws IOException {
    out.writeRaw('\n');
    for (int left = 2 * depth; left > 0; left -= SPACES.length) {
      out.writeRaw(SPACES, 0, Math.min(left, SPACES.length));
    }
  }

  private void open(JsonGenerator out, char bracket) throws IOException {
    out.writeRaw(bracket);
    depth++;
  }

  private void close(JsonGenerator out, char bracket, int values) throws IOException {
    depth--;
    if (values > 0) {
      newLine(out);
    }
    out.writeRaw(bracket);
  }

  @Override
  public void writeRootValueSeparator(JsonGenerator out) throws IOException {
    newLine(out);
  }

  @Override
  public void writeStartObject(JsonGenerator out) throws IOException {
    open(out, '{');
  }

  @Override
  public void beforeObjectEntries(JsonGenerator out) throws IOException {
    newLine(out);
  }

  @Override
  public void writeObjectFieldValueSeparator(JsonGenerator out) throws IOException {
    out.writeRaw(": ");
  }

  @Override
  public void writeObjectEntrySeparator(JsonGenerator out) throws IOException {
    out.writeRaw(',');
    newLine(out);
  }

  @Override
  public void writeEndObject(JsonGenerator out, int entries) throws IOException {
    close(out, '}', entries);
  }

  @Override
  public void writeStartArray(JsonGenerator out) throws IOException {
    open(out, '[');
  }

  @Override
  public void beforeArrayValues(JsonGenerator out) throws IOException {
    newLine(out);
  }

  @Override
  public void writeArrayValueSeparator(JsonGenerator out) throws IOException {
    out.writeRaw(',');
    newLine(out);
  }

  @Override
  public void writeEndArray(JsonGenerator out, int values) throws IOException {
    close(out, ']', values);
  }
}
