/** Turns Parquet files into lines. */
@NullMarked
package fusefolio.internal.file.parquet;

import org.jspecify.annotations.NullMarked;
