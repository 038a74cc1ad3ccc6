package org.urtext.gateway.analysis;

import org.urtext.common.rpc.Pool;

/**
 * How a server runs analyses for callers who wait.
 *
 * @param pool bounds how many do, from the start of the upload until the reply is ready
 * @param mostDecompressed the limit on each input file
 */
public record Analyses(Services services, Pool pool, long mostDecompressed) {}
