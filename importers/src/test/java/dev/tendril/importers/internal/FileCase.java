package dev.tendril.importers.internal;

import dev.tendril.importers.ImportOptions;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A test that works on files in a folder of its own. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
public abstract class FileCase {
  protected static final ImportOptions STRICT = Sandbox.STRICT;
  protected static final ImportOptions LENIENT = Sandbox.LENIENT;

  protected Sandbox files;

  @BeforeEach
  final void openSandbox(@TempDir Path folder) {
    files = new Sandbox(folder);
  }
}
