package dev.tagwire.schema.internal.javagen;

import dev.tagwire.schema.internal.descriptor.LinkedSchema;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** The entry to this package: turns a schema into Java source files. */
public final class JavaSources {
  private JavaSources() {}

  public static boolean isPackageName(String name) {
    return ProtoNames.isFullName(name) && JavaNames.packageName(name).equals(name);
  }

  /** Returns the text of each {@code .java} file by its path. */
  public static Map<String, String> print(LinkedSchema schema, ImportOptions options) {
    JavaPlan plan = new JavaPlan(schema, options);
    Map<String, String> sources = new TreeMap<>();
    for (JavaClass type : plan.topLevel()) {
      sources.put(type.qualifiedName().replace('.', '/') + ".java", JavaFile.print(plan, type));
    }
    return Collections.unmodifiableMap(sources);
  }
}
