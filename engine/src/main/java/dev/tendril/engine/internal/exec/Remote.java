package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.CellOperand;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.function.Extensions;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Joins the rows so far with another endpoint's answer, which is asked for a batch at a time. */
public final class Remote extends Step.Streaming {
  private final Plan.Service service;
  private final CellOperand endpoint;
  private final Pairing pairing;

  public Remote(Plan.Service service, CellOperand endpoint, Pairing pairing) {
    this.service = service;
    this.endpoint = endpoint;
    this.pairing = pairing;
  }

  @Override
  protected Operator open(Worker worker) {
    Terms terms = worker.terms();
    int[] slots = pairing.right();
    return new Operator() {
      private Batch input = Batch.blank(0, 0, null);
      private Column endpoints = new Column(new long[0]);
      private int from;
      private int to;
      private Iterator<Extensions.RemoteRow> answer = Collections.emptyIterator();

      @Override
      public void accept(Batch batch) {
        input = batch;
        endpoints = endpoint.in(batch, terms);
        to = 0;
        answer = Collections.emptyIterator();
      }

      @Override
      public @Nullable Batch next() {
        while (!answer.hasNext()) {
          if (to == input.size()) {
            return null;
          }
          ask();
        }
        List<Extensions.RemoteRow> rows = new ArrayList<>();
        while (rows.size() < Batch.FULL && answer.hasNext()) {
          rows.add(answer.next());
        }
        Batch right = Batch.blank(rows.size(), input.width(), null);
        for (int i = 0; i < slots.length; i++) {
          String name = service.columns().get(i).name();
          right.set(
              slots[i], Column.of(rows.stream().map(row -> row.values().get(name)).toArray()));
        }
        int[] lefts = rows.stream().mapToInt(row -> from + row.given()).toArray();
        return pairing.combine(
            input, lefts, right, IntStream.range(0, lefts.length).toArray(), lefts.length, terms);
      }

      /** Sends the next rows that name one endpoint. */
      private void ask() {
        List<Map<String, Term>> given = new ArrayList<>();
        for (from = to; to < input.size() && endpoints.same(from, endpoints, to); to++) {
          Map<String, Term> values = new HashMap<>();
          for (int i = 0; i < slots.length; i++) {
            Object value = terms.value(input.column(slots[i]), to);
            // A blank node means nothing elsewhere.
            if (value != null && !(value instanceof Blank)) {
              values.put(service.columns().get(i).name(), Values.asTerm(value));
            }
          }
          given.add(values);
        }
        if (!(terms.value(endpoints, from) instanceof Iri iri)) {
          throw Run.error(
              Position.NONE, "SERVICE needs " + service.endpoint() + " to be bound to an IRI.");
        }
        answer = worker.context().extensions().ask(iri.text(), service, given);
      }
    };
  }
}
