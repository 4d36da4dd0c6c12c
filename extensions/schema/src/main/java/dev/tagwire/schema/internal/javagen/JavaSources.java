package dev.tagwire.schema.internal.javagen;

import dev.tagwire.schema.internal.descriptor.LinkedSchema;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The entry to this package: turns a schema into Java source files. */
public final class JavaSources {
  private JavaSources() {}

  public static boolean isPackageName(String name) {
    return ProtoNames.isFullName(name) && JavaNames.packageName(name).equals(name);
  }

  /**
   * Returns the text of each {@code .java} file by its path. An empty {@code files} selects all
   * files.
   */
  public static Map<String, String> print(
      LinkedSchema schema,
      Set<String> files,
      @Nullable String packageName,
      boolean rawWellKnown,
      boolean immutable) {
    JavaPlan plan = new JavaPlan(schema, files, packageName, rawWellKnown, immutable);
    Map<String, String> sources = new TreeMap<>();
    for (JavaClass type : plan.topLevel()) {
      sources.put(type.qualifiedName().replace('.', '/') + ".java", JavaFile.print(plan, type));
    }
    return Collections.unmodifiableMap(sources);
  }
}
