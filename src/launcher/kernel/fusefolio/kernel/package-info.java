/**
 * The main class of our kernel. Its JJava is in no Maven repository, so the launcher compiles this
 * package against the jar in JJava's wheel.
 */
@NullMarked
package fusefolio.kernel;

import org.jspecify.annotations.NullMarked;
