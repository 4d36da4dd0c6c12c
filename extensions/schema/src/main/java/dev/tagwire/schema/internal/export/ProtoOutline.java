package dev.tagwire.schema.internal.export;

import dev.tagwire.schema.internal.descriptor.ProtoNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The statements of a {@code .proto} file as an export prints it, where indentation shows the
 * nesting. Two exports that reach one package write the same file, and this joins their parts.
 */
final class ProtoOutline {
  private static final Pattern DECLARATION =
      Pattern.compile("(?:message|enum|service) (\\w+) \\{}?");

  /**
   * One line, or a block with all its lines.
   *
   * @param key a type's name within the package, or else the statement's own text
   */
  private record Statement(String key, boolean afterGap, List<String> lines) {
    String head() {
      return lines.get(0).strip();
    }

    /** Returns whether the statement can be kept in a file for another export. A field cannot. */
    boolean standsAlone() {
      return DECLARATION.matcher(head()).matches() || head().matches("(import \"|extend ).*");
    }

    boolean isMessage() {
      return head().startsWith("message ") && standsAlone();
    }

    List<Statement> children() {
      return isMessage() && lines.size() > 1
          ? parse(lines.subList(1, lines.size() - 1), key)
          : List.of();
    }

    Statement withChildren(List<Statement> children) {
      String head = lines.get(0).replaceFirst("}$", "");
      List<String> all = new ArrayList<>(List.of(head));
      all.addAll(print(children));
      all.add(indentOf(head) + "}");
      return new Statement(key, afterGap, all);
    }
  }

  private final List<Statement> statements;

  ProtoOutline(String text) {
    this(parse(text.lines().toList(), ""));
  }

  private ProtoOutline(List<Statement> statements) {
    this.statements = statements;
  }

  private static List<Statement> parse(List<String> lines, String scope) {
    List<Statement> statements = new ArrayList<>();
    for (int first = 0, last = 0; first < lines.size(); first = ++last) {
      String head = lines.get(first);
      if (head.endsWith("{")) {
        last += Math.max(0, lines.subList(first, lines.size()).indexOf(indentOf(head) + "}"));
      }
      if (!head.isBlank()) {
        List<String> own = lines.subList(first, last + 1);
        Matcher declaration = DECLARATION.matcher(head.strip());
        String name =
            declaration.matches()
                ? declaration.group(1)
                : own.stream().map(String::strip).collect(Collectors.joining(" "));
        boolean afterGap = first > 0 && lines.get(first - 1).isBlank();
        statements.add(new Statement(ProtoNames.join(scope, name), afterGap, own));
      }
    }
    return statements;
  }

  private static String indentOf(String line) {
    return line.substring(0, line.length() - line.stripLeading().length());
  }

  private static List<String> print(List<Statement> statements) {
    List<String> lines = new ArrayList<>();
    for (Statement statement : statements) {
      if (statement.afterGap() && !lines.isEmpty()) {
        lines.add("");
      }
      lines.addAll(statement.lines());
    }
    return lines;
  }

  /** Returns the keys of all imports, extensions and types, at any depth. */
  Set<String> keys() {
    Set<String> keys = new TreeSet<>();
    addKeys(statements, keys);
    return keys;
  }

  private static void addKeys(List<Statement> statements, Set<String> keys) {
    for (Statement statement : statements) {
      if (statement.standsAlone()) {
        keys.add(statement.key());
        addKeys(statement.children(), keys);
      }
    }
  }

  /** Returns the syntax, package and options, which determine the meaning of the rest. */
  String preamble() {
    return new ProtoOutline(statements.stream().filter(one -> !one.standsAlone()).toList()).text();
  }

  /**
   * Returns this outline plus the statements of {@code other} that it lacks and that are wanted.
   */
  ProtoOutline plus(ProtoOutline other, Set<String> wanted) {
    return new ProtoOutline(join(statements, other.statements, wanted));
  }

  /** Returns this outline with only the wanted imports, extensions and types. */
  ProtoOutline only(Set<String> wanted) {
    return new ProtoOutline(retain(statements, wanted));
  }

  private static List<Statement> retain(List<Statement> statements, Set<String> wanted) {
    List<Statement> kept = new ArrayList<>();
    for (Statement statement : statements) {
      if (!statement.standsAlone() || wanted.contains(statement.key())) {
        List<Statement> children = statement.children();
        kept.add(children.isEmpty() ? statement : statement.withChildren(retain(children, wanted)));
      }
    }
    return kept;
  }

  /** Merges two lists. Each added statement follows the one that it followed in the other file. */
  private static List<Statement> join(
      List<Statement> own, List<Statement> other, Set<String> wanted) {
    Set<String> ownKeys = own.stream().map(Statement::key).collect(Collectors.toSet());
    Map<String, Statement> twins = new HashMap<>();
    Map<String, List<Statement>> followers = new HashMap<>();
    List<Statement> joined = new ArrayList<>();
    List<Statement> place = joined;
    for (Statement statement : retain(other, wanted)) {
      if (ownKeys.contains(statement.key())) {
        twins.put(statement.key(), statement);
        place = followers.computeIfAbsent(statement.key(), key -> new ArrayList<>());
      } else if (statement.standsAlone()) {
        place.add(statement);
      }
    }
    for (Statement statement : own) {
      Statement twin = twins.get(statement.key());
      List<Statement> children =
          twin == null || !statement.isMessage()
              ? List.of()
              : join(statement.children(), twin.children(), wanted);
      Statement whole = children.isEmpty() ? statement : statement.withChildren(children);
      joined.add(twin == null ? whole : new Statement(whole.key(), twin.afterGap(), whole.lines()));
      joined.addAll(followers.getOrDefault(statement.key(), List.of()));
    }
    return joined;
  }

  String text() {
    return String.join("\n", print(statements)) + "\n";
  }
}
