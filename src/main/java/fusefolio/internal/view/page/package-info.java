/** What each result shows of itself: its page, its tables and its charts. */
@NullMarked
package fusefolio.internal.view.page;

import org.jspecify.annotations.NullMarked;
