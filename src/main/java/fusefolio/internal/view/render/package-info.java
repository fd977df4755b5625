/** Writes pages, tables and charts as text, HTML, CSV and pictures. */
@NullMarked
package fusefolio.internal.view.render;

import org.jspecify.annotations.NullMarked;
