/** Results as pages, tables, charts and reports. */
@NullMarked
package fusefolio.internal.view;

import org.jspecify.annotations.NullMarked;
