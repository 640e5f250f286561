package dev.tendril.formats.internal.owl;

import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Target;
import dev.tendril.importers.internal.registry.OptionalFormat;
import java.io.IOException;

/** One of OWL's syntaxes that are not RDF. Finding these classes loads nothing of OWLAPI. */
public abstract class OwlSyntax implements OptionalFormat {
  /** The functional-style syntax. */
  public static final class Functional extends OwlSyntax {
    @Override
    public String name() {
      return "ofn";
    }
  }

  /** The Manchester syntax. */
  public static final class Manchester extends OwlSyntax {
    @Override
    public String name() {
      return "omn";
    }
  }

  /** OWL/XML. */
  public static final class OwlXml extends OwlSyntax {
    @Override
    public String name() {
      return "owx";
    }
  }

  @Override
  public void read(Input input, Target target) throws IOException {
    OwlReader.read(name(), input, target);
  }
}
