package dev.tagwire.test.mapping;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MatrixPrebuiltTest {
  @Test
  void everyCellHasItsGoldenBytes(@TempDir Path folder) throws Exception {
    PrebuiltMatrix.generate(folder.resolve("classes"));
    PrebuiltMatrix.check(folder.resolve("classes"), System.getProperty("java.vm.name"));
  }
}
