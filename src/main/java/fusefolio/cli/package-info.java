/** The command line. It uses the public API alone for its work. */
@NullMarked
package fusefolio.cli;

import org.jspecify.annotations.NullMarked;
