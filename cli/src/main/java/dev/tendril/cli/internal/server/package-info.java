/** The HTTP server, with the SPARQL endpoint and the routes of the explorer page. */
@NullMarked
package dev.tendril.cli.internal.server;

import org.jspecify.annotations.NullMarked;
