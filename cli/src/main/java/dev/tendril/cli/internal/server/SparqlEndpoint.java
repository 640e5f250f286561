package dev.tendril.cli.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.cli.internal.output.SparqlAnswer;
import dev.tendril.cli.internal.output.StandardFormat;
import dev.tendril.cli.internal.output.UnfitAnswerException;
import dev.tendril.cli.internal.output.XmlGuard;
import dev.tendril.cli.internal.query.Sparql;
import dev.tendril.engine.QueryOptions;
import dev.tendril.engine.Result;
import dev.tendril.engine.Tendril;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.IRI;

/** The query and update operations of the SPARQL 1.1 Protocol. */
final class SparqlEndpoint {
  static final String PATH = "/sparql";

  private static final Pattern QUALITY = Pattern.compile(";\\s*q=([01](?:\\.\\d*)?)");

  private final Tendril db;
  private final Server.Rules rules;

  SparqlEndpoint(Tendril db, Server.Rules rules) {
    this.db = db;
    this.rules = rules;
  }

  void answer(Request request, Reply reply) throws IOException {
    if (request.method().equals("OPTIONS")) {
      reply.header("Allow", "GET, HEAD, POST, OPTIONS");
      return;
    }
    reply.allow(request, "GET", "HEAD", "POST");
    List<String> queries = new ArrayList<>(request.all("query"));
    List<String> updates = new ArrayList<>(request.all("update"));
    if (request.method().equals("POST")) {
      switch (request.type()) {
        case "application/sparql-query" -> queries.add(request.body());
        case "application/sparql-update" -> updates.add(request.body());
        case Request.FORM -> {}
        default ->
            throw new Refusal(
                415, "Send a form, application/sparql-query or application/sparql-update.");
      }
    }
    if (queries.isEmpty() && updates.isEmpty() && !request.method().equals("POST")) {
      String address = "http://" + request.host() + PATH;
      send(ServiceDescription.of(address, rules.writable()), request, reply, true);
      return;
    }
    if (queries.size() + updates.size() != 1) {
      throw new Refusal(400, "Give one query or one update.");
    }
    boolean update = queries.isEmpty();
    String text = (update ? updates : queries).get(0);
    if (update) {
      reply.allow(request, "POST");
      rules.requireWritable();
    }
    if (update != Sparql.isUpdate(text)) {
      throw new Refusal(
          400, update ? "This is no update." : "An update cannot be sent as a query.");
    }
    QueryOptions dataset =
        update
            ? dataset(request.all("using-graph-uri"), request.all("using-named-graph-uri"))
            : dataset(request.all("default-graph-uri"), request.all("named-graph-uri"));
    try {
      run(text, dataset, request, reply, true);
    } catch (XmlGuard.UnfitException e) {
      if (!reply.restart()) {
        throw e;
      }
      try {
        run(text, dataset, request, reply, false);
      } catch (Refusal | UnfitAnswerException noOtherFormat) {
        throw e;
      }
    }
  }

  private void run(String text, QueryOptions options, Request request, Reply reply, boolean xmlFits)
      throws IOException {
    try (Result result =
        db.sparql(text, Map.of(), options.withTimeout(request.clock().remaining()))) {
      if (!Sparql.isUpdate(text)) {
        send(Sparql.answer(text, result), request, reply, xmlFits);
      }
    }
  }

  private static void send(SparqlAnswer answer, Request request, Reply reply, boolean xmlFits)
      throws IOException {
    StandardFormat format = negotiate(request.accept(), answer, xmlFits);
    reply.type(format.mediaType);
    Writer out = new BufferedWriter(new OutputStreamWriter(reply, UTF_8));
    format.write(answer, out);
    out.flush();
  }

  /** Forms send their empty fields too, and those name no graph. */
  private static QueryOptions dataset(List<String> defaults, List<String> named) {
    return QueryOptions.defaults().withDataset(graphs(defaults), graphs(named));
  }

  private static List<String> graphs(List<String> texts) {
    return texts.stream()
        .filter(text -> !text.isBlank())
        .map(text -> iri(text.strip()).stringValue())
        .toList();
  }

  private static IRI iri(String text) {
    try {
      return org.eclipse.rdf4j.model.util.Values.iri(text);
    } catch (IllegalArgumentException e) {
      throw new Refusal(400, "The graph '" + text + "' is no absolute IRI.");
    }
  }

  private static StandardFormat negotiate(String accept, SparqlAnswer answer, boolean xmlFits) {
    List<StandardFormat> fitting =
        Arrays.stream(StandardFormat.values())
            .filter(
                format -> format.holds(answer) && (xmlFits || !format.mediaType.endsWith("+xml")))
            .toList();
    StandardFormat best = null;
    double highest = 0;
    for (StandardFormat format : fitting) {
      double quality = accept.isBlank() ? 1 : quality(accept, format.mediaType);
      if (quality > highest) {
        best = format;
        highest = quality;
      }
    }
    if (best == null) {
      throw new Refusal(
          406, "Accept one of " + fitting.stream().map(format -> format.mediaType).toList() + ".");
    }
    return best;
  }

  /** The most specific range that covers a type decides. */
  private static double quality(String accept, String type) {
    // Many clients ask for plain JSON or XML.
    String plain = type.replaceFirst("/.*\\+", "/");
    for (String wanted : List.of(type, plain, type.replaceFirst("/.*", "/*"), "*/*")) {
      for (String range : accept.split(",", -1)) {
        if (range.replaceFirst(";.*", "").strip().equals(wanted)) {
          Matcher quality = QUALITY.matcher(range);
          return quality.find() ? Double.parseDouble(quality.group(1)) : 1;
        }
      }
    }
    return 0;
  }
}
