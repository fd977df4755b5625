package fusefolio.internal.study;

import fusefolio.internal.estimate.History;
import fusefolio.internal.mandate.Policy;
import fusefolio.internal.support.Strictness;
import org.jspecify.annotations.Nullable;

/**
 * One strategy of a study.
 *
 * @param strictness the cautions at which it fails, if it is strict
 */
public record Entrant(History history, Policy policy, @Nullable Strictness strictness) {}
