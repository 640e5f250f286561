package dev.tendril.engine.internal.answer;

import dev.tendril.engine.internal.exec.Context;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import java.util.List;

/**
 * A query that only reads, with its names resolved, for another back end to run.
 *
 * @param context holds its prefixes, parameters, warnings and procedures' arguments
 */
public record BoundQuery(Plan plan, List<Var> columns, List<String> names, Context context) {}
