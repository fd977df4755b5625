/** Dense products, and the choice of the instructions that run them. */
@NullMarked
package fusefolio.internal.dense;

import org.jspecify.annotations.NullMarked;
