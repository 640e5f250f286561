package dev.tendril.spark;

import java.util.Random;

/** Writes queries on the graph of {@link SameAnswersTest}. */
record RandomQueries(Random random) {
  private String any(String... options) {
    return options[random.nextInt(options.length)];
  }

  private String variable() {
    return any("?a", "?b", "?c");
  }

  String sparql() {
    return any(
            "SELECT ?a ?b ?c { %s }",
            "SELECT DISTINCT ?a ?c { %s }", "SELECT ?a (COUNT(?b) AS ?n) { %s } GROUP BY ?a")
        .formatted(group(2));
  }

  private String group(int depth) {
    if (depth == 0) {
      return variable()
          + " "
          + any(
              "ex:p", "ex:q", "ex:v", "^ex:p", "ex:p|ex:q", "ex:p/ex:v", "!ex:p", "ex:q?", "ex:p+")
          + " "
          + any("?a", "?b", "?c", "ex:n2")
          + " .";
    }
    String left = group(depth - 1);
    return any(
            "%s %s",
            "%s OPTIONAL { %s }",
            "{ %s } UNION { %s }",
            "%s MINUS { %s }",
            "%s FILTER NOT EXISTS { %s }",
            "%s { SELECT DISTINCT ?b { %s } }",
            "%s OPTIONAL { %s FILTER(?a != ?b) }",
            "%s FILTER(?c > 1 || EXISTS { %s })",
            "%s GRAPH ex:g { %s }")
        .formatted(left, group(random.nextInt(depth)));
  }

  String traversal() {
    StringBuilder query = new StringBuilder(any("V()", "V(ex:n1, ex:n3, m2)"));
    for (int i = 0; i < 3; i++) {
      query.append(
          any(
              ".Out(p)",
              ".In(q)",
              ".Both(p|q)",
              ".Both(!q)",
              ".Out(p{1,2})",
              ".In(q*)",
              ".Has(v > 1)",
              ".HasNot(q, ex:n2)",
              ".Has(p/v)",
              ".Unique()",
              ".Or(V().Has(size, 1))",
              ".Not(V(ex:n2).Out(p))"));
    }
    return query
        + any("", ".Count()", ".Select(v)", ".GroupCount(node)", ".OrderBy(node).Limit(3)");
  }

  String cypher() {
    return "MATCH (a"
        + any("", ":C1", " {size: 1}")
        + ")"
        + link("r")
        + "(b) "
        + any("", "WHERE a <> b ", "WHERE NOT (b)-[:q]->(a) ", "WHERE a.size > 0 OR b:C2 ")
        + any("MATCH ", "OPTIONAL MATCH ")
        + "(b)"
        + link("s")
        + "(c) RETURN "
        + any(
            "a, b, c", "count(*), count(c)", "DISTINCT c.size, type(r)", "a, sum(r.w), min(c.id)");
  }

  private String link(String name) {
    return any("-[%s]->", "-[%s:p]-", "<-[%s:p|q]-", "-[%s]-").formatted(name);
  }
}
