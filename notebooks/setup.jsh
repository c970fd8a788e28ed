// Every notebook starts with "%load setup.jsh": the toolkit, its imports, and the display.
%classpath ../toolkit/target/fairdro-all.jar

// A wrong path above is ignored without a word.
try {
  Class.forName("io.github.fairdro.notebook.Notebook");
} catch (ClassNotFoundException e) {
  throw new IllegalStateException(
      "The toolkit is not built. Start the notebooks with notebooks/run, or run"
          + " \"mvn -Dquick -DskipTests package\" and restart the kernel.");
}

import io.github.fairdro.*;
import io.github.fairdro.audit.*;
import io.github.fairdro.baseline.*;
import io.github.fairdro.chart.*;
import io.github.fairdro.data.*;
import io.github.fairdro.experiment.*;
import io.github.fairdro.notebook.*;
import io.github.fairdro.problem.*;
import java.nio.file.*;
import java.time.Duration;
import java.util.function.*;
import java.util.stream.*;
import tech.tablesaw.api.*;
import static io.github.fairdro.notebook.Notebook.*;

System.getProperties().putIfAbsent("java.awt.headless", "true");

Notebook.connect(new Screen() {
  public String show(String html) { return display(html, "text/html"); }
  public void update(String id, String html) { updateDisplay(id, html, "text/html"); }
});

// Draws a cell's last expression. JJava and IJava name their kernel differently, so only one compiles.
for (String kernel : List.of("org.dflib.jjava.jupyter.kernel.BaseKernel.notebookKernel()", "getKernelInstance()")) {
  try {
    eval(kernel + ".getRenderer().createRegistration(Object.class).register("
        + "(value, context) -> htmlOf(value).ifPresent(context.getOutputContainer()::putHTML));");
    break;
  } catch (Exception anotherKernel) {
    // On a kernel that is neither, show(value) still draws.
  }
}
