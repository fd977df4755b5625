package fusefolio.internal.series;

import java.time.LocalDate;
import java.util.List;
import java.util.function.IntPredicate;

/** The close at which a period is decided, and which of the data's assets matter then. */
public record Occasion(LocalDate close, List<String> assets, IntPredicate matters) {}
