package fusefolio.internal.file;

/** A typed number that its source shows with a percent sign. */
record Percentage(double fraction) {}
