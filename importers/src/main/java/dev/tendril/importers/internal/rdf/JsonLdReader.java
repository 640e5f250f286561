package dev.tendril.importers.internal.rdf;

import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Json;
import dev.tendril.importers.internal.Target;
import java.io.IOException;
import java.io.StringReader;
import no.hasmac.jsonld.document.JsonDocument;
import no.hasmac.jsonld.loader.DocumentLoader;
import no.hasmac.jsonld.loader.SchemeRouter;
import org.eclipse.rdf4j.rio.jsonld.JSONLDParser;
import org.eclipse.rdf4j.rio.jsonld.JSONLDSettings;

/** Reads JSON-LD. Its algorithms need the whole document in memory. */
public final class JsonLdReader {
  private JsonLdReader() {}

  public static void read(Input input, Target target) throws IOException {
    // The processor recurses and knows no lines, so syntax and limits are checked first.
    Json.read(
        input,
        json -> {
          // It holds the document as read, as expanded and as a map of nodes.
          if (3 * json.measure() > Runtime.getRuntime().maxMemory()) {
            throw input.error(0, "JSON-LD is read in memory, and this needs a larger heap (-Xmx).");
          }
        });
    DocumentLoader contexts =
        (address, options) -> {
          if (input.options().remoteContexts()) {
            return SchemeRouter.defaultInstance().loadDocument(address, options);
          }
          if (SchemaOrg.isAt(address)) {
            return JsonDocument.of(new StringReader(SchemaOrg.context()));
          }
          throw input.error(
              0,
              "The context <%s> is remote, and is fetched only with --remote-contexts."
                  .formatted(address));
        };
    JSONLDParser parser = new JSONLDParser();
    parser.set(JSONLDSettings.DOCUMENT_LOADER, contexts);
    parser.set(JSONLDSettings.EXCEPTION_ON_WARNING, !input.options().lenient());
    if (input.options().lenient()) {
      input.note("JSON-LD leaves out statements with malformed IRIs without counting them.");
    }
    new RioReader(input, target).read(parser, input.text(null));
  }
}
