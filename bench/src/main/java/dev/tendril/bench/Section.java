package dev.tendril.bench;

/** One part of the benchmark, which can run alone. */
public interface Section {
  /** Returns the word that selects it on the command line. */
  String name();

  /** Measures, and throws if two contestants give different answers. */
  void run(Settings settings, Report report) throws Exception;
}
