/** What pages and tables are made of, apart from any result and any medium. */
@NullMarked
package fusefolio.internal.view.page;

import org.jspecify.annotations.NullMarked;
