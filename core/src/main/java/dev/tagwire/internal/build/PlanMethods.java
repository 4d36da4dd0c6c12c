package dev.tagwire.internal.build;

import dev.tagwire.internal.code.Callee;
import dev.tagwire.internal.emit.RuntimeMethods;
import dev.tagwire.internal.prebuilt.Plan;
import java.lang.invoke.MethodHandles.Lookup;

/** What prebuilt classes call beside the {@link RuntimeMethods}. The same test checks these. */
public final class PlanMethods {
  static final Callee CLASS_DATA =
      Callee.ofStatic(Object[].class, Plan.class, "classData", Lookup.class);
  static final Callee REGISTER =
      Callee.ofStatic(
          void.class,
          Plan.class,
          "register",
          Lookup.class,
          String.class,
          String[].class,
          String[].class);

  private PlanMethods() {}
}
