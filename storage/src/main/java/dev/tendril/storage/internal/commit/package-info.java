/** What makes files a database: the manifest, the log, transactions, merges and recovery. */
@NullMarked
package dev.tendril.storage.internal.commit;

import org.jspecify.annotations.NullMarked;
