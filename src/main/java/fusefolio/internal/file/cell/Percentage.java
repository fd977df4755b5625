package fusefolio.internal.file.cell;

/** A typed number that its source shows with a percent sign. */
public record Percentage(double fraction) {}
