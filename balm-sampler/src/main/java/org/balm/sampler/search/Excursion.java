package org.balm.sampler.search;

import java.util.random.RandomGenerator;
import org.balm.api.model.Posterior;
import org.balm.sampler.state.Point;

/** A stretch of a {@link Walk} on one {@link Sketch}, from which only promising modes are brought back to the data. */
final class Excursion {
    private static final int HOPS = 40;

    /** Before its correction, a sketch may be this many nats too gloomy about a mode, for each node. */
    private static final double GLOOM_BY_NODE = 2;

    /** After it, a score is seldom more nats off than this. */
    private static final double NEAR = 20;

    /** This share of kicks changes the mean network's directions. */
    private static final double FAR_SHARE = 0.35;

    /** A sketch may be this much gloomier about those, so the data score all that come so near. */
    private static final double FAR_GLOOM_BY_NODE = 12;

    /** A gain of this many nats for each node puts the sketch out of date. */
    private static final double STALE_BY_NODE = 15;

    /** Making a sketch costs about this many gradients. */
    private static final int SKETCH_WORK = 25;

    /** A step on a sketch costs about as much as one on this many layers of data. */
    private static final double STEP_LAYERS = 55;

    private final Climber outer;
    private final Sketch sketch;
    private final StandIns standIns;
    private final Climber inner;
    private final Point origin;
    private final double stepWork;
    private final double offset;

    /** Starts from a point that the data have scored. */
    Excursion(Posterior posterior, Climber outer, Candidate from, RandomGenerator random) {
        this.outer = outer;
        sketch = new Sketch(posterior, outer.likelihood(), from.point(), random);
        standIns = sketch.standIns();
        inner = outer.on(sketch);
        origin = standIns.reduce(from.point());
        stepWork = STEP_LAYERS / posterior.shape().layers();
        offset = from.score() - inner.tune(origin, 0).score();
        outer.charge(SKETCH_WORK);
    }

    /** Climbs with no kick, and returns the end as the data score it. */
    Candidate settle(RandomGenerator random) {
        return outer.polish(climb(origin, Double.NEGATIVE_INFINITY, random).point(), Double.NEGATIVE_INFINITY);
    }

    /** Takes a walk further. A mode that may be its best is scored on the data; other scores are estimates. */
    void roam(Walk walk, double warmth, RandomGenerator random) {
        double stale = walk.best().score() + STALE_BY_NODE * sketch.shape().nodes();
        for (int hop = 0; hop < HOPS && walk.best().score() < stale; hop++) {
            walk.step(warmth, random, toBeat -> hop(walk, toBeat, random));
        }
    }

    private Candidate hop(Walk walk, double toBeat, RandomGenerator random) {
        Point here = standIns.reduce(walk.current().point());
        boolean far = random.nextDouble() < FAR_SHARE;
        double bar = toBeat - (far ? FAR_GLOOM_BY_NODE * sketch.shape().nodes() : 0);
        Candidate end =
                climb(far ? Hops.replace(sketch, here, random) : Hops.reshare(sketch, here, random), bar, random);
        if (walk.holds(end.score())) {
            return walk.current();
        }
        return end.score() > (far ? bar : walk.best().score() - NEAR) ? outer.polish(end.point(), toBeat) : end;
    }

    /** Climbs on the sketch, and lifts the end. One that may beat the given score has its own corrected. */
    private Candidate climb(Point start, double toBeat, RandomGenerator random) {
        double bar = toBeat - offset - GLOOM_BY_NODE * sketch.shape().nodes();
        long before = inner.work();
        Candidate end = inner.climb(start, bar, random);
        boolean promising = end.score() > bar;
        outer.charge(Math.round(stepWork * (double) (inner.work() - before)) + (promising ? 1 : 0));
        double correction = promising ? sketch.correction(end.point()) : 0;
        return new Candidate(standIns.lift(end.point()), end.score() + offset + correction, false);
    }
}
