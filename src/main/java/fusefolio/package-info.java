/**
 * The public API. Start from {@link fusefolio.Portfolio} to plan holdings. Packages under {@code
 * fusefolio.internal} may change in any release.
 */
@NullMarked
package fusefolio;

import org.jspecify.annotations.NullMarked;
