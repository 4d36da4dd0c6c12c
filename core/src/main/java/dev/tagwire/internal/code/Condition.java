package dev.tagwire.internal.code;

import net.bytebuddy.jar.asm.Opcodes;

/** A test: its operands, and the jump that is taken if it holds. */
public record Condition(Expr operands, int opcode) {
  public Condition not() {
    // Jumps come in opposite pairs, which start on an odd opcode except for the null tests.
    return new Condition(operands, opcode >= Opcodes.IFNULL ? opcode ^ 1 : ((opcode + 1) ^ 1) - 1);
  }
}
