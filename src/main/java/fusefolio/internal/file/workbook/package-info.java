/** Turns workbooks and tables, whose cells have types, into lines. */
@NullMarked
package fusefolio.internal.file.workbook;

import org.jspecify.annotations.NullMarked;
