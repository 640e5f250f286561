package dev.tendril.querylang.algebra;

/** A test from the host program. Text cannot express one, and only its back end can run it. */
public interface EdgeFilter {}
