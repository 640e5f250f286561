package dev.tendril.querylang;

/** What is wanted of a query: its rows, its plan, or its plan with what each step did. */
public enum QueryMode {
  RUN,
  EXPLAIN,
  PROFILE
}
