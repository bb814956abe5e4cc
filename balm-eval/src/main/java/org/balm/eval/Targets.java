package org.balm.eval;

/**
 * What chains must reach to pass.
 *
 * @param rhat the largest R-hat of any judged quantity
 * @param bulkEss the least bulk ESS of 99% of them
 */
public record Targets(double rhat, double bulkEss) {
    /** The targets that define {@code converged}. */
    public static final Targets STANDARD = new Targets(1.05, 400);

    /** Where a fit stops by default. Noisy diagnostics that are looked at many times will some time pass by luck. */
    public static final Targets WITH_MARGIN = new Targets(1.04, 440);

    /**
     * Returns where a fit stops that is given an ESS of its own. In chains that mix, R-hat less one falls as 1 / ESS, so
     * a lower ESS is of no use without a looser R-hat.
     */
    public static Targets forEss(int ess) {
        return new Targets(1 + (WITH_MARGIN.rhat - 1) * Math.max(1, WITH_MARGIN.bulkEss / ess), ess);
    }
}
