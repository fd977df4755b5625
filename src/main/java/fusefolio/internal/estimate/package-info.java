/** From returns to each period's expected returns and covariance. */
@NullMarked
package fusefolio.internal.estimate;

import org.jspecify.annotations.NullMarked;
